#include "support/geometry_fixture.h"

#include <stdlib.h>
#include <string.h>

#include "support/gl.h"
#include "support/json.h"
#include "support/post_fixture.h"
#include "support/render.h"
#include "support/unit.h"

static Rig rig;

#define CLIP "'loop': true, 'frames': 96, 'objects': [%s]"

static void rig_close(void) {
    if (!rig.preset)
        return;
    geometry_destroy(rig.geometry);
    texture_cache_destroy(rig.textures);
    preset_free(rig.preset);
    rig = (Rig){0};
}

static void load(const char *objects) {
    rig_close();
    rig.preset = preset_from("{" CLIP "}", objects);
    rig.textures = texture_cache_create();
    rig.geometry = geometry_create();
    rig.eye = v3(0, 2, 5);
}

static bool update(double time, Error *error) {
    preset_set_time(rig.preset, time);
    texture_cache_set_moment(rig.textures, &rig.preset->moment);
    return geometry_update(rig.geometry, rig.preset, rig.textures, rig.eye, &rig.drawables,
                           error) &&
           gl_check(error);
}

Rig *rig_open(const char *format, ...) {
    Text objects = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&objects, format, arguments);
    va_end(arguments);
    load(text_string(&objects));
    text_free(&objects);
    rig_at(0);
    return &rig;
}

const Mesh *rig_at(double time) {
    Error error = {0};
    if (!update(time, &error))
        fail_msg("%s", text_string(&error.message));
    return rig_mesh();
}

const Mesh *rig_mesh(void) {
    return rig.drawables.count ? rig.drawables.items[rig.drawables.count - 1].mesh : NULL;
}

bool rig_refuses(const char *objects, const char *words) {
    char *members = json_format(CLIP, objects);
    bool refused = darkroom_refuses(members, words);
    free(members);
    return refused;
}

bool rig_fails(const char *objects, const char *words) {
    Error error = {0};
    load(objects);
    bool failed = !update(0, &error) && error.status == STATUS_BAD_INPUT &&
                  strstr(text_string(&error.message), words);
    error_clear(&error);
    return failed;
}

int rig_teardown(void **state) {
    rig_close();
    return gl_teardown(state);
}
