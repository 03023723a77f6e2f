// Each lobe of pbr against the formula of its glTF extension, and that none gains energy.
#include <stdlib.h>

#include "support/files.h"
#include "support/gl.h"
#include "support/render.h"
#include "support/unit.h"

// Each colour channel is compared to within this share, and one level of the picture.
static const double TOLERANCE = 0.03;

// Directions to the viewer and to the lamp, over a plane whose normal is +y and whose u runs along
// x.
typedef struct {
    vec3s view, light;
} Angles;

static vec3s direction(double polar, double azimuth) {
    float tilt = glm_rad((float)polar), turn = glm_rad((float)azimuth);
    return v3(sinf(tilt) * cosf(turn), cosf(tilt), sinf(tilt) * sinf(turn));
}

static vec3s center_of(Image picture) {
    vec3s color = pixel_linear(&picture, picture.width / 2, picture.height / 2);
    image_free(&picture);
    return color;
}

// pi times the BSDF times the cosine.
static vec3s lit(const char *material, Angles at) {
    return center_of(RENDER(
        "{" BARE "'size': 3, 'samples': 1, 'background': 0, 'camera': {'position': [%g, %g, %g],"
        " 'target': [0, 0, 0], 'projection': 'orthographic', 'height': 0.01},"
        "'lights': [{'type': 'directional', 'direction': [%g, %g, %g], 'softness': 0,"
        " 'shadows': false}], 'objects': [{'shape': 'plane', 'material': {%s}}]}",
        at.view.x, at.view.y, at.view.z, -at.light.x, -at.light.y, -at.light.z, material));
}

// In even light of 1 from all around, seen head on, before a backdrop.
static vec3s in_even_light(const char *shape, const char *material, float backdrop) {
    return center_of(
        RENDER("{'tonemap': 'none', 'environment': 'uniform', 'size': 3, 'samples': 1,"
               "'background': %g, 'camera': {'position': [0, 9, 0], 'target': [0, 0, 0],"
               " 'fov': 0.1}, 'objects': [{'shape': %s, 'material': {%s}}]}",
               backdrop, shape, material));
}

#define assert_close(actual, expected)                                                             \
    assert_near(actual, expected, TOLERANCE *(expected) + 0.006 * sqrt((double)(expected)) + 3e-4)

static vec3s halfway(Angles at) {
    return v3_normalize(v3_add(at.view, at.light));
}

static double schlick(double f0, double f90, double cosine) {
    return f0 + (f90 - f0) * pow(1 - cosine, 5);
}

static double fresnel(Angles at, double f0, double f90) {
    return schlick(f0, f90, v3_dot(at.view, halfway(at)));
}

// KHR_materials_anisotropy's D and V, with the tangent along x. Equal alphas give the core's.
static double ggx(Angles at, double alpha_t, double alpha_b) {
    vec3s h = halfway(at), v = at.view, l = at.light;
    double a2 = alpha_t * alpha_b;
    double w2 = a2 / (pow(alpha_b * h.x, 2) + pow(alpha_t * h.z, 2) + pow(a2 * h.y, 2));
    double masked_v = l.y * sqrt(pow(alpha_t * v.x, 2) + pow(alpha_b * v.z, 2) + v.y * v.y);
    double masked_l = v.y * sqrt(pow(alpha_t * l.x, 2) + pow(alpha_b * l.z, 2) + l.y * l.y);
    return a2 * w2 * w2 * 0.5 / (masked_v + masked_l) * l.y;
}

#define BLACK "'color': 0, 'roughness': 0.4, "

static void ior_and_specular_set_the_reflectance(void **state) {
    for (int polar = 20; polar < 70; polar += 40) {
        Angles at = {direction(polar, 0), direction(polar - 12, 180)};
        double lobe = ggx(at, 0.16, 0.16);
        assert_close(lit(BLACK "'ior': 1.8", at).x, lobe * fresnel(at, pow(0.8 / 2.8, 2), 1));
        vec3s tinted = lit(BLACK "'specular': 0.5, 'specular_color': [2, 1, 0.25]", at);
        assert_close(tinted.x, lobe * 0.5 * fresnel(at, 0.08, 1));
        assert_close(tinted.z, lobe * 0.5 * fresnel(at, 0.01, 1));
    }
    assert_close(in_even_light("'plane'", "'color': 0, 'roughness': 0, 'ior': 2.42", 0).x, 0.175);
    assert_close(
        lit("'color': 0.5, 'specular': 0", (Angles){direction(70, 0), direction(60, 180)}).x, 0.25);
}

