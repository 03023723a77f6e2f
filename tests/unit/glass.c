// Glass, mirrors and water, against the laws of optics.
#include "render/integrator/fresnel.h"
#include "support/gl.h"
#include "support/render.h"
#include "support/unit.h"

#define GLOWING(color) "{'type': 'unlit', 'color': " color "}"
#define CHECKER_FLOOR                                                                              \
    "{'shape': {'type': 'plane', 'size': 12}, 'material': {'type': 'unlit', 'texture': "           \
    "'checker'}}"

static float reflectance(float cosine, float eta) {
    return fresnel_reflectance(f4_splat(cosine), f4_splat(eta))[0];
}

static void fresnel_has_brewsters_angle_and_the_critical_one(void **state) {
    assert_near(reflectance(1, 1 / 1.5f), 0.04, 1e-6);
    assert_near(reflectance(cosf(atanf(1.5f)), 1 / 1.5f), pow(1.25 / 3.25, 2) / 2, 1e-6);
    assert_near(reflectance(cosf(asinf(1 / 1.5f) + 0.01f), 1.5f), 1, 0);
}

static Image jar_of_index(const char *jar) {
    return RENDER("{'size': [160, 120], 'camera': {'position': [1, 2, 5], 'target': [0, 1, 0]},"
                  "'lights': [{'type': 'directional'}], 'objects': [" CHECKER_FLOOR
                  ", {'position': [0, 1.1, 0], %s"
                  "'children': [{'shape': 'torus', 'scale': 0.5}]}]}",
                  jar);
}

static void glass_of_index_one_is_invisible(void **state) {
    Image none = jar_of_index("");
    Image one =
        jar_of_index("'shape': 'cylinder', 'material': {'type': 'glass', 'ior': 1, 'wall': 0.1},");
    Image nearly = jar_of_index(
        "'shape': 'cylinder', 'material': {'type': 'glass', 'ior': 1.00001, 'wall': 0.1},");
    assert_int_equal(pixels_apart(&none, &one, 0), 0);
    // Traced edges are sampled a little differently from rasterized ones.
    assert_true(pixels_apart(&none, &nearly, 24) < 60);
    image_free(&none);
    image_free(&one);
    image_free(&nearly);
}

static void tint_follows_beer_and_lambert(void **state) {
    Image picture = RENDER("{" BARE FROM_THE_FRONT "'background': [1, 1, 1], 'objects': [{'shape':"
                           "{'type': 'box', 'size': [3, 3, 1.2]}, 'material': {'type': 'glass', "
                           "'ior': 1, 'color': [0.5, 1, 1],"
                           "'depth': 0.4, 'wall': 0.1, 'liquid': {'ior': 1, 'color': [1, 0.3, 1], "
                           "'depth': 2, 'level': 0.25}}}]}");
    assert_near(seen_at(&picture, 0, -0.8f).x, sqrt(0.5), 0.006);
    assert_near(seen_at(&picture, 0, -0.8f).y, sqrt(0.3), 0.006);
    // The cavity is 2.8 high, so the level stands at -0.7.
    assert_near(seen_at(&picture, 0, -0.6f).y, 1, 0.006);
    image_free(&picture);
}

static void a_liquid_glows_by_its_depth(void **state) {
    Image picture = RENDER(
        "{" BARE FROM_THE_FRONT "'background': [0, 0, 0], 'objects': [{'shape':"
        "{'type': 'box', 'size': [3, 3, 2.2]}, 'material': {'type': 'glass', 'ior': 1, 'wall': 0.1,"
        "'liquid': {'ior': 1, 'color': [1, 0.5, 1], 'glow': [0.2, 0.2, 0]}}}]}");
    assert_near(seen_at(&picture, 0, 0).x, 0.4, 0.005);
    assert_near(seen_at(&picture, 0, 0).y, 0.2 * 0.75 / M_LN2, 0.005);
    image_free(&picture);
}

// A bevel of next to nothing leaves the same form, but as a mesh.
// From 16 bounces on, only the exact solid loses the rays that outlast them.
static void mesh_glass_matches_the_exact_solid(void **state) {
    Image pictures[2];
    for (int meshed = 0; meshed < 2; meshed++)
        pictures[meshed] = RENDER("{" BARE "'size': [160, 120], 'bounces': 15, "
                                  "'camera': {'position': [2, 3, 4],"
                                  "'target': [0, 1, 0]}, 'objects': [" CHECKER_FLOOR
                                  ", {'shape': {'type': 'box', 'size': 2,"
                                  "'bevel': %g}, 'position': [0, 1, 0], 'material': {'type': "
                                  "'glass', 'wall': 0.2, 'liquid': {}}}]}",
                                  meshed * 1e-4);
    assert_true(pixels_apart(&pictures[0], &pictures[1], 24) < 100);
    image_free(&pictures[0]);
    image_free(&pictures[1]);
}

