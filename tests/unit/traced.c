// Traced lighting against what physics demands, and the area light and the shutter in both modes.
#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"
#include "materials/material.h"
#include "support/files.h"
#include "support/gl.h"
#include "support/render.h"
#include "support/unit.h"

#define TRACED "'lighting': 'traced', 'tonemap': 'none', "
#define WHITE_FLOOR                                                                                \
    "{'shape': {'type': 'plane', 'size': 12}, 'material': {'type': 'phong', 'color': 1, "          \
    "'specular': 0}}"

static const char *const MODES[] = {"direct", "traced"};

// Of green, over the square of this half width about a point of a FROM_ABOVE picture.
static float mean_around(const Image *picture, float right, float up, float half) {
    float sum = 0;
    int steps = (int)(16 * half);
    for (int y = -steps; y < steps; y++)
        for (int x = -steps; x < steps; x++)
            sum += seen_at(picture, right + ((float)x + 0.5f) / 16, up + ((float)y + 0.5f) / 16).y;
    return sum / (float)(4 * steps * steps);
}

static void a_texture_stays_in_place_on_slivers(void **state) {
    Image picture = RENDER(
        "{" TRACED "'size': 96, 'camera': {'position': [0, 0, 9], 'target': [0, 0, 0], 'fov': 30}, "
        "'objects': {'shape': {'type': 'lathe', 'corner': 0, 'profile': [[0, -2], [0.9, "
        "-2], [0.5, 2], [0, 2]]}, 'rotation': [0, 0, 3], 'material': {'type': 'unlit', "
        "'texture': {'type': 'gradient', 'from': [0, 0], 'to': [0, 1]}}}}");
    for (int y = 20; y < 76; y++)
        for (int x = 41; x < 55; x++)
            assert_near(pixel_levels(&picture, x, y).x, pixel_levels(&picture, x + 1, y).x, 2);
    image_free(&picture);
}

// ---- The furnace: in even light from all around, a white thing cannot be seen.

static const struct {
    const char *type, *keys;
    bool absorbs; // it cannot be made white, and must only not gain light
} FURNACE[] = {
    {"pbr", "'color': 1, 'roughness': 0"},
    {"pbr", "'color': 1, 'roughness': 1"},
    {"pbr", "'color': 1, 'metallic': 1, 'roughness': 0.2"},
    {"pbr", "'color': 1, 'metallic': 1, 'roughness': 0.6"},
    {"pbr", "'color': 1, 'metallic': 1, 'roughness': 1"},
    {"pbr", "'color': 1, 'clearcoat': 1, 'sheen_color': 1, 'diffuse_transmission': 0.5"},
    {"pbr", "'color': 1, 'transmission': 0.6, 'alpha': 0.7"},
    {"pbr", "'color': 1, 'normal_map': 'bricks'"},
    {"phong", "'color': 1, 'reflectivity': 0.3"},
    {"toon", "'color': 1, 'outline': 0"},
    {"mirror", "'color': 1"},
    {"glass", "'roughness': 0"},
    {"glass", "'roughness': 0.3"},
    {"glass", "'roughness': 1"},
    {"terrain", "'layers': [{}]"},
    {"distort", "'strength': 0.01"},
    {"unlit", "'color': 0.5"},
    {"ground", "'color': 0.5"},
    {"screen", "'color': 0", true},
    {"jelly", "'color': 1", true},
    {"water", "'shallow': 1, 'deep': 1", true},
};

static void assert_vanishes(size_t i) {
    // A torus sees itself, so its light bounces more than once.
    Image picture = RENDER("{" TRACED FROM_ABOVE "'environment': {'type': 'uniform', 'color': 0.5},"
                           "'background': 'environment', 'objects': [{'shape': {'type': 'torus', "
                           "'radius': 1.1, 'tube': 0.8},"
                           "'rotation': [20, 0, 0], 'material': {'type': '%s', %s}}]}",
                           FURNACE[i].type, FURNACE[i].keys);
    for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) {
            float gain = mean_around(&picture, (float)x, (float)y, 0.5f) / 0.5f - 1;
            if (gain > 0.025f || (gain < -0.025f && !FURNACE[i].absorbs))
                fail_msg("%s with %s gains %+.3f", FURNACE[i].type, FURNACE[i].keys, gain);
        }
    }
    image_free(&picture);
}

