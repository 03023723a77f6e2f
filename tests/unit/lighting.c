// Lights, shadows and the lit materials, against their formulas.
#include "support/gl.h"
#include "support/render.h"
#include "support/unit.h"

#define LAMBERT "{'type': 'phong', 'specular': 0, 'color': [1, 1, 1]}"
#define FLOOR(material) "{'shape': {'type': 'plane', 'size': 9}, 'material': " material "}"

static void a_point_light_follows_its_attenuation_and_the_cosine(void **state) {
    const vec3s terms[] = {{{0, 0, 1}}, {{0.5f, 0.7f, 0.2f}}};
    for (size_t i = 0; i < COUNT_OF(terms); i++) {
        vec3s k = terms[i];
        Image picture =
            RENDER("{" BARE FROM_ABOVE "'ambient': [0.05, 0, 0], 'lights': [{'type': 'point',"
                   "'position': [0.5, 1, 0], 'intensity': 0.9, 'attenuation': [%g, %g, %g]}],"
                   "'objects': [" FLOOR(LAMBERT) "]}",
                   k.x, k.y, k.z);
        for (int step = -3; step <= 3; step++) {
            float x = 0.5f * (float)step,
                  d = v3_length(v3(pixel_center(x) - 0.5f, 1, pixel_center(0)));
            assert_near(seen_at(&picture, x, 0).x, 0.05 + 0.9 / d / (k.x + k.y * d + k.z * d * d),
                        0.006);
        }
        image_free(&picture);
    }
}

static void a_spot_fades_between_its_core_and_its_angle(void **state) {
    Image picture =
        RENDER("{" BARE FROM_ABOVE "'lights': [{'type': 'spot', 'position': [0, 2, 0],"
               "'target': [0, 0, 0], 'angle': 40, 'blend': 0.5, 'attenuation': [1, 0, 0]}],"
               "'objects': [" FLOOR(LAMBERT) "]}");
    for (int step = 0; step < 8; step++) {
        float x = 0.25f * (float)step,
              cosine = 2 / v3_length(v3(pixel_center(x), 2, pixel_center(0)));
        float beam = glm_smoothstep(cosf(glm_rad(40)), cosf(glm_rad(20)), cosine);
        assert_near(seen_at(&picture, x, 0).x, cosine * beam, 0.008);
    }
    image_free(&picture);
}

static float darkest_gap(const Image *shadowed, const Image *plain) {
    float gap = 0;
    for (int y = 0; y < plain->height; y++)
        for (int x = 0; x < plain->width; x++)
            gap = maxf(gap, pixel_linear(plain, x, y).x - pixel_linear(shadowed, x, y).x);
    return gap;
}

static void a_convex_thing_has_no_acne(void **state) {
    const char *lights[] = {"'directional', 'direction': [1, -0.4, -0.2]",
                            "'directional', 'direction': [1, -0.4, -0.2], 'softness': 8",
                            "'point', 'position': [-2, 2, 1], 'intensity': 4",
                            "'point', 'position': [-2, 2, 1], 'intensity': 4, 'softness': 8"};
    const char *shapes[] = {"{'type': 'sphere', 'radius': 1.5}", "{'type': 'box', 'size': 2}"};
    for (size_t i = 0; i < COUNT_OF(lights) * COUNT_OF(shapes); i++) {
        Image pictures[2];
        for (int shadows = 0; shadows < 2; shadows++)
            pictures[shadows] = RENDER(
                "{" BARE FROM_ABOVE "'lights': [{'type': %s, 'shadows': %s}],"
                "'objects': [{'shape': %s, 'rotation': [20, 30, 0], 'material': " LAMBERT "}]}",
                lights[i / 2], shadows ? "true" : "false", shapes[i % 2]);
        assert_near(darkest_gap(&pictures[1], &pictures[0]), 0, 0.02);
        image_free(&pictures[0]);
        image_free(&pictures[1]);
    }
}

static void a_shadow_starts_at_the_foot_and_ends_where_geometry_says(void **state) {
    Image picture = RENDER(
        "{" BARE FROM_ABOVE "'lights': [{'type': 'directional', 'direction': [1, -1, 0]}],"
        "'objects': [" FLOOR(LAMBERT) ", {'shape': {'type': 'box', 'size': [0.02, 1, 2]},"
                                      "'position': [-0.01, 0.5, 0], 'material': " LAMBERT "}]}");
    assert_near(seen_at(&picture, 0.03f, 0).x, 0, 0.002);
    assert_near(seen_at(&picture, 0.97f, 0).x, 0, 0.002);
    assert_near(seen_at(&picture, 1.03f, 0).x, M_SQRT1_2, 0.006);
    image_free(&picture);
}