static void glossiness_takes_the_specular_color_as_it_is(void **state) {
    Angles at = {direction(30, 0), direction(5, 0)};
    vec3s gold = lit("'color': 0, 'glossiness': 0.7, 'specular_color': [1, 0.7, 0.3]", at);
    assert_close(gold.z / gold.x, 0.3);
    vec3s matt =
        in_even_light("'plane'", "'color': 0.8, 'glossiness': 1, 'specular_color': [0.5, 0, 0]", 0);
    assert_close(matt.y, 0.8 * (1 - 0.5));
}

static float brushed_in_studio(int brushing) {
    return center_of(RENDER("{'tonemap': 'none', 'exposure': -3, 'size': 3, 'samples': 1,"
                            "'camera': {'position': [0, 0, 9], 'target': [0, 0, 0], 'fov': 0.1}, "
                            "'objects': [{'shape': 'plane', 'rotation': [90, 0, 0],"
                            "'material': {'color': 1, 'metallic': 1, 'roughness': 0.1, "
                            "'anisotropy': 0.8, 'anisotropy_rotation': %d}}]}",
                            brushing))
        .y;
}

// Seen head on, a mirror shows one point. Brushed, it gathers the line of lamps across its grooves.
static void anisotropy_draws_the_environment_out(void **state) {
    assert_close(brushed_in_studio(180), brushed_in_studio(0));
    assert_true(fabsf(brushed_in_studio(90) / brushed_in_studio(0) - 1) > 0.15f);
}

static void anisotropy_widens_the_lobe_along_its_direction(void **state) {
    const char *brushed = "'color': 0, 'roughness': 0.4, 'ior': 1.7, 'anisotropy': 0.6";
    double wide = 0.16 + (1 - 0.16) * 0.36;
    for (int azimuth = 0; azimuth <= 90; azimuth += 45) {
        Angles at = {direction(10, 200), direction(40, azimuth)};
        assert_close(lit(brushed, at).x, ggx(at, wide, 0.16) * fresnel(at, pow(0.7 / 2.7, 2), 1));
    }
    // v runs along -z, so a turn of 30° from u leads there.
    Angles turned = {direction(0, 0), direction(40, -30)}, along = {turned.view, direction(40, 0)};
    assert_close(lit(BLACK "'ior': 1.7, 'anisotropy': 0.6, 'anisotropy_rotation': 30", turned).x,
                 lit(brushed, along).x);
}

static double charlie_curve(double x, double alpha) {
    static const double ends[][2] = {{21.5473, 25.3245},
                                     {3.82987, 3.32435},
                                     {0.19823, 0.16801},
                                     {-1.97760, -1.27393},
                                     {-4.32054, -4.85967}};
    double k[5];
    for (int i = 0; i < 5; i++)
        k[i] = ends[i][0] + (ends[i][1] - ends[i][0]) * pow(1 - alpha, 2);
    return k[0] / (1 + k[1] * pow(x, k[2])) + k[3] * x + k[4];
}

static double charlie_lambda(double cosine, double alpha) {
    return exp(cosine < 0.5 ? charlie_curve(cosine, alpha)
                            : 2 * charlie_curve(0.5, alpha) - charlie_curve(1 - cosine, alpha));
}

static void sheen_is_the_charlie_lobe(void **state) {
    const double alpha = 0.36;
    for (int polar = 40; polar < 80; polar += 35) {
        Angles at = {direction(polar, 0), direction(55, 40)};
        double d = (2 + 1 / alpha) * pow(1 - pow(halfway(at).y, 2), 0.5 / alpha) / 2;
        double v = 1 / ((1 + charlie_lambda(at.view.y, alpha) + charlie_lambda(at.light.y, alpha)) *
                        4 * at.view.y * at.light.y);
        vec3s seen = lit(
            "'color': 0, 'specular': 0, 'sheen_color': [0, 0.5, 1], 'sheen_roughness': 0.6", at);
        assert_close(seen.x, 0);
        assert_close(seen.z, d * v * at.light.y);
    }
}

