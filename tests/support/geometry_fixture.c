#include "support/geometry_fixture.h"

#include <stdlib.h>
#include <string.h>

#include "support/gl.h"
#include "support/json.h"
#include "support/post_fixture.h"
#include "support/render.h"
#include "support/unit.h"

static GeometryFixture fixture;

#define CLIP "'loop': true, 'frames': 96, 'objects': [%s]"

static void geometry_fixture_close(void) {
    if (!fixture.preset)
        return;
    geometry_destroy(fixture.geometry);
    texture_cache_destroy(fixture.textures);
    preset_free(fixture.preset);
    fixture = (GeometryFixture){0};
}

static void load(const char *objects) {
    geometry_fixture_close();
    fixture.preset = preset_from("{" CLIP "}", objects);
    fixture.textures = texture_cache_create();
    fixture.geometry = geometry_create();
    fixture.eye = v3(0, 2, 5);
}

static bool update(double time, Error *error) {
    preset_set_time(fixture.preset, time);
    texture_cache_set_moment(fixture.textures, &fixture.preset->moment);
    return geometry_update(fixture.geometry, fixture.preset, fixture.textures, fixture.eye,
                           &fixture.drawables, error) &&
           gl_check(error);
}

GeometryFixture *geometry_fixture_open(const char *format, ...) {
    Text objects = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&objects, format, arguments);
    va_end(arguments);
    load(text_string(&objects));
    text_free(&objects);
    geometry_fixture_at(0);
    return &fixture;
}

const Mesh *geometry_fixture_at(double time) {
    Error error = {0};
    if (!update(time, &error))
        fail_msg("%s", text_string(&error.message));
    return geometry_fixture_mesh();
}

const Mesh *geometry_fixture_mesh(void) {
    return fixture.drawables.count ? fixture.drawables.items[fixture.drawables.count - 1].mesh
                                   : NULL;
}

bool geometry_fixture_refuses(const char *objects, const char *words) {
    char *members = json_format(CLIP, objects);
    bool refused = post_fixture_refuses(members, words);
    free(members);
    return refused;
}

bool geometry_fixture_fails(const char *objects, const char *words) {
    Error error = {0};
    load(objects);
    bool failed = !update(0, &error) && error.status == STATUS_BAD_INPUT &&
                  strstr(text_string(&error.message), words);
    error_clear(&error);
    return failed;
}

int geometry_fixture_teardown(void **state) {
    geometry_fixture_close();
    return gl_teardown(state);
}