// The ring's shadow crosses four sides of the light's cube, and their edges with the bottom.
static void a_point_shadow_has_no_seams(void **state) {
    for (int softness = 0; softness <= 3; softness += 3) {
        Image picture = RENDER(
            "{" BARE FROM_ABOVE "'lights': [{'type': 'point', 'position': [0, 1, 0],"
            "'softness': %d, 'attenuation': [1, 0, 0]}], 'objects': [" FLOOR(
                LAMBERT) ", {'shape':"
                         "{'type': 'torus', 'radius': 0.36, 'tube': 0.1}, 'position': [0, 0.7, 0],"
                         "'material': " LAMBERT "}]}",
            softness);
        for (int degrees = 0; degrees < 360; degrees += 3) {
            float x = cosf(glm_rad((float)degrees)), z = sinf(glm_rad((float)degrees));
            assert_near(seen_at(&picture, 1.25f * x, 1.25f * z).x, 0, 0.002);
            assert_true(seen_at(&picture, 0.56f * x, 0.56f * z).x > 0.8f);
        }
        image_free(&picture);
    }
}

// The share of a disc that lies beyond a chord,  radii from its centre.
static double disc_beyond(double offset) {
    offset = fmax(-1, fmin(offset, 1));
    return (acos(offset) - offset * sqrt(1 - offset * offset)) / M_PI;
}

static void a_penumbra_is_that_of_a_disc_of_the_lights_size(void **state) {
    for (int height = 2; height <= 4; height += 2) {
        Image picture =
            RENDER("{" BARE "'size': 64, 'camera': {'position': [0, 1.5, 0],"
                   "'target': [0, 0, 0], 'fov': 106.26}, 'lights': [{'type': 'directional',"
                   "'direction': [0, -1, 0], 'softness': 10}], 'objects': [" FLOOR(
                       LAMBERT) ", {'shape':"
                                "{'type': 'plane', 'size': 6}, 'position': [-3, %d, 0], "
                                "'material': " LAMBERT "}]}",
                   height);
        double radius = height * tan(10 * M_PI / 180);
        for (int x = 16; x < 48; x++) {
            double mean = 0;
            for (int y = 16; y < 48; y++)
                mean += pixel_linear(&picture, x, y).x / 32;
            assert_near(mean, disc_beyond(-(x - 31.5) / 16 / radius), 0.04);
        }
        image_free(&picture);
    }
}

static void cut_outs_and_see_through_things_cast_their_own_shadows(void **state) {
    const struct {
        const char *material;
        float left;
    } cases[] = {
        {"{'alpha': 0.4, 'alpha_mode': 'mask'}", 1},
        {"{'alpha': 0.6, 'alpha_mode': 'mask'}", 0},
        {"{'alpha': 0.25}", 0.75f},
        {"{'type': 'phong', 'alpha': 0.25}", 0.75f},
        {"{'type': 'toon', 'alpha': 0.25, 'outline': 0}", 0.75f},
        {"{'type': 'unlit', 'alpha': 0.25}", 0.75f},
        {"{'transmission': 0.8, 'color': [0.5, 1, 1]}", 0.4f},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Image picture = RENDER(
            "{" BARE FROM_ABOVE "'lights': [{'type': 'directional', 'direction': [1, -1, 0]}],"
            "'objects': [" FLOOR(LAMBERT) ", {'shape': {'type': 'plane', 'size': 1},"
                                          "'position': [-1, 2, 0], 'material': %s}]}",
            cases[i].material);
        assert_near(seen_at(&picture, 1, 0).x, cases[i].left * M_SQRT1_2, 0.01);
        image_free(&picture);
    }
}

static void a_white_rough_sphere_vanishes_in_the_furnace(void **state) {
    for (int metallic = 0; metallic <= 1; metallic++) {
        Image picture = RENDER(
            "{'tonemap': 'none', " FROM_THE_FRONT "'background': 'environment',"
            "'environment': {'type': 'uniform', 'color': [0.5, 0.5, 0.5]}, 'objects': [{'shape':"
            "{'type': 'sphere', 'radius': 1.9}, 'material': {'color': [1, 1, 1], 'roughness': 0.9,"
            "'metallic': %d}}]}",
            metallic);
        for (int x = 0; x < 64; x++)
            assert_near(pixel_linear(&picture, x, 32).y, 0.5, 0.015);
        image_free(&picture);
    }
}

// glTF's BRDF for a metal, times pi and the cosine.
static double gltf_metal(vec3s n, vec3s v, vec3s l, double color, double roughness) {
    vec3s h = v3_normalize(v3_add(v, l));
    double nh = v3_dot(n, h), nl = v3_dot(n, l), nv = v3_dot(n, v), a2 = pow(roughness, 4);
    double distribution = a2 / (M_PI * pow(nh * nh * (a2 - 1) + 1, 2));
    double visibility =
        0.5 / (nl * sqrt(nv * nv * (1 - a2) + a2) + nv * sqrt(nl * nl * (1 - a2) + a2));
    double fresnel = color + (1 - color) * pow(1 - v3_dot(v, h), 5);
    return M_PI * nl * fresnel * distribution * visibility;
}

