// Normal, environment and parallax mapping, and textures on shapes without uvs.
#include <stdlib.h>

#include "support/files.h"
#include "support/gl.h"
#include "support/render.h"
#include "support/unit.h"

// Every texel is the normal (0.48, 0.36, 0.8), as a normal map stores it.
#define TILTED_MAP "{'type': 'image', 'file': '%s'}"

static char *tilted_file;

static void write_tilted_map(void) {
    uint16_t texel[3] = {(uint16_t)(0.74 * 65535), (uint16_t)(0.68 * 65535),
                         (uint16_t)(0.9 * 65535)};
    Image map = {.width = 1, .height = 1, .channels = 3, .type = SAMPLE_U16, .pixels = texel};
    tilted_file = temporary_file(".png");
    write_png(tilted_file, &map);
}

static void assert_mapped_normal(const char *placement, float strength, vec3s expected) {
    Image normals = render_aov(
        preset_from("{" FROM_ABOVE "'objects': [{'shape': {'type': 'plane', 'size': [4, 9]},"
                    "%s 'material': {'normal_map': " TILTED_MAP ", 'normal_strength': %g}}]}",
                    placement, tilted_file, strength),
        0, AOV_NORMAL);
    for (int axis = 0; axis < 3; axis++)
        assert_near(pixel_levels(&normals, 32, 32).raw[axis] / 255 * 2 - 1,
                    v3_normalize(expected).raw[axis], 0.002);
    image_free(&normals);
}

// On a plane u runs along +x and v along -z.
static void a_normal_map_follows_the_uv_layout(void **state) {
    write_tilted_map();
    assert_mapped_normal("", 1, v3(0.48f, 0.8f, -0.36f));
    assert_mapped_normal("", -2, v3(-0.96f, 0.8f, 0.72f));
    assert_mapped_normal("'rotation': [0, 90, 0],", 1, v3(-0.36f, 0.8f, -0.48f));
    assert_mapped_normal("'scale': [-1, 1, 1],", 1, v3(-0.48f, 0.8f, -0.36f));
    // From behind, a bump is a dent.
    assert_mapped_normal("'rotation': [180, 0, 0],", 1, v3(-0.48f, 0.8f, -0.36f));
    temporary_remove(tilted_file);
}

static void chrome_shows_the_environment_in_the_mirror_direction(void **state) {
    const char *format =
        "{'tonemap': 'none', 'size': 32, 'background': 'environment', 'environment':"
        "{'type': 'sky', 'clouds': 0, 'intensity': 0.5}, 'camera': {'position': [0, %d, 3], "
        "'target': [0, 0, 0]},"
        "'objects': [{'shape': {'type': 'plane', 'size': 20}, 'visible': %s,"
        "'material': {'type': 'phong', 'reflectivity': 1}}]}";
    Image chrome = RENDER(format, 2, "true"), sky = RENDER(format, -2, "false");
    for (int y = 0; y < 32; y += 4)
        for (int channel = 0; channel < 3; channel++)
            assert_near(pixel_levels(&chrome, y, y).raw[channel],
                        pixel_levels(&sky, y, 31 - y).raw[channel], 3);
    image_free(&chrome);
    image_free(&sky);
}

#define HILLS                                                                                      \
    "'textures': {'hills': {'type': 'noise', 'tiles': 6, 'octaves': 1, 'contrast': 1.5}}, "
#define SLANTED(height)                                                                            \
    "'size': [128, 96], 'camera': {'position': [0.5, " height                                      \
    ", 2], 'target': [0, 0, 0], 'fov': 25}, "

// The mean distance between the uvs that two pictures show, in depths of the relief.
static double uv_error(const Image *first, const Image *second, double uv_per_depth) {
    double sum = 0;
    for (int y = 0; y < first->height; y++)
        for (int x = 0; x < first->width; x++) {
            vec4s gap = glms_vec4_sub(pixel_levels(first, x, y), pixel_levels(second, x, y));
            sum += hypotf(gap.x, gap.y) / 255 / uv_per_depth;
        }
    return sum / (first->width * first->height);
}

static void parallax_shows_the_points_that_displacement_does(void **state) {
    const char *views[] = {SLANTED("2"), SLANTED("1")};
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        const char *format =
            "{" HILLS "%s 'objects': [{'shape': {'type': 'plane', 'size': 6}, %s}]}";
        Image real = render_aov(preset_from(format, views[i],
                                            "'detail': 200, 'deform': [{'type': 'displace',"
                                            "'texture': 'hills', 'amount': 0.2, 'midlevel': 1}]"),
                                0, AOV_UV);
        Image mapped = render_aov(
            preset_from(format, views[i], "'material': {'height_map': 'hills', 'parallax': 0.2}"),
            0, AOV_UV);
        Image flat = render_aov(preset_from(format, views[i], "'material': 'pbr'"), 0, AOV_UV);
        assert_near(uv_error(&real, &mapped, 0.2 / 6), 0, 0.01);
        assert_true(uv_error(&real, &flat, 0.2 / 6) > 0.4);
        image_free(&real);
        image_free(&mapped);
        image_free(&flat);
    }
}

// The floor of each sunken square lies 0.5 down, so a light at 45° shades the first 0.5 of it.
static void parallax_relief_shades_itself(void **state) {
    Image picture =
        RENDER("{" BARE FROM_ABOVE "'lights': [{'type': 'directional', 'direction': [1, -1, 0]}],"
               "'objects': [{'shape': {'type': 'plane', 'size': 4}, 'material': {'type': 'phong', "
               "'specular': 0,"
               "'color': [1, 1, 1], 'normal_strength': 0, 'parallax': 0.5, 'parallax_shadows': "
               "true, 'height_map':"
               "{'type': 'checker', 'tiles': [2, 1], 'colors': [[1, 1, 1], [0, 0, 0]]}}}]}");
    assert_near(seen_at(&picture, -1, 0).x, M_SQRT1_2, 0.01);
    assert_near(seen_at(&picture, 0.15f, 0).x, 0, 0.01);
    assert_near(seen_at(&picture, 0.7f, 0).x, M_SQRT1_2, 0.01);
    image_free(&picture);
}

static void a_projection_is_upright_on_every_side_of_a_cube(void **state) {
    const char *cameras[] = {"[3, 2, 4]", "[-3, -2, -4]"};
    for (size_t i = 0; i < COUNT_OF(cameras); i++) {
        const char *format =
            "{'size': 64, 'camera': {'position': %s, 'target': [0, 0, 0]}, 'objects':"
            "[{'shape': {'type': 'box', 'size': 2}, 'material': {'texture': 'checker', "
            "'projection': '%s'}}]}";
        Image laid = render_aov(preset_from(format, cameras[i], "uv"), 0, AOV_UV);
        Image projected = render_aov(preset_from(format, cameras[i], "box"), 0, AOV_UV);
        assert_true(pixels_apart(&laid, &projected, 1) < 5);
        image_free(&laid);
        image_free(&projected);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_normal_map_follows_the_uv_layout),
        cmocka_unit_test(chrome_shows_the_environment_in_the_mirror_direction),
        cmocka_unit_test(parallax_shows_the_points_that_displacement_does),
        cmocka_unit_test(parallax_relief_shades_itself),
        cmocka_unit_test(a_projection_is_upright_on_every_side_of_a_cube),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
