// Projections, standard views and framing.
#include <stdlib.h>
#include <string.h>

#include "support/files.h"
#include "support/gl.h"
#include "support/render.h"
#include "support/unit.h"

#define WHITE "'material': {'type': 'unlit', 'color': 1}"
#define RED "'material': {'type': 'unlit', 'color': [1, 0, 0]}"
#define DARK BARE "'background': 0, 'size': 64, "

// What shows in one channel: its area, its middle and its extent, in pixels.
typedef struct {
    float area;
    vec2s middle;
    int width, height;
} Blob;

static Blob blob_in(Image picture, int channel) {
    Blob blob = {0};
    Bounds box = bounds_empty();
    for (int y = 0; y < picture.height; y++) {
        for (int x = 0; x < picture.width; x++) {
            float share = pixel_linear(&picture, x, y).raw[channel];
            blob.area += share;
            blob.middle.x += share * ((float)x + 0.5f);
            blob.middle.y += share * ((float)y + 0.5f);
            box = share > 0.4f ? bounds_with(box, v3((float)x, (float)y, 0)) : box;
        }
    }
    image_free(&picture);
    assert_true(blob.area > 1);
    blob.middle = glms_vec2_divs(blob.middle, blob.area);
    blob.width = (int)bounds_size(box).x + 1;
    blob.height = (int)bounds_size(box).y + 1;
    return blob;
}

#define PARALLEL                                                                                   \
    "'camera': {'projection': 'orthographic', 'height': 4, 'position': [0, 0, 9], 'target': [0, "  \
    "0, 0]}, "

static void an_orthographic_size_does_not_depend_on_distance(void **state) {
    for (int z = 5; z > -100; z -= 80) {
        Blob ball = blob_in(RENDER("{" DARK PARALLEL "'objects': {'shape': {'type': 'sphere',"
                                   " 'radius': 0.5}, 'position': [1, 0.5, %d], " WHITE "}}",
                                   z),
                            0);
        assert_near(ball.area, M_PI * 64, 3);
        assert_near(ball.middle.x, 48, 0.1);
        assert_near(ball.middle.y, 24, 0.1);
    }
}

// Two sheets cross in the middle, and a third lies behind the camera.
static void orthographic_depth_orders_and_clips(void **state) {
    const char *scene =
        "{" DARK PARALLEL "'objects': ["
        "{'shape': {'type': 'box', 'size': [9, 9, 0.001]}, 'rotation': [0, 45, 0], " WHITE "},"
        "{'shape': {'type': 'box', 'size': [9, 9, 0.001]}, 'rotation': [0, -45, 0], " RED "},"
        "{'shape': {'type': 'box', 'size': [9, 9, 1]}, 'position': [0, 0, 12], " RED "}]}";
    Blob white = blob_in(RENDER("%s", scene), 1);
    assert_near(white.area, 32 * 64, 1);
    assert_near(white.middle.x, 16, 0.1);
    Image depth = render_aov(preset_from("%s", scene), 0, AOV_DEPTH);
    assert_near(pixel_levels(&depth, 7, 3).x / 255 * 65.535, 9 - 24.5 / 16, 0.005);
    image_free(&depth);
}

static Blob framed_box(const char *camera) {
    return blob_in(RENDER("{" DARK "'camera': {%s}, 'objects': {'shape': {'type': 'box',"
                          " 'size': [1, 2, 4]}, 'position': [5, 6, 7], " WHITE "}}",
                          camera),
                   0);
}

static void a_standard_view_fills_the_picture(void **state) {
    Blob front = framed_box("'view': 'front', 'projection': 'orthographic'");
    Blob left = framed_box("'view': 'left', 'projection': 'orthographic'");
    Blob top = framed_box("'view': 'top', 'projection': 'orthographic'");
    const double side = 0.9 * 64;
    assert_near(front.area, side * side / 2, 20);
    assert_near(left.width, side, 1);
    assert_near(top.height, side, 1);
    assert_near(top.width, side / 4, 1);
    assert_near(framed_box("'view': 'front'").height, side, 1);
    assert_near(framed_box("'view': 'front', 'zoom': 0.5").height, side / 2, 1.5);
    assert_near(framed_box("'view': 'top', 'projection': 'orthographic', 'zoom': 0.5").height,
                side / 2, 1.5);
}

static void every_elevation_keeps_the_objects_in_the_picture(void **state) {
    for (int elevation = -90; elevation <= 90; elevation += 15) {
        for (int parallel = 0; parallel < 2; parallel++) {
            char *camera = string_format("'elevation': %d, 'projection': '%s'", elevation,
                                         parallel ? "orthographic" : "perspective");
            Blob box = framed_box(camera);
            assert_in_range(box.width > box.height ? box.width : box.height, 36, 59);
            free(camera);
        }
    }
}