static Image sphere_lit_from(vec3s light, const char *material) {
    return RENDER(
        "{" BARE FROM_THE_FRONT "'samples': 1, 'lights': [{'type': 'directional',"
        "'direction': [%g, %g, %g], 'intensity': 0.3, 'shadows': false}], 'objects': [{'shape':"
        "{'type': 'sphere', 'radius': 2}, 'material': %s}]}",
        -light.x, -light.y, -light.z, material);
}

// The normal and the way to the camera at a pixel of that sphere's middle row.
static vec3s sphere_normal(float x, vec3s *view) {
    vec3s eye = v3(0, 0, 100);
    *view = v3_normalize(v3_sub(eye, v3(pixel_center(x), pixel_center(0), 0)));
    vec3s closest = v3_madd(eye, *view, -v3_dot(eye, *view));
    return v3_normalize(v3_madd(closest, *view, sqrtf(4 - v3_dot(closest, closest))));
}

static void highlights_follow_gltf_and_blinn(void **state) {
    const vec3s lights[] = {{{0.6f, 0, 0.8f}}, {{0.8f, 0, -0.6f}}};
    for (size_t i = 0; i < COUNT_OF(lights); i++) {
        vec3s light = lights[i], view;
        Image metal =
            sphere_lit_from(light, "{'metallic': 1, 'roughness': 0.5, 'color': [0.1, 0.1, 0.1]}");
        Image phong = sphere_lit_from(
            light, "{'type': 'phong', 'color': [0.3, 0.3, 0.3], 'specular': 2, 'shininess': 20}");
        for (int step = 0; step < 15; step++) {
            float x = (float)step / 8;
            vec3s n = sphere_normal(x, &view);
            if (v3_dot(n, light) < 0.15f)
                continue;
            double expected = 0.3 * gltf_metal(n, view, light, 0.1, 0.5);
            assert_near(seen_at(&metal, x, 0).x, expected, 0.003 + 0.02 * expected);
            double blinn = pow(v3_dot(n, v3_normalize(v3_add(view, light))), 20);
            assert_near(seen_at(&phong, x, 0).x, 0.3 * (0.3 * v3_dot(n, light) + 2 * blinn), 0.006);
        }
        image_free(&metal);
        image_free(&phong);
    }
}

static void emission_occlusion_and_translucency_add_up(void **state) {
    Image glowing = RENDER("{" BARE FROM_ABOVE "'ambient': [0, 1, 0], 'objects': [" FLOOR(
        "{'type': 'phong', 'color': [1, 1, 1], 'emission': [0.2, 0, 0], 'emission_strength': 2,"
        "'occlusion_map': {'type': 'checker', 'colors': [[0.2, 0.2, 0.2], [0.2, 0.2, 0.2]]},"
        "'occlusion_strength': 0.5}") "]}");
    assert_near(seen_at(&glowing, 0.3f, 0.3f).x, 0.4, 0.005);
    assert_near(seen_at(&glowing, 0.3f, 0.3f).y, 0.6, 0.005);
    Image leaf = RENDER("{" BARE FROM_ABOVE
                        "'lights': [{'type': 'directional', 'direction': [0.6, 0.8, 0]}],"
                        "'objects': [" FLOOR("{'color': [0.5, 1, 1], 'translucency': 0.5}") "]}");
    assert_near(seen_at(&leaf, 0, 0).x, 0.5 * 0.5 * 0.8, 0.005);
    image_free(&glowing);
    image_free(&leaf);
}

// A ball of radius r, d away and h up, hides r²h/d³ of the light of an even sky.
static void a_ground_shows_only_the_sky_that_is_hidden_from_it(void **state) {
    Image picture =
        RENDER("{'tonemap': 'none', " FROM_ABOVE "'background': 'transparent',"
               "'environment': 'uniform', 'objects': [{'shape': {'type': 'plane', 'size': 30},"
               "'material': 'ground'}, {'shape': 'sphere', 'position': [-1, 1, 0], 'material': "
               "'unlit'}]}");
    for (int x = 33; x < 38; x++) {
        vec4s pixel = pixel_levels(&picture, x, 32);
        assert_near(pixel.w / 255, pow(hypot((x - 15.5) / 16, 1), -3), 0.05);
        assert_near(pixel.x, 0, 0);
    }
    assert_near(pixel_levels(&picture, 63, 32).w, 0, 0);
    image_free(&picture);
}