static void clearcoat_is_mixed_over_the_base_by_fresnel(void **state) {
    Angles at = {direction(65, 0), direction(50, 180)};
    double coat = 0.8 * schlick(0.04, 1, at.view.y);
    vec3s seen = lit("'color': [0, 0.5, 0], 'specular': 0, 'emission': [0, 0, 0.5],"
                     "'clearcoat': 0.8, 'clearcoat_roughness': 0.5",
                     at);
    assert_close(seen.x, coat * ggx(at, 0.25, 0.25));
    assert_close(seen.y, seen.x + (1 - coat) * 0.5 * at.light.y);
    assert_close(seen.z, seen.x + (1 - coat) * 0.5);
}

static double bell(double x, double center, double below, double above) {
    return exp(-pow((x - center) / (x < center ? below : above), 2) / 2);
}

// Airy's sum for a film seen head on, through Wyman, Sloan and Shirley's fit of the CIE observer.
static vec3s film_by_spectrum(double film, double base, double thickness) {
    double top = (1 - film) / (1 + film), bottom = (film - base) / (film + base);
    double x = 0, y = 0, z = 0, white = 0;
    for (int nm = 380; nm <= 780; nm++) {
        double cross = 2 * top * bottom * cos(4 * M_PI * film * thickness / nm);
        double r = (top * top + bottom * bottom + cross) / (1 + pow(top * bottom, 2) + cross);
        double bright = 0.821 * bell(nm, 568.8, 46.9, 40.5) + 0.286 * bell(nm, 530.9, 16.3, 31.1);
        x += r * (1.056 * bell(nm, 599.8, 37.9, 31.0) + 0.362 * bell(nm, 442.0, 16.0, 26.7) -
                  0.065 * bell(nm, 501.1, 20.4, 26.2));
        y += r * bright;
        z += r * (1.217 * bell(nm, 437.0, 11.8, 36.0) + 0.681 * bell(nm, 459.0, 26.0, 13.8));
        white += bright;
    }
    return v3_scale(v3((float)(3.2405 * x - 1.5371 * y - 0.4985 * z),
                       (float)(-0.9693 * x + 1.8760 * y + 0.0416 * z),
                       (float)(0.0556 * x - 0.2040 * y + 1.0572 * z)),
                    (float)(1 / white));
}

static void iridescence_has_the_colors_of_interference(void **state) {
    for (int thickness = 150; thickness <= 450; thickness += 100) {
        char *material = string_format("'color': 0, 'roughness': 0, 'iridescence': 1,"
                                       "'iridescence_ior': 2, 'iridescence_thickness_max': %d",
                                       thickness);
        vec3s seen = in_even_light("'plane'", material, 0),
              right = film_by_spectrum(2, 1.5, thickness);
        assert_vector(seen, maxf(right.x, 0), maxf(right.y, 0), maxf(right.z, 0), 0.04);
        free(material);
    }
}

static void diffuse_transmission_takes_its_share_from_the_front(void **state) {
    const char *paper = "'color': 0.8, 'specular': 0, 'diffuse_transmission': 0.25,"
                        "'diffuse_transmission_color': [1, 0.5, 0]";
    assert_close(lit(paper, (Angles){direction(20, 0), direction(60, 0)}).x, 0.8 * 0.75 * 0.5);
    vec3s behind = lit(paper, (Angles){direction(20, 0), direction(120, 0)});
    assert_close(behind.x, 0.25 * 0.5);
    assert_close(behind.y, 0.25 * 0.5 * 0.5);
}

#define VOLUME "'roughness': 0, 'transmission': 1, 'thickness': 0.5, "
#define SLAB "{'type': 'box', 'size': [1, 2, 1]}"

static void a_volume_tints_once_and_absorbs_by_the_way_through_it(void **state) {
    const char *tinted = VOLUME "'ior': 1, 'color': [0.5, 1, 1], 'attenuation_color': [1, 0.5, 1]";
    assert_vector(in_even_light(SLAB, tinted, 1), 0.5, 0.25, 1, 0.01);
    assert_vector(in_even_light("'plane'", tinted, 1), 0.5, sqrt(0.5), 1, 0.01);
}

static void a_volume_keeps_its_other_lobes(void **state) {
    assert_close(
        in_even_light(
            SLAB, "'color': 1, 'roughness': 0, 'transmission': 0.5, 'thickness': 1, 'ior': 1", 0)
            .x,
        0.5);
    assert_close(in_even_light(SLAB, VOLUME "'ior': 1, 'color': 1, 'emission': 0.5", 0).x, 0.5);
    assert_close(in_even_light(SLAB, VOLUME "'color': 0.5, 'metallic': 1", 0).x, 0.5);
}

