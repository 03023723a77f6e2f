#include "support/shader_fixture.h"

#include <stdlib.h>

#include "support/gl.h"
#include "support/unit.h"

static struct {
    Preset *preset;
    Baker *baker;
    Image pictures[BAKE_MAP_COUNT];
    Error messages;
} bench;

static void record_warning(const char *message, void *context) {
    error_add(&bench.messages, STATUS_OK, "%s", message);
}

int workbench_setup(void **state) {
    warning_redirect(record_warning, NULL);
    return scratch_setup(state) || gl_setup(state);
}

static void unload(void) {
    baker_destroy(bench.baker);
    preset_free(bench.preset);
    error_clear(&bench.messages);
    bench.baker = NULL;
    bench.preset = NULL;
}

int workbench_close(void) {
    unload();
    image_free(&bench.pictures[BAKE_COLOR]);
    return scratch_teardown(NULL);
}

int workbench_teardown(void **state) {
    return workbench_close() || gl_teardown(state);
}

Preset *workbench_load(const char *const *words) {
    unload();
    ARRAY(const char *) all = {0};
    ARRAY_PUSH(all, "size=[4,2]");
    for (const char *const *override = words + 1; *override; override++)
        ARRAY_PUSH(all, *override);
    bench.preset = preset_load(
        &(PresetRequest){.input = words[0], .overrides = all.items, .override_count = all.count},
        &bench.messages);
    free(all.items);
    return bench.preset;
}

const Image *workbench_draw(double time) {
    if (!bench.preset)
        return NULL;
    if (!bench.baker)
        bench.baker = baker_create(bench.preset);
    BakeRequest request = {.texture = bench.preset->show, .maps = 1U << BAKE_COLOR};
    bool drawn = baker_draw(bench.baker, &request, time, bench.pictures, &bench.messages);
    return drawn ? &bench.pictures[BAKE_COLOR] : NULL;
}

const char *workbench_messages(void) {
    return text_string(&bench.messages.message);
}

Status workbench_status(void) {
    return bench.messages.status;
}

uint32_t pixel_at(const Image *picture, int x, int y) {
    if (!picture) {
        fail_msg("there is no picture: %s", workbench_messages());
        return 0;
    }
    const uint8_t *rgba = (const uint8_t *)image_row(picture, y) + 4 * x;
    return (uint32_t)rgba[0] << 24 | (uint32_t)rgba[1] << 16 | (uint32_t)rgba[2] << 8 | rgba[3];
}