static void every_material_passes_the_furnace_test(void **state) {
    for (const BlockType *const *type = material_family.types; *type; type++) {
        int cases = 0;
        for (size_t i = 0; i < COUNT_OF(FURNACE); i++)
            if (strcmp(FURNACE[i].type, (*type)->name) == 0)
                assert_vanishes(i), cases++;
        if (!cases)
            fail_msg("%s has no case in the furnace", (*type)->name);
    }
}

// ---- Lights

// Of a rectangle over a corner of which the point lies, with sides in units of its height.
static float corner_form_factor(float a, float b) {
    float ra = hypotf(1, a), rb = hypotf(1, b);
    return (a / ra * atanf(b / ra) + b / rb * atanf(a / rb)) / (2 * GLM_PIf);
}

static void an_area_light_follows_the_form_factor_and_is_not_seen(void **state) {
    for (int mode = 0; mode < 2; mode++) {
        Image picture = RENDER("{" BARE FROM_ABOVE
                               "'lighting': '%s', 'lights': {'type': 'area', 'position': [0, 1, 0],"
                               "'size': [2, 1], 'intensity': 0.5}, 'objects': [" WHITE_FLOOR "]}",
                               MODES[mode]);
        float radiance = 0.5f * GLM_PIf / 2, tolerance = mode ? 0.015f : 0.04f;
        assert_near(mean_around(&picture, 0, 0, 0.07f), radiance * 4 * corner_form_factor(1, 0.5f),
                    tolerance);
        assert_near(mean_around(&picture, 1, 0, 0.07f), radiance * 2 * corner_form_factor(2, 0.5f),
                    2 * tolerance);
        image_free(&picture);
    }
}

// A sphere of radiance L and radius r gives L (r / d)² cos. The camera looks past it.
static void glowing_things_light_the_floor(void **state) {
    const char *materials[] = {"'type': 'unlit', 'color': 4",
                               "'color': 0, 'specular': 0, 'emission': 4, 'emission_map': {'type': "
                               "'checker', 'colors': [1, 1]}"};
    for (size_t i = 0; i < COUNT_OF(materials); i++) {
        Image picture =
            RENDER("{" TRACED FROM_ABOVE "'environment': 'none', 'objects': [" WHITE_FLOOR ","
                   "{'shape': {'type': 'sphere', 'radius': 0.5}, 'position': [0, 1.5, 0], "
                   "'material': {%s}}]}",
                   materials[i]);
        assert_near(mean_around(&picture, 1.5f, 0, 0.07f), 4 * 0.25f / 4.5f * sqrtf(0.5f), 0.008);
        image_free(&picture);
    }
}

static void no_light_leaks_under_a_thin_wall(void **state) {
    Image picture = RENDER(
        "{" TRACED "'size': 64, 'exposure': 4, 'environment': 'none', 'background': 0,"
        "'camera': {'position': [1.5, 0.8, 0], 'target': [0, 0, 0], 'fov': 100},"
        "'lights': {'type': 'point', 'position': [-0.5, 0.5, 0], 'intensity': 5}, 'objects': ["
        "{'shape': {'type': 'box', 'size': [4, 2, 4]}, 'position': [0, 1, 0]}," WHITE_FLOOR ","
        "{'shape': {'type': 'box', 'size': [0.002, 5, 5]}}]}");
    Image black = RENDER("{'size': 64, 'background': 0}");
    assert_int_equal(pixels_apart(&picture, &black, 1), 0);
    image_free(&picture);
    image_free(&black);
}

// ---- Caustics

#define SUN_ABOVE "'lights': {'type': 'directional', 'direction': [0, -1, 0], 'intensity': 0.5}, "

