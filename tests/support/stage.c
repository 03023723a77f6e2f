#include "support/stage.h"

#include <stdlib.h>
#include <string.h>

#include "support/darkroom.h"
#include "support/gl.h"
#include "support/json.h"
#include "support/render.h"
#include "support/unit.h"

static Stage stage;

#define CLIP "'loop': true, 'frames': 96, 'objects': [%s]"

static void stage_close(void) {
    if (!stage.preset)
        return;
    geometry_destroy(stage.geometry);
    texture_cache_destroy(stage.textures);
    preset_free(stage.preset);
    stage = (Stage){0};
}

static void load(const char *objects) {
    stage_close();
    stage.preset = preset_from("{" CLIP "}", objects);
    stage.textures = texture_cache_create();
    stage.geometry = geometry_create();
    stage.eye = v3(0, 2, 5);
}

static bool update(double time, Error *error) {
    preset_set_time(stage.preset, time);
    texture_cache_set_moment(stage.textures, &stage.preset->moment);
    return geometry_update(stage.geometry, stage.preset, stage.textures, stage.eye, &stage.bodies,
                           error) &&
           gl_check(error);
}

Stage *stage_open(const char *format, ...) {
    Text objects = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&objects, format, arguments);
    va_end(arguments);
    load(text_string(&objects));
    text_free(&objects);
    stage_at(0);
    return &stage;
}

const Mesh *stage_at(double time) {
    Error error = {0};
    if (!update(time, &error))
        fail_msg("%s", text_string(&error.message));
    return stage_mesh();
}

const Mesh *stage_mesh(void) {
    return stage.bodies.count ? stage.bodies.items[stage.bodies.count - 1].mesh : NULL;
}

bool stage_refuses(const char *objects, const char *words) {
    char *members = json_format(CLIP, objects);
    bool refused = darkroom_refuses(members, words);
    free(members);
    return refused;
}

bool stage_fails(const char *objects, const char *words) {
    Error error = {0};
    load(objects);
    bool failed = !update(0, &error) && error.status == STATUS_BAD_INPUT &&
                  strstr(text_string(&error.message), words);
    error_clear(&error);
    return failed;
}

int stage_teardown(void **state) {
    stage_close();
    return gl_teardown(state);
}
