#include "support/shader_fixture.h"

#include <stdlib.h>

#include "support/gl.h"
#include "support/unit.h"

static struct {
    Preset *preset;
    Baker *baker;
    Image pictures[BAKE_MAP_COUNT];
    Error messages;
} fixture;

static void record_warning(const char *message, void *context) {
    error_add(&fixture.messages, STATUS_OK, "%s", message);
}

int shader_fixture_setup(void **state) {
    warning_redirect(record_warning, NULL);
    return scratch_setup(state) || gl_setup(state);
}

static void unload(void) {
    baker_destroy(fixture.baker);
    preset_free(fixture.preset);
    error_clear(&fixture.messages);
    fixture.baker = NULL;
    fixture.preset = NULL;
}

int shader_fixture_close(void) {
    unload();
    image_free(&fixture.pictures[BAKE_COLOR]);
    return scratch_teardown(NULL);
}

int shader_fixture_teardown(void **state) {
    return shader_fixture_close() || gl_teardown(state);
}

Preset *shader_fixture_load(const char *const *words) {
    unload();
    ARRAY(const char *) all = {0};
    ARRAY_PUSH(all, "size=[4,2]");
    for (const char *const *override = words + 1; *override; override++)
        ARRAY_PUSH(all, *override);
    fixture.preset = preset_load(
        &(PresetRequest){.input = words[0], .overrides = all.items, .override_count = all.count},
        &fixture.messages);
    free(all.items);
    return fixture.preset;
}

const Image *shader_fixture_draw(double time) {
    if (!fixture.preset)
        return NULL;
    if (!fixture.baker)
        fixture.baker = baker_create(fixture.preset);
    BakeRequest request = {.texture = fixture.preset->show, .maps = 1U << BAKE_COLOR};
    bool drawn = baker_draw(fixture.baker, &request, time, fixture.pictures, &fixture.messages);
    return drawn ? &fixture.pictures[BAKE_COLOR] : NULL;
}

const char *shader_fixture_messages(void) {
    return text_string(&fixture.messages.message);
}

Status shader_fixture_status(void) {
    return fixture.messages.status;
}

uint32_t pixel_at(const Image *picture, int x, int y) {
    if (!picture) {
        fail_msg("there is no picture: %s", shader_fixture_messages());
        return 0;
    }
    const uint8_t *rgba = (const uint8_t *)image_row(picture, y) + 4 * x;
    return (uint32_t)rgba[0] << 24 | (uint32_t)rgba[1] << 16 | (uint32_t)rgba[2] << 8 | rgba[3];
}