// The slab lies beside the picture, and a slanted lamp throws its shadow into it.
static void a_slab_of_glass_passes_what_fresnel_says_from_every_kind_of_lamp(void **state) {
    const char *lamps[] = {
        "'type': 'directional', 'direction': [1, -1, 0], 'intensity': 0.5",
        "'type': 'point', 'position': [-100, 100, 0], 'intensity': 10000",
        "'type': 'spot', 'position': [-100, 100, 0], 'target': [0, 0, 0], 'intensity': 10000"};
    for (size_t i = 0; i < COUNT_OF(lamps); i++) {
        Image picture =
            RENDER("{" TRACED FROM_ABOVE "'environment': 'none', 'lighting_quality': 0.25, "
                   "'lights': {%s}, 'objects': [" WHITE_FLOOR ","
                   "{'shape': {'type': 'box', 'size': [2, 0.05, 2]}, 'position': [-6, 6, 0], "
                   "'material': 'glass'}]}",
                   lamps[i]);
        const float once = 0.0503f; // at 45°
        assert_near(mean_around(&picture, 0, 0, 0.5f) / mean_around(&picture, 0, 1.6f, 0.25f),
                    (1 - once) / (1 + once), 0.015);
        image_free(&picture);
    }
}

static void a_lens_gathers_light_and_adds_none(void **state) {
    Image picture = RENDER("{" TRACED FROM_ABOVE "'environment': 'none', 'lighting_quality': 0.25,"
                           "'lights': {'type': 'directional', 'direction': [1, -1, 0], "
                           "'intensity': 0.02}, 'objects': [" WHITE_FLOOR ","
                           "{'shape': {'type': 'sphere', 'radius': 0.7}, 'position': [-3, 3, 0], "
                           "'material': {'type': 'glass', 'ior': 1.05}}]}");
    float open = 0.02f * sqrtf(0.5f);
    assert_true(mean_around(&picture, 0, 0, 0.13f) > 3 * open);
    assert_true(mean_around(&picture, 0, 0.55f, 0.07f) < 0.7f * open);
    assert_near(mean_around(&picture, 0, 0, 1.9f) / open, 0.99, 0.025);
    image_free(&picture);
}

// Light enters, is denser by the square of the index, and leaves thinner by as much. Of what the
// specimen sends up, the top of the glass reflects 60% back (Saunderson, 1942).
static void a_specimen_is_lit_through_its_glass(void **state) {
    Image picture = RENDER("{" TRACED FROM_ABOVE SUN_ABOVE
                           "'environment': 'none', 'background': 0, 'objects': ["
                           "{'shape': {'type': 'box', 'size': [8, 0.2, 8]}, 'rotation': [3, 0, 0], "
                           "'material': {'type': 'glass', 'roughness': 0},"
                           "'children': [{'shape': {'type': 'plane', 'size': 7.9}, 'material': "
                           "{'type': 'phong', 'color': 0.8, 'specular': 0}}]}]}");
    assert_near(mean_around(&picture, 0, 0, 1), 0.5 * 0.96 * 0.96 * 0.8 / 2.25 / (1 - 0.596 * 0.8),
                0.02);
    image_free(&picture);
}

// ---- The picture

static void the_ground_catches_the_skys_shadow_on_nothing(void **state) {
    Image picture = RENDER(
        "{" TRACED FROM_ABOVE "'environment': 'uniform', 'background': 'transparent', 'objects': ["
        "{'shape': {'type': 'plane', 'size': 40}, 'material': 'ground'},"
        "{'shape': {'type': 'sphere', 'radius': 0.5}, 'position': [0, 0.5, 0]}]}");
    for (int x = 44; x < 64; x += 8) {
        float distance = hypotf(((float)x - 31.5f) / 16, 0.5f);
        assert_near(pixel_levels(&picture, x, 32).w / 255, powf(0.5f / distance, 3), 0.02);
    }
    image_free(&picture);
}

// Both steps of one mesh face up, and only the upper one is lit.
static void an_edge_between_parallel_surfaces_is_smooth(void **state) {
    char *steps = temporary_file(".obj");
    write_text(steps, "v -9 1 -9\nv -9 1 9\nv 0.5 1 9\nv -0.5 1 -9\nf 1 2 3 4\n"
                      "v -9 0 -9\nv -9 0 9\nv 9 0 9\nv 9 0 -9\nf 5 6 7 8\n");
    Image picture =
        RENDER("{" TRACED FROM_ABOVE
               "'environment': 'none', 'lights': {'type': 'directional', 'direction': [2, -1, 0]},"
               "'objects': [{'shape': {'type': 'model', 'file': '%s', 'anchor': 'origin'}, "
               "'material': {'type': 'phong', 'color': 1, 'specular': 0}}]}",
               steps);
    temporary_remove(steps);
    // The edge crosses a pixel in 18 rows, so the light of a row grows by quarters of one.
    float lit = pixel_linear(&picture, 8, 32).y, before = 0;
    for (int y = 0; y < 64; y++) {
        float sum = 0;
        for (int x = 28; x < 36; x++)
            sum += pixel_linear(&picture, x, y).y / lit;
        assert_true(y == 0 || fabsf(sum - before) < 0.55f);
        before = sum;
    }
    image_free(&picture);
}