static void what_stands_in_front_is_not_seen_inside(void **state) {
    Image picture = RENDER("{" BARE FROM_THE_FRONT "'background': [0, 0, 1], 'objects': [{'shape':"
                           "{'type': 'sphere', 'radius': 1.8}, 'material': {'type': 'glass', "
                           "'wall': 0.1, 'liquid': {}}},"
                           "{'shape': {'type': 'sphere', 'radius': 0.4}, 'position': [0, 0, 2.6], "
                           "'material': " GLOWING("[1, 0, 0]") "}]}");
    for (int step = 8; step < 28; step++)
        assert_true(seen_at(&picture, (float)step / 16, 0).x < 0.1f); // at most its reflection
    assert_near(seen_at(&picture, 0, 0).x, 1, 0);
    image_free(&picture);
}

static void glass_casts_a_light_tinted_shadow(void **state) {
    const char *glasses[] = {"'color': [1, 0.1, 1]",
                             "'wall': 0.02, 'liquid': {'color': [1, 0.1, 1]}"};
    for (size_t i = 0; i < COUNT_OF(glasses); i++) {
        Image picture = RENDER("{" BARE FROM_ABOVE
                               "'lights': [{'type': 'directional', 'direction': [1, -1, 0]}],"
                               "'objects': [{'shape': {'type': 'plane', 'size': 9}, 'material': "
                               "{'type': 'phong', 'specular': 0,"
                               "'color': [1, 1, 1]}}, {'shape': {'type': 'sphere', 'radius': 0.5}, "
                               "'position': [-1, 2, 0],"
                               "'material': {'type': 'glass', %s}}]}",
                               glasses[i]);
        float lit = seen_at(&picture, 1, 1.5f).x;
        vec3s middle = seen_at(&picture, 1, 0), rim = seen_at(&picture, 1, 0.45f);
        assert_near(middle.y / middle.x, 0.31, 0.03);
        assert_true(middle.x > 0.9f * lit && rim.x > 0.3f * lit && rim.x < 0.85f * lit);
        image_free(&picture);
    }
}

static void glass_is_clear_on_a_transparent_background(void **state) {
    Image picture = RENDER("{" FROM_THE_FRONT "'background': 'transparent', 'objects': [{'shape':"
                           "{'type': 'box', 'size': 2}, 'material': 'glass'}]}");
    assert_near(pixel_levels(&picture, 32, 32).w / 255, 2 * 0.04 / 1.04, 0.005);
    image_free(&picture);
}

static void a_mirror_shows_the_scene_as_from_behind_it(void **state) {
    const char *format =
        "{" BARE "'size': [120, 90], 'camera': {'position': [2, 1, 6], 'target': [0, 0, 0]},"
        "'objects': [{'shape': 'torus', 'position': [-1.5, 0, %d], 'rotation': [90, 0, 0], "
        "'material': " GLOWING("[%g, 0, 0]") "} %s], 'background': [0, 0, 0]}";
    Image twin = RENDER(format, -8, 0.5, "");
    Image mirrored =
        RENDER(format, 8, 1.0,
               ", {'shape': {'type': 'plane', 'size': 20},"
               "'rotation': [90, 0, 0], 'material': {'type': 'mirror', 'color': [0.5, 0.5, 0.5]}}");
    Image empty = RENDER(format, 8, 1.0, "");
    assert_true(pixels_apart(&twin, &empty, 100) > 200);
    assert_true(pixels_apart(&twin, &mirrored, 2) < 10);
    image_free(&twin);
    image_free(&mirrored);
    image_free(&empty);
}

static void a_polished_metal_mirrors_objects_and_a_rough_one_does_not(void **state) {
    for (int rough = 0; rough < 2; rough++) {
        Image picture = RENDER(
            "{" BARE "'size': 32, 'ambient': [0, 0, 0.5], 'camera': {'position': [0, 1, 1],"
            "'target': [0, 0, 0]}, 'objects': [{'shape': {'type': 'plane', 'size': 9}, 'material':"
            "{'metallic': 1, 'color': [1, 1, 1], 'roughness': %g, 'reflections': true}},"
            "{'shape': 'sphere', 'position': [0, 2, -2], 'material': " GLOWING("[0.5, 0, 0]") "}]}",
            0.6 * rough);
        assert_near(pixel_linear(&picture, 16, 16).x, rough ? 0 : 0.5, 0.02);
        assert_near(pixel_linear(&picture, 16, 16).z, rough ? 0.5 : 0, 0.02);
        image_free(&picture);
    }
}

static Image pond(float depth, const char *water) {
    return RENDER("{" BARE FROM_ABOVE
                  "'background': [0, 0, 0], 'ambient': [1, 1, 1], 'objects': [{'shape':"
                  "{'type': 'plane', 'size': 9}, 'position': [0, %g, 0], 'material': " GLOWING(
                      "[1, 0, 0]") "}, {'shape':"
                                   "{'type': 'plane', 'size': 9}, 'material': {'type': 'water', "
                                   "'ripples': 0, 'clarity': 2,"
                                   "'shallow': [0.8, 1, 1], 'deep': [0, 0, 0.5], 'foam_color': [0, "
                                   "1, 0], %s}}]}",
                  -depth, water);
}