// A sheet is seen at 45° through a slab, and is white right of x = 0.
static Image edge_through_slab(const char *material) {
    return RENDER(
        "{" BARE "'size': [200, 1], 'background': 0, 'camera': {'position': [-9, 9, 0],"
        " 'target': [0, 0, 0], 'up': [0, 0, -1], 'projection': 'orthographic', 'height': 0.01},"
        "'objects': [{'shape': {'type': 'box', 'size': [12, 1, 4]}, 'position': [0, 1, 0],"
        " 'material': {'color': 1, 'transmission': 1, 'thickness': 1, %s}},"
        "{'shape': {'type': 'plane', 'size': 8}, 'position': [4, 0, 0],"
        " 'material': {'type': 'unlit', 'color': 1}}]}",
        material);
}

// How far right of the picture's middle the edge shows, in scene units.
static double edge_place(const Image *picture, int channel) {
    double sum = 0;
    for (int x = 0; x < 200; x++)
        sum +=
            pixel_linear(picture, x, 0).raw[channel] / pixel_linear(picture, 199, 0).raw[channel];
    return (100 - sum) / 100;
}

static void dispersion_gives_each_channel_its_own_index(void **state) {
    Image picture = edge_through_slab("'roughness': 0, 'ior': 1.5, 'dispersion': 20");
    for (int channel = 0; channel < 3; channel++) {
        double ior = 1.5 + (channel - 1) * (1.5 - 1) * 0.025 * 20;
        assert_near(edge_place(&picture, channel), (1 - tan(asin(M_SQRT1_2 / ior))) * M_SQRT1_2,
                    0.01);
    }
    image_free(&picture);
}

static int grey_pixels(Image picture) {
    int count = 0;
    for (int x = 0; x < picture.width; x++)
        count += fabsf(pixel_linear(&picture, x, 0).x - 0.45f) < 0.35f;
    image_free(&picture);
    return count;
}

static void frosting_blurs_by_the_roughness(void **state) {
    assert_in_range(grey_pixels(edge_through_slab("'roughness': 0.3")), 0, 2);
    int slight = grey_pixels(edge_through_slab("'roughness': 0.2, 'frosted': true"));
    int strong = grey_pixels(edge_through_slab("'roughness': 0.4, 'frosted': true"));
    assert_true(slight > 3 && strong > 3 * slight);
}

// Each map is one texel, and must do what its factor does when the named channel multiplies that.
static void every_map_multiplies_by_its_own_channel(void **state) {
    write_picture("map.png", 1, 1, 4, (const uint8_t[]){51, 102, 153, 204});
    const char *plain =
        "'color': 0.3, 'specular': 0.8, 'specular_color': [0.0331, 0.1329, 0.3185],"
        "'clearcoat': 0.2, 'clearcoat_roughness': 0.4, 'sheen_color': [0.0331, 0.1329, 0.3185],"
        "'sheen_roughness': 0.8, 'iridescence': 0.2, 'iridescence_thickness_max': 220,"
        "'diffuse_transmission': 0.8, 'diffuse_transmission_color': [0.0331, 0.1329, 0.3185],"
        "'thickness': 0.4, 'attenuation_color': 0.1, 'transmission': 0.2";
    const char *mapped =
        "'color': 0.3, 'specular_map': 'map.png', 'specular_color_map': 'map.png',"
        "'clearcoat': 1, 'clearcoat_map': 'map.png', 'clearcoat_roughness': 1,"
        "'clearcoat_roughness_map': 'map.png', 'sheen_color': 1, 'sheen_color_map': 'map.png',"
        "'sheen_roughness': 1, 'sheen_roughness_map': 'map.png', 'iridescence': 1,"
        "'iridescence_map': 'map.png', 'iridescence_thickness_map': 'map.png',"
        "'diffuse_transmission': 1, 'diffuse_transmission_map': 'map.png',"
        "'diffuse_transmission_color_map': 'map.png', 'thickness': 1, 'thickness_map': 'map.png',"
        "'attenuation_color': 0.1, 'transmission': 1, 'transmission_map': 'map.png'";
    const Angles angles[] = {{direction(60, 0), direction(55, 180)},
                             {direction(70, 0), direction(60, 20)},
                             {direction(10, 0), direction(170, 0)}};
    for (size_t i = 0; i < COUNT_OF(angles); i++) {
        vec3s seen = lit(mapped, angles[i]), right = lit(plain, angles[i]);
        for (int channel = 0; channel < 3; channel++)
            assert_close(seen.raw[channel], right.raw[channel]);
    }
}