static Image glass_and_lamps(int threads, float orbit, int height) {
    parallel_set_threads(threads);
    Image picture = RENDER("{'lighting': 'traced', 'size': [%d, %d], 'camera': {'position': [0, 3, "
                           "6], 'target': [0, 0.5, 0], 'orbit': %g},"
                           "'lights': {'type': 'spot', 'position': [-3, 4, 2], 'target': [0, 0, "
                           "0], 'intensity': 20, 'softness': 3}, 'objects': [" WHITE_FLOOR ","
                           "{'shape': {'type': 'sphere', 'radius': 0.6}, 'position': [-1, 0.6, 0], "
                           "'material': 'glass'},"
                           "{'shape': 'torus', 'position': [1.2, 0.4, 0], 'material': {'texture': "
                           "'noise', 'metallic': 0.5, 'alpha': 0.8}}]}",
                           height * 16 / 9, height, orbit);
    parallel_set_threads(1);
    return picture;
}

static void no_pixel_depends_on_the_threads_and_few_on_a_tiny_turn(void **state) {
    enum { HEIGHT = 144 };
    Image one = glass_and_lamps(1, 0, HEIGHT), three = glass_and_lamps(3, 0, HEIGHT);
    Image turned = glass_and_lamps(2, 0.02f, HEIGHT);
    assert_int_equal(pixels_apart(&one, &three, 0), 0);
    assert_true(pixels_apart(&one, &turned, 4) < 0.02 * one.width * one.height);
    image_free(&one);
    image_free(&three);
    image_free(&turned);
}

// A square 1 wide crosses 2 units while the shutter is open.
static void the_shutter_spreads_what_moves_evenly_about_its_place(void **state) {
    for (int mode = 0; mode < 2; mode++) {
        Preset *preset = preset_from(
            "{" BARE "'lighting': '%s', 'size': 64, 'background': 0, 'fps': 1, 'frames': 3,"
            "'camera': {'position': [0, 100, 0], 'target': [0, 0, 0], 'fov': 2.29153, 'shutter': "
            "0.5},"
            "'objects': [{'shape': {'type': 'plane', 'size': 1}, 'material': {'type': 'unlit', "
            "'color': 1},"
            "'position': {'keys': [[0, [-4, 0, 0]], [2, [4, 0, 0]]]}}]}",
            MODES[mode]);
        Image picture = render_at(preset, 1);
        for (int side = -1; side <= 1; side += 2) {
            assert_near(mean_around(&picture, 0.3f * (float)side, 0, 0.13f), 0.5, 0.01);
            assert_near(mean_around(&picture, (float)side, 0, 0.13f), 0.25, 0.01);
            assert_near(mean_around(&picture, 1.7f * (float)side, 0, 0.13f), 0, 0.001);
        }
        image_free(&picture);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_texture_stays_in_place_on_slivers),
        cmocka_unit_test(every_material_passes_the_furnace_test),
        cmocka_unit_test(an_area_light_follows_the_form_factor_and_is_not_seen),
        cmocka_unit_test(glowing_things_light_the_floor),
        cmocka_unit_test(no_light_leaks_under_a_thin_wall),
        cmocka_unit_test(a_slab_of_glass_passes_what_fresnel_says_from_every_kind_of_lamp),
        cmocka_unit_test(a_lens_gathers_light_and_adds_none),
        cmocka_unit_test(a_specimen_is_lit_through_its_glass),
        cmocka_unit_test(the_ground_catches_the_skys_shadow_on_nothing),
        cmocka_unit_test(an_edge_between_parallel_surfaces_is_smooth),
        cmocka_unit_test(no_pixel_depends_on_the_threads_and_few_on_a_tiny_turn),
        cmocka_unit_test(the_shutter_spreads_what_moves_evenly_about_its_place),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