static void water_goes_from_shallow_to_deep(void **state) {
    const float depths[] = {0.5f, 2, 6};
    for (size_t i = 0; i < COUNT_OF(depths); i++) {
        Image picture = pond(depths[i], "'foam': 0.2");
        double seen = expf(-depths[i] / 2), entering = 1 - pow(0.33 / 2.33, 2);
        assert_near(seen_at(&picture, 0, 0).x, entering * seen * pow(0.8, depths[i]), 0.006);
        assert_near(seen_at(&picture, 0, 0).z, entering * (1 - seen) * 0.5, 0.004);
        assert_near(seen_at(&picture, 0, 0).y, 0, 0);
        image_free(&picture);
    }
}

static void foam_gathers_in_the_shallows(void **state) {
    float cover[2] = {0};
    for (int i = 0; i < 2; i++) {
        Image picture = pond(i ? 0.12f : 0.01f, "'foam': 0.2");
        for (int x = 0; x < 64; x++)
            cover[i] += pixel_linear(&picture, x, 20).y / 64;
        image_free(&picture);
    }
    assert_true(cover[0] > 0.8f && cover[1] > 0.01f && cover[1] < 0.3f);
}

// A ray at 45° reaches a bed one unit down tan(asin(sin 45° / 1.33)) = 0.628 further on, not 1.
static void water_refracts_by_snells_law(void **state) {
    Image picture = RENDER(
        "{" BARE "'size': 33, 'background': [0, 0, 0], 'camera': {'position': [0, 5, 5],"
        "'target': [0, 0, 0], 'fov': 2}, 'objects': [{'shape': {'type': 'plane', 'size': 0.03},"
        "'position': [0, -1, -0.628], 'material': " GLOWING(
            "[1, 0, 0]") "}, {'shape': 'plane',"
                         "'material': {'type': 'water', 'ripples': 0, 'clarity': 1000, 'foam': "
                         "0}}]}");
    assert_near(pixel_linear(&picture, 16, 16).x, 1 - reflectance(M_SQRT1_2, 1 / 1.33f), 0.01);
    assert_near(pixel_linear(&picture, 16, 12).x + pixel_linear(&picture, 16, 20).x, 0, 0.01);
    image_free(&picture);
}

static void a_plane_of_glass_is_a_pane_that_bends_nothing(void **state) {
    for (int side = -90; side <= 90; side += 180) {
        Image picture = RENDER(
            "{" BARE FROM_THE_FRONT
            "'background': [0, 0, 0], 'objects': [{'shape': {'type': 'plane', 'size': 9},"
            "'rotation': [%d, 40, 0], 'material': {'type': 'glass', 'color': [0.5, 1, 1]}},"
            "{'shape': 'box', 'position': [0, 0, -9], 'material': " GLOWING("[1, 1, 0]") "}]}",
            side);
        double r = reflectance(cosf(glm_rad(40)), 1 / 1.5f);
        assert_near(seen_at(&picture, 0.4f, 0).x, 0.5 * (1 - r) / (1 + r), 0.006);
        assert_near(seen_at(&picture, -0.4f, 0).y, (1 - r) / (1 + r), 0.006);
        assert_near(seen_at(&picture, 0.55f, 0).y, 0, 0);
        image_free(&picture);
    }
}

static void a_camera_under_water_sees_things_fade(void **state) {
    Image picture = RENDER(
        "{" BARE "'size': 32, 'camera': {'position': [0, -9, 0], 'target': [0, -9, -1], 'fov': 90},"
        "'objects': [{'shape': {'type': 'plane', 'size': 9}, 'material': {'type': 'water', "
        "'clarity': 2, 'shallow': [1, 1, 1],"
        "'deep': [0, 0, 0.5]}}, {'shape': 'box', 'position': [0, -9, -2.5], 'material': " GLOWING(
            "[1, 0, 0]") "}]}");
    assert_near(pixel_linear(&picture, 16, 16).x, exp(-1), 0.005);
    assert_near(pixel_linear(&picture, 16, 16).z, 0.5 * (1 - exp(-1)), 0.005);
    assert_near(pixel_linear(&picture, 2, 16).z, 0.5, 0.005);
    image_free(&picture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fresnel_has_brewsters_angle_and_the_critical_one),
        cmocka_unit_test(glass_of_index_one_is_invisible),
        cmocka_unit_test(tint_follows_beer_and_lambert),
        cmocka_unit_test(a_liquid_glows_by_its_depth),
        cmocka_unit_test(mesh_glass_matches_the_exact_solid),
        cmocka_unit_test(what_stands_in_front_is_not_seen_inside),
        cmocka_unit_test(glass_casts_a_light_tinted_shadow),
        cmocka_unit_test(glass_is_clear_on_a_transparent_background),
        cmocka_unit_test(a_mirror_shows_the_scene_as_from_behind_it),
        cmocka_unit_test(a_polished_metal_mirrors_objects_and_a_rough_one_does_not),
        cmocka_unit_test(water_goes_from_shallow_to_deep),
        cmocka_unit_test(foam_gathers_in_the_shallows),
        cmocka_unit_test(water_refracts_by_snells_law),
        cmocka_unit_test(a_plane_of_glass_is_a_pane_that_bends_nothing),
        cmocka_unit_test(a_camera_under_water_sees_things_fade),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