static const char *const white_materials[] = {
    "'ior': 2.5, 'specular': 0.7, 'roughness': 0.6",
    "'glossiness': 0.4, 'specular_color': 0.5",
    "'metallic': 1, 'anisotropy': 0.7, 'roughness': 0.6",
    "'iridescence': 1, 'iridescence_ior': 2, 'roughness': 0.6",
    "'sheen_color': 1, 'sheen_roughness': 0.5",
    "'clearcoat': 1, 'clearcoat_roughness': 0.5",
    "'diffuse_transmission': 0.5",
    "'transmission': 0.7, 'thickness': 1, 'dispersion': 3, 'frosted': true",
};

static void a_white_ball_vanishes_in_even_light(void **state) {
    for (size_t i = 0; i < COUNT_OF(white_materials); i++) {
        Image picture = RENDER("{'tonemap': 'none', 'size': 24, 'environment': {'type': 'uniform',"
                               " 'intensity': 0.5}, 'objects': [{'material': {'color': 1, %s}}]}",
                               white_materials[i]);
        for (int at = 0; at < 24 * 24; at++) {
            float seen = 2 * v3_largest(pixel_linear(&picture, at % 24, at / 24));
            if (seen > 1.015f || seen < 0.95f)
                fail_msg("%s shows %g of the light around it", white_materials[i], seen);
        }
        image_free(&picture);
    }
}

// A panorama from above an endless plane holds its radiance in every direction.
static void no_lobe_reflects_more_of_a_lamp_than_arrives(void **state) {
    for (size_t i = 0; i < COUNT_OF(white_materials); i++) {
        Image picture = RENDER("{" BARE "'size': [64, 32], 'samples': 1, 'background': 0,"
                               "'camera': {'projection': 'panorama', 'position': [0, 1, 0]},"
                               "'lights': [{'type': 'directional', 'direction': [1, -1, 0],"
                               " 'intensity': 0.15, 'shadows': false}], 'objects': [{'shape':"
                               " {'type': 'plane', 'size': 99}, 'material': {'color': 1, %s}}]}",
                               white_materials[i]);
        vec3s sum = v3(0, 0, 0);
        for (int at = 64 * 16; at < 64 * 32; at++) {
            int row = at / 64;
            float polar = GLM_PIf * ((float)row + 0.5f) / 32;
            sum = v3_madd(sum, pixel_linear(&picture, at % 64, row), -cosf(polar) * sinf(polar));
        }
        double albedo = v3_largest(sum) * (M_PI / 32 / 32) / (0.15 * M_SQRT1_2);
        if (albedo > 1.03 || albedo < 0.2)
            fail_msg("%s reflects %g of a lamp's light", white_materials[i], albedo);
        image_free(&picture);
    }
}

static int setup(void **state) {
    return gl_setup(state) || scratch_setup(state);
}

static int teardown(void **state) {
    return scratch_teardown(state) || gl_teardown(state);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ior_and_specular_set_the_reflectance),
        cmocka_unit_test(glossiness_takes_the_specular_color_as_it_is),
        cmocka_unit_test(anisotropy_widens_the_lobe_along_its_direction),
        cmocka_unit_test(anisotropy_draws_the_environment_out),
        cmocka_unit_test(sheen_is_the_charlie_lobe),
        cmocka_unit_test(clearcoat_is_mixed_over_the_base_by_fresnel),
        cmocka_unit_test(iridescence_has_the_colors_of_interference),
        cmocka_unit_test(diffuse_transmission_takes_its_share_from_the_front),
        cmocka_unit_test(a_volume_tints_once_and_absorbs_by_the_way_through_it),
        cmocka_unit_test(a_volume_keeps_its_other_lobes),
        cmocka_unit_test(dispersion_gives_each_channel_its_own_index),
        cmocka_unit_test(frosting_blurs_by_the_roughness),
        cmocka_unit_test(every_map_multiplies_by_its_own_channel),
        cmocka_unit_test(a_white_ball_vanishes_in_even_light),
        cmocka_unit_test(no_lobe_reflects_more_of_a_lamp_than_arrives),
    };
    return cmocka_run_group_tests(tests, setup, teardown);
}