static void a_ground_takes_each_lights_share_of_the_shade(void **state) {
    Image picture = RENDER(
        "{" BARE FROM_ABOVE "'background': [1, 1, 1], 'ambient': [0.2, 0.2, 0.2],"
        "'lights': [{'type': 'directional', 'direction': [0.8, -0.6, 0]}], 'objects': [{'shape':"
        "{'type': 'plane', 'size': 30}, 'material': {'type': 'ground', 'contact': 0, 'opacity': "
        "0.8}},"
        "{'shape': 'box', 'position': [-1, 1.5, 0], 'material': 'unlit'}]}");
    assert_near(seen_at(&picture, 1, 0).x, 1 - 0.8 * 0.6 / (0.2 + 0.6), 0.01);
    assert_near(seen_at(&picture, 1, 1.5f).x, 1, 0);
    image_free(&picture);
}

static void terrain_layers_follow_height_and_slope(void **state) {
    Image picture = RENDER(
        "{" BARE FROM_ABOVE "'ambient': [1, 1, 1], 'objects': [{'shape':"
        "{'type': 'sphere', 'radius': 2}, 'material': {'type': 'terrain', 'fray': 0, 'blend': 0.01,"
        "'layers': [{'color': [0, 1, 0]}, {'color': [0, 0, 1], 'height': [1.8, 9]},"
        "{'color': [1, 0, 0], 'slope': [50, 180]}]}}]}");
    // The height 1.8 is 0.87 from the axis, and the slope of 50° is 1.53 from it.
    assert_near(seen_at(&picture, 0.7f, 0).z, 1, 0.01);
    assert_near(seen_at(&picture, 1.0f, 0).y, 1, 0.01);
    assert_near(seen_at(&picture, 1.45f, 0).y, 1, 0.01);
    assert_near(seen_at(&picture, 1.6f, 0).x, 1, 0.01);
    image_free(&picture);
}

static void a_shadow_as_thin_as_a_pixel_is_unbroken(void **state) {
    Image picture = RENDER(
        "{" BARE
        "'size': 512, 'camera': {'position': [0, 100, 0], 'target': [0, 0, 0], 'fov': 2.29153},"
        "'lights': [{'type': 'directional', 'direction': [1, -1, 0]}], 'objects': [" FLOOR(
            "'pbr'") ", {'shape':"
                     "{'type': 'box', 'size': [0.001, 0.008, 3]}, 'position': [-1, 1, 0], "
                     "'rotation': [0, 2, 0]}]}");
    for (int y = 100; y < 400; y++) {
        float lost = 0;
        for (int x = 240; x < 272; x++)
            lost += 1 - pixel_linear(&picture, x, y).x / pixel_linear(&picture, 300, y).x;
        assert_near(lost, 0.009 * 128, 0.6);
    }
    image_free(&picture);
}

static void a_huge_wall_leaves_shadows_as_they_are(void **state) {
    Image pictures[2];
    for (int i = 0; i < 2; i++)
        pictures[i] = RENDER(
            "{" BARE FROM_ABOVE
            "'lights': [{'type': 'directional', 'direction': [1, -1, -0.3]}], 'objects': ["
            "{'shape': {'type': 'plane', 'size': 500}}, {'shape': {'type': 'box', 'size': [400, "
            "400, 1]}, 'rotation': [0, 10, 0],"
            "'position': [0, 0, -30], 'visible': %s}, {'shape': 'torus', 'position': [-1, 1, 0]}]}",
            i ? "true" : "false");
    assert_int_equal(pixels_apart(&pictures[0], &pictures[1], 0), 0);
    image_free(&pictures[0]);
    image_free(&pictures[1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_point_light_follows_its_attenuation_and_the_cosine),
        cmocka_unit_test(a_spot_fades_between_its_core_and_its_angle),
        cmocka_unit_test(a_convex_thing_has_no_acne),
        cmocka_unit_test(a_shadow_starts_at_the_foot_and_ends_where_geometry_says),
        cmocka_unit_test(a_point_shadow_has_no_seams),
        cmocka_unit_test(a_penumbra_is_that_of_a_disc_of_the_lights_size),
        cmocka_unit_test(cut_outs_and_see_through_things_cast_their_own_shadows),
        cmocka_unit_test(a_white_rough_sphere_vanishes_in_the_furnace),
        cmocka_unit_test(highlights_follow_gltf_and_blinn),
        cmocka_unit_test(emission_occlusion_and_translucency_add_up),
        cmocka_unit_test(a_ground_shows_only_the_sky_that_is_hidden_from_it),
        cmocka_unit_test(a_ground_takes_each_lights_share_of_the_shade),
        cmocka_unit_test(terrain_layers_follow_height_and_slope),
        cmocka_unit_test(a_shadow_as_thin_as_a_pixel_is_unbroken),
        cmocka_unit_test(a_huge_wall_leaves_shadows_as_they_are),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