// The normal in the middle of a ball points at the camera.
static void assert_looks_from(const char *camera, float x, float y, float z) {
    Image picture = render_aov(preset_from("{'size': 33, 'camera': {%s}, 'objects': [{}]}", camera),
                               0, AOV_NORMAL);
    vec3s normal =
        glms_vec3_subs(v3_scale(glms_vec3(pixel_levels(&picture, 16, 16)), 2 / 255.0f), 1);
    assert_vector(normal, x, y, z, 0.03);
    image_free(&picture);
}

static void views_and_elevation_carry_the_camera(void **state) {
    assert_looks_from("'view': 'front'", 0, 0, 1);
    assert_looks_from("'view': 'back'", 0, 0, -1);
    assert_looks_from("'view': 'left'", -1, 0, 0);
    assert_looks_from("'view': 'right', 'position': [0, 3, 4]", 1, 0, 0);
    assert_looks_from("'view': 'top'", 0, 1, 0);
    assert_looks_from("'view': 'bottom'", 0, -1, 0);
    assert_looks_from("'view': 'iso', 'target': [0, 0, 0]", 0.577f, 0.577f, 0.577f);
    assert_looks_from("'elevation': 30, 'position': [-5, -9, 0]", -0.866f, 0.5f, 0);
}

static void a_named_target_is_framed_alone_and_followed(void **state) {
    const char *scene = "{" DARK "'frames': 25, 'camera': {'target': 'ball', %s}, 'objects': ["
                        "{'shape': {'type': 'box', 'size': 30}, 'position': [0, 0, -40], " RED "},"
                        "{'name': 'ball', 'position': {'keys': [[0, [3, 0, 0]], [1, [-4, 2, 1]]]},"
                        " 'children': {'position': [1, 0, 0], " WHITE "}}]}";
    for (int step = 0; step < 2; step++) {
        Blob framed = blob_in(render_at(preset_from(scene, "'view': 'front'"), 0.7 * step), 1);
        assert_in_range(framed.height, 54, 58);
        Blob seen = blob_in(render_at(preset_from(scene, "'position': [0, 0, 20]"), 0.7 * step), 1);
        assert_near(glms_vec2_distance(seen.middle, (vec2s){{32, 32}}), 0, 0.2);
    }
}

static void a_panorama_maps_longitude_and_latitude(void **state) {
    Blob ball =
        blob_in(RENDER("{" BARE "'background': 0, 'size': [144, 72], 'camera': {'projection':"
                       " 'panorama', 'position': [0, 1, 0]}, 'objects': {'position':"
                       " [8.66, 6, 0], " WHITE "}}"),
                0);
    assert_near(ball.middle.x, 108, 0.1);
    assert_near(ball.middle.y, 24, 0.2);
}

// Smooth colours all around, which differ on every side and are alike under no turn or mirroring.
#define ROOM                                                                                       \
    "'objects': {'shape': {'type': 'sphere', 'radius': 9}, 'rotation': [20, 30, 40],"              \
    " 'material': {'type': 'unlit', 'texture': {'type': 'noise', 'octaves': 1}}}"

static void a_skybox_shows_as_the_scene_did(void **state) {
    static const char *const kinds[][2] = {{"panorama", "[256, 128]"},
                                           {"cube", "[256, 192]"},
                                           {"cube", "[192, 256]"},
                                           {"cube", "[384, 64]"}};
    static const char *const targets[] = {"[1, 1, 1]", "[-1, -1, -1]"};
    const char *look = "{'tonemap': 'none', 'size': 24, 'camera': {'position': [0, 0, 0],"
                       " 'target': %s, 'fov': 110}, %s}";
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        Image skybox = RENDER("{" BARE "'size': %s, 'samples': 1, 'camera': {'projection': '%s',"
                              " 'position': [0, 0, 0]}, " ROOM "}",
                              kinds[i][1], kinds[i][0]);
        write_png("skybox.png", &skybox);
        image_free(&skybox);
        for (size_t side = 0; side < COUNT_OF(targets); side++) {
            Image scene = RENDER(look, targets[side], "'environment': 'none', " ROOM);
            Image sky = RENDER(look, targets[side],
                               "'environment': {'type': 'image', 'file': 'skybox.png'}");
            assert_in_range(pixels_apart(&scene, &sky, 16), 0, 12);
            image_free(&scene);
            image_free(&sky);
        }
    }
}

static void count_warning(const char *message, void *count) {
    *(int *)count += strstr(message, "specks") != NULL;
}

