// vitrine against POV-Ray's pictures of the same scenes.
#include <stdlib.h>

#include "support/gl.h"
#include "support/render.h"
#include "support/unit.h"

enum { BLOCK = 4 };

static float block_difference(const Image *first, const Image *second, int left, int top) {
    vec4s sum = {0};
    for (int y = top; y < top + BLOCK; y++)
        for (int x = left; x < left + BLOCK; x++)
            sum = glms_vec4_add(
                sum, glms_vec4_sub(pixel_levels(first, x, y), pixel_levels(second, x, y)));
    return maxf(glms_vec4_max(sum), -glms_vec4_min(sum)) / (BLOCK * BLOCK);
}

// At most `percent` of the 4×4 blocks may differ by more than `levels`.
static void assert_close_to_ray_tracer(const char *name, float levels, double percent) {
    char *preset = string_format("tests/cases/raytraced/%s.json", name);
    char *file = string_format("tests/cases/raytraced/%s.png", name);
    Image ours = render_at(preset_named(preset, NULL), 0), theirs = {0};
    assert_true(image_load(file, &theirs, &(Error){0}));
    int off = 0, blocks = 0;
    for (int y = 0; y + BLOCK <= theirs.height; y += BLOCK)
        for (int x = 0; x + BLOCK <= theirs.width; x += BLOCK, blocks++)
            off += block_difference(&ours, &theirs, x, y) > levels;
    print_message("%s: %.2f%% of blocks are off by %g\n", name, 100.0 * off / blocks, levels);
    assert_true(100 * off <= percent * blocks);
    image_free(&ours);
    image_free(&theirs);
    free(preset);
    free(file);
}

static void lights_and_shadows_match(void **state) {
    assert_close_to_ray_tracer("lights", 8, 0.3);
    assert_close_to_ray_tracer("lights-eight", 8, 0.3);
}

static void solid_glass_matches(void **state) {
    assert_close_to_ray_tracer("glass-solid", 24, 0.3);
}

static void jars_match(void **state) {
    assert_close_to_ray_tracer("glass-filled", 24, 0.3);
    assert_close_to_ray_tracer("glass-jars", 24, 0.3);
}

static void jars_match_from_other_sides(void **state) {
    assert_close_to_ray_tracer("glass-tank", 24, 0.3);
    assert_close_to_ray_tracer("glass-row", 24, 1.5);
    assert_close_to_ray_tracer("glass-nested", 24, 0.3);
}

static void a_lathed_glass_of_liquid_matches(void **state) {
    assert_close_to_ray_tracer("glass-lathed", 24, 0.3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lights_and_shadows_match),
        cmocka_unit_test(solid_glass_matches),
        cmocka_unit_test(jars_match),
        cmocka_unit_test(jars_match_from_other_sides),
        cmocka_unit_test(a_lathed_glass_of_liquid_matches),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