static Blob box_beside(const char *other, int *warnings) {
    *warnings = 0;
    warning_redirect(count_warning, warnings);
    Image picture = RENDER("{" DARK "'objects': [{'shape': 'box', " WHITE "}, {%s}]}", other);
    warning_redirect(NULL, NULL);
    return blob_in(picture, 0);
}

static void framing_passes_over_distant_specks_only(void **state) {
    int warnings;
    float alone = box_beside("'visible': false", &warnings).area;
    assert_near(box_beside("'scale': 0.01, 'position': [500, -90, 300]", &warnings).area, alone, 0);
    assert_int_equal(warnings, 1);
    assert_true(box_beside("'scale': 0.01, 'position': [3, 0, 0]", &warnings).area < alone / 2);
    assert_true(box_beside("'position': [20, 0, 0]", &warnings).area < alone / 20);
    assert_int_equal(warnings, 0);
}

static void an_ocean_is_framed_as_a_floor_is(void **state) {
    const char *sea = "'shape': {'type': 'plane', 'size': 3000}, 'position': [0, -9, 0], "
                      "'material': {'type': 'unlit', 'color': 0}, 'deform': 'ocean'";
    int warnings;
    float alone = box_beside("'visible': false", &warnings).area;
    assert_near(box_beside(sea, &warnings).area, alone, 0.01 * alone);
}

static void a_distant_speck_costs_the_shadows_nothing(void **state) {
    Image pictures[2];
    int warnings = 0;
    warning_redirect(count_warning, &warnings);
    for (int i = 0; i < 2; i++)
        pictures[i] = RENDER(
            "{'size': 64, 'lights': 'directional', 'objects': [{'shape': {'type': 'box', 'size': "
            "1}, 'position': [0, 0.5, 0]}, {'shape': {'type': 'plane', 'size': 20}, 'material': "
            "'ground'}, {'scale': 0.01, 'position': [900, 50, 700], 'visible': %s}]}",
            i ? "true" : "false");
    warning_redirect(NULL, NULL);
    assert_int_equal(warnings, 1);
    assert_true(pixels_apart(&pictures[0], &pictures[1], 16) < 40);
    image_free(&pictures[0]);
    image_free(&pictures[1]);
}

static Image thumbnail(const char *material) {
    return RENDER(
        "{'size': [96, 64], 'background': 'transparent', 'lights': {'type': 'directional',"
        " 'direction': [1, -0.6, 0], 'softness': 7}, 'objects': [{'shape': {'type': 'box', 'size': "
        "1},"
        " 'position': [0, 0.5, 0], 'material': {%s}},"
        " {'shape': {'type': 'plane', 'size': 20}, 'position': [0, -0.001, 0], 'material': "
        "'ground'}]}",
        material);
}

static void a_shadow_ends_before_a_transparent_picture_does(void **state) {
    Image picture = thumbnail("");
    float darkest = 0;
    for (int y = 0; y < 64; y++) {
        for (int x = 0; x < 96; x++)
            if (x == 0 || y == 0 || x == 95 || y == 63)
                assert_near(pixel_levels(&picture, x, y).w, 0, 0);
        darkest = maxf(darkest, pixel_levels(&picture, 85, y).w);
    }
    assert_true(darkest > 30);
    image_free(&picture);
}

static void the_opaque_part_of_a_blended_surface_casts_a_solid_shadow(void **state) {
    Image solid = thumbnail(""), blended = thumbnail("'alpha_mode': 'blend'");
    assert_in_range(pixels_apart(&solid, &blended, 3), 0, 12);
    image_free(&solid);
    image_free(&blended);
}

static int setup(void **state) {
    return gl_setup(state) || scratch_setup(state);
}

static int teardown(void **state) {
    return scratch_teardown(state) || gl_teardown(state);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_orthographic_size_does_not_depend_on_distance),
        cmocka_unit_test(orthographic_depth_orders_and_clips),
        cmocka_unit_test(a_standard_view_fills_the_picture),
        cmocka_unit_test(every_elevation_keeps_the_objects_in_the_picture),
        cmocka_unit_test(views_and_elevation_carry_the_camera),
        cmocka_unit_test(a_named_target_is_framed_alone_and_followed),
        cmocka_unit_test(a_panorama_maps_longitude_and_latitude),
        cmocka_unit_test(a_skybox_shows_as_the_scene_did),
        cmocka_unit_test(framing_passes_over_distant_specks_only),
        cmocka_unit_test(an_ocean_is_framed_as_a_floor_is),
        cmocka_unit_test(a_distant_speck_costs_the_shadows_nothing),
        cmocka_unit_test(a_shadow_ends_before_a_transparent_picture_does),
        cmocka_unit_test(the_opaque_part_of_a_blended_surface_casts_a_solid_shadow),
    };
    return cmocka_run_group_tests(tests, setup, teardown);
}
