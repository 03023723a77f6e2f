#include <stdlib.h>

#include "support/files.h"
#include "support/gl.h"
#include "support/post_fixture.h"
#include "support/unit.h"

#define LIGHT "environment_reflection(d, 0.0)"
#define BACKDROP "environment_backdrop(d, 0.0)"
#define IRRADIANCE "environment_irradiance(d)"

enum { SPHERE = 16000, PROBES = 60, FACE = 32 };

// The i-th of `count` directions that cover the sphere evenly.
static vec3s spiral(int i, int count) {
    double y = 1 - (2 * i + 1.0) / count, angle = i * M_PI * (3 - sqrt(5)), reach = sqrt(1 - y * y);
    return v3((float)(reach * cos(angle)), (float)y, (float)(reach * sin(angle)));
}

static vec3s *probe_sphere(const char *environment, const char *call, int count) {
    vec3s *values = mem_alloc((size_t)count, sizeof *values);
    for (int i = 0; i < count; i++)
        values[i] = spiral(i, count);
    environment_probe(environment, call, values, values, count);
    return values;
}

static void assert_color(vec3s actual, vec3s expected, double tolerance) {
    for (int c = 0; c < 3; c++)
        assert_near(actual.raw[c], expected.raw[c], tolerance);
}

static vec3s toward(double azimuth, double elevation) {
    double a = azimuth * M_PI / 180, e = elevation * M_PI / 180;
    return v3((float)(sin(a) * cos(e)), (float)sin(e), (float)(cos(a) * cos(e)));
}

static void uniform_is_exact_and_none_is_black(void **state) {
    const char *all = "environment_radiance(d, 0.3) + " IRRADIANCE " + " BACKDROP " + " LIGHT
                      " + float(HAS_ENVIRONMENT)";
    assert_color(
        environment_at("{\"type\": \"uniform\", \"color\": [1, 0.5, 0.25], \"intensity\": 2}", all,
                       v3(1, 2, 3)),
        v3(9, 5, 3), 0);
    assert_color(environment_at("\"none\"", all, v3(1, 2, 3)), v3(0, 0, 0), 0);
}

// The green of the light, weighed by GGX around `normal`; roughness 1 is Lambert's cosine.
static double integrate(const vec3s *light, vec3s normal, double roughness) {
    double sum = 0, total = 0, alpha2 = pow(roughness, 4);
    for (int i = 0; i < SPHERE; i++) {
        double cosine = v3_dot(spiral(i, SPHERE), normal), d = (1 + cosine) / 2 * (alpha2 - 1) + 1;
        double weight = fmax(cosine, 0) / (d * d);
        sum += weight * light[i].y;
        total += weight;
    }
    return sum / total;
}

static double mean_error(const vec3s *light, const char *call, double roughness) {
    vec3s *filtered = probe_sphere("\"studio\"", call, PROBES);
    double error = 0, total = 0;
    for (int i = 0; i < PROBES; i++) {
        double expected = integrate(light, spiral(i, PROBES), roughness);
        error += fabs(filtered[i].y - expected);
        total += expected;
    }
    free(filtered);
    return error / total;
}

static void filtering_agrees_with_the_integrals(void **state) {
    vec3s *light = probe_sphere("\"studio\"", "environment_reflection(d, 0.007)", SPHERE);
    assert_near(mean_error(light, IRRADIANCE, 1), 0, 0.04);
    assert_near(mean_error(light, "environment_radiance(d, 0.2)", 0.2), 0, 0.05);
    assert_near(mean_error(light, "environment_radiance(d, 0.4)", 0.4), 0, 0.03);
    assert_near(mean_error(light, "environment_radiance(d, 0.7)", 0.7), 0, 0.06);
    assert_near(mean_error(light, "environment_radiance(d, 1.0)", 1), 0, 0.09);
    vec3s *mirror = probe_sphere("\"studio\"", "environment_radiance(d, 0.0)", SPHERE);
    double error = 0;
    for (int i = 0; i < SPHERE; i++)
        error += fabsf(mirror[i].y - light[i].y) / SPHERE;
    assert_near(error, 0, 0.003);
    free(mirror);
    free(light);
}

static void the_atlas_has_no_seam_at_its_folds(void **state) {
    // Its folds are the planes x = 0 and z = 0, below the horizon.
    const char *jump = "abs(environment_radiance(normalize(vec3(1e-5, d.yz)), abs(d.x)) - "
                       "environment_radiance(normalize(vec3(-1e-5, d.yz)), abs(d.x)))"
                       " + abs(environment_radiance(normalize(vec3(d.xy, 1e-5)), abs(d.z)) - "
                       "environment_radiance(normalize(vec3(d.xy, -1e-5)), abs(d.z)))";
    vec3s *jumps = probe_sphere("{\"type\": \"studio\", \"lamps\": 2}", jump, 500);
    for (int i = 0; i < 500; i++)
        assert_near(jumps[i].y, 0, i < 250 ? 0.03 : 0.005);
    free(jumps);
}

static void the_studio_exposes_and_models_white_from_every_side(void **state) {
    for (int azimuth = 0; azimuth < 360; azimuth += 30) {
        vec3s normals[] = {toward(azimuth, 15), toward(azimuth, -60), v3(0, 1, 0)}, lit[3];
        environment_probe("\"studio\"", IRRADIANCE, normals, lit, 3);
        assert_near(lit[0].y, 0.8, 0.35);
        assert_near(lit[1].y, 0.25, 0.12);
        assert_near(lit[2].y, 1, 0.15);
    }
}

static void the_studio_s_lamps_stay_out_of_its_backdrop(void **state) {
    // Each lamp's place, half-width, and brightness at its centre.
    static const float lamps[][5] = {{-48, 36, 17, 7.3f},
                                     {68, 8, 33, 2.3f},
                                     {20, 84, 17, 1.2f},
                                     {152, 26, 19, 5.4f},
                                     {-118, 8, 35, 3.65f}};
    for (size_t i = 0; i < COUNT_OF(lamps); i++) {
        const float *lamp = lamps[i];
        vec3s places[] = {toward(lamp[0], lamp[1]), toward(lamp[0], lamp[1] - lamp[2] + 1),
                          toward(lamp[0], lamp[1] - lamp[2] - 1)},
              lamp_light[3];
        environment_probe("\"studio\"", LIGHT " - " BACKDROP, places, lamp_light, 3);
        assert_near(lamp_light[0].y, lamp[3], 0.01);
        assert_near(lamp_light[1].y / lamp[3], 0.8, 0.012);
        assert_near(lamp_light[2].y, 0, 1e-6);
    }
    const char *shown =
        "{\"type\": \"studio\", \"show_lamps\": true, \"lamps\": 2, \"color\": [0, 0, 0]}";
    assert_near(environment_at(shown, BACKDROP, toward(-48, 36)).y, 2 * 7.3, 0.01);
    const char *white = "{\"type\": \"studio\", \"color\": [1, 1, 1]}";
    assert_near(environment_at(white, BACKDROP, toward(0, -5.74)).y, 1, 1e-3);
    assert_near(environment_at(white, BACKDROP, toward(0, 20.49)).y, 0.7, 1e-3);
}

static void rotation_and_intensity_apply_to_everything(void **state) {
    const char *all = "environment_radiance(d, 0.3) + " IRRADIANCE " + " BACKDROP " + " LIGHT;
    vec3s plain = environment_at("\"sky\"", all, toward(-40, 35));
    vec3s turned = environment_at("{\"type\": \"sky\", \"rotation\": 70, \"intensity\": 3}", all,
                                  toward(30, 35));
    assert_color(turned, v3_scale(plain, 3), 0.01);
}

static void blur_softens_the_backdrop_alone(void **state) {
    const char *sharp = "{\"type\": \"sky\", \"sun\": [1, 1, 0], \"clouds\": 0, \"sunshine\": 0}";
    const char *soft =
        "{\"type\": \"sky\", \"sun\": [1, 1, 0], \"clouds\": 0, \"sunshine\": 0, \"blur\": 0.4}";
    vec3s sun = v3(1, 1, 0), disc = environment_at(sharp, BACKDROP, sun);
    vec3s filtered = environment_at(sharp, "environment_radiance(d, 0.4)", sun);
    assert_true(disc.y > 20 && filtered.y < 2);
    assert_color(environment_at(soft, BACKDROP, sun), filtered, 1e-5);
    assert_color(environment_at(soft, LIGHT, sun), disc, 1e-4);
}

static void the_sky_is_blue_at_noon_and_red_toward_a_sunset(void **state) {
    const char *noon = "{\"type\": \"sky\", \"sun\": [0, 2, 0], \"clouds\": 0}";
    const char *hazy = "{\"type\": \"sky\", \"sun\": [0, 2, 0], \"clouds\": 0, \"haze\": 1}";
    const char *sunset = "{\"type\": \"sky\", \"sun\": [0, 0.05, 1], \"clouds\": 0}";
    vec3s blue = environment_at(noon, LIGHT, toward(0, 35)),
          horizon = environment_at(noon, LIGHT, toward(0, 1));
    vec3s pale = environment_at(hazy, LIGHT, toward(0, 35));
    vec3s glow = environment_at(sunset, LIGHT, toward(8, 2)),
          east = environment_at(sunset, LIGHT, toward(180, 35));
    assert_true(blue.z > 1.5 * blue.y && blue.y > 1.5 * blue.x);
    assert_true(horizon.x > 3 * blue.x && pale.x / pale.z > 1.5 * blue.x / blue.z);
    assert_true(glow.x > 1.5 * glow.y && glow.y > 2 * glow.z);
    assert_true(east.z > east.x && east.z < 0.7 * blue.z);
    assert_true(post_fixture_refuses("\"environment\": {\"type\": \"sky\", \"sun\": [0, 0, 0]}",
                                     "no direction"));
}

static void the_sun_shines_like_a_light_unless_there_are_lights(void **state) {
    vec3s up = v3(0, 1, 0);
    float lit =
        environment_at("{\"type\": \"sky\", \"sun\": [0, 1, 0], \"clouds\": 0.5}", IRRADIANCE, up)
            .y;
    float shaded =
        environment_at(
            "{\"type\": \"sky\", \"sun\": [0, 1, 0], \"clouds\": 0.5}, \"lights\": [\"point\"]",
            IRRADIANCE, up)
            .y;
    assert_near(lit - shaded, 0.75 * 17 / 16, 0.04);
}

static void a_place_is_its_own_background_by_default(void **state) {
    static const struct {
        const char *members;
        int backdrop;
    } cases[] = {{"\"environment\": \"sky\"", BACKDROP_ENVIRONMENT},
                 {"\"environment\": \"sky\", \"background\": \"#102030\"", BACKDROP_COLOR},
                 {"\"environment\": \"studio\"", BACKDROP_COLOR}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Preset *preset = post_fixture_preset(cases[i].members, NULL);
        assert_int_equal(preset->backdrop, cases[i].backdrop);
        preset_free(preset);
    }
}

static void it_is_filtered_again_only_when_its_light_changes(void **state) {
    Preset *preset = post_fixture_preset(
        "\"environment\": {\"rotation\": {\"keys\": [[0, 0], [1, 90]]}, "
        "\"intensity\": {\"keys\": [[0, 1], [1, 2]]}, \"lamps\": {\"keys\": [[1, 1], [2, 3]]}}",
        NULL);
    TextureCache *textures = texture_cache_create();
    EnvironmentLight *environment = environment_light_create();
    GLuint query, drawn;
    glGenQueries(1, &query);
    for (int time = 0; time < 3; time++) {
        Error error = {0};
        preset_set_time(preset, time);
        glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
        assert_true(environment_light_update(environment, preset, textures, &error));
        glEndQuery(GL_ANY_SAMPLES_PASSED);
        glGetQueryObjectuiv(query, GL_QUERY_RESULT, &drawn);
        assert_int_equal(drawn, time != 1);
    }
    glDeleteQueries(1, &query);
    environment_light_destroy(environment);
    texture_cache_destroy(textures);
    preset_free(preset);
}

static double cloud_cover(double clouds) {
    char *json = string_format("{\"type\": \"sky\", \"clouds\": %g}", clouds);
    vec3s *covers = probe_sphere(json, "vec3(cloud_layer(d, 0.0, d).a)", 2000);
    double sum = 0;
    for (int i = 0; i < 800; i++)
        sum += covers[i].x / 800;
    free(covers);
    free(json);
    return sum;
}

static void clouds_cover_from_nothing_to_nearly_all(void **state) {
    assert_near(cloud_cover(0), 0, 0);
    assert_near(cloud_cover(0.5), 0.45, 0.15);
    assert_near(cloud_cover(1), 0.95, 0.05);
}

// ---- Pictures in which each pixel's colour is its direction

static void paint_direction(Image *image, int x, int y, vec3s direction) {
    for (int c = 0; c < 3; c++) {
        double linear = 0.5 + 0.4 * v3_normalize(direction).raw[c],
               value = 1.055 * pow(linear, 1 / 2.4) - 0.055;
        if (image->type == SAMPLE_U8)
            ((uint8_t *)image_row(image, y))[3 * x + c] = (uint8_t)lround(255 * value);
        else
            ((uint16_t *)image_row(image, y))[3 * x + c] = (uint16_t)lround(65535 * value);
    }
}

// What a camera at the centre photographs, looking along `forward`.
static void paint_face(Image *image, int column, int row, vec3s forward, vec3s up) {
    for (int y = 0; y < FACE; y++) {
        for (int x = 0; x < FACE; x++) {
            vec3s across = v3_madd(forward, v3_cross(forward, up), (float)(2 * x + 1) / FACE - 1);
            paint_direction(image, column * FACE + x, row * FACE + y,
                            v3_madd(across, up, 1 - (float)(2 * y + 1) / FACE));
        }
    }
}

static const struct {
    const char *name;
    vec3s forward, up;
    int column, row; // in a lying cross
} faces[] = {
    {"right", {{1, 0, 0}}, {{0, 1, 0}}, 2, 1},  {"left", {{-1, 0, 0}}, {{0, 1, 0}}, 0, 1},
    {"top", {{0, 1, 0}}, {{0, 0, 1}}, 1, 0},    {"bottom", {{0, -1, 0}}, {{0, 0, -1}}, 1, 2},
    {"front", {{0, 0, -1}}, {{0, 1, 0}}, 1, 1}, {"back", {{0, 0, 1}}, {{0, 1, 0}}, 3, 1},
};

static Image blank(int width, int height, SampleType type) {
    return (Image){width, height, 3, type,
                   .pixels = mem_alloc(3 * (size_t)width * (size_t)height, type)};
}

static void assert_shows_directions(const char *environment) {
    vec3s *seen = probe_sphere(environment, BACKDROP, 4000),
          *lit = probe_sphere(environment, IRRADIANCE, PROBES);
    for (int i = 0; i < 4000; i++)
        assert_color(seen[i], v3_madd(v3(0.5f, 0.5f, 0.5f), spiral(i, 4000), 0.4f), 0.007);
    for (int i = 0; i < PROBES; i++)
        assert_color(lit[i], v3_madd(v3(0.5f, 0.5f, 0.5f), spiral(i, PROBES), 0.4f * 2 / 3), 0.004);
    free(seen);
    free(lit);
}

static void assert_file_shows_directions(const char *name, Image *image) {
    write_png(name, image);
    image_free(image);
    char *json = string_format("{\"type\": \"image\", \"file\": \"%s\"}", name);
    assert_shows_directions(json);
    free(json);
}

static void crosses_have_no_seam_and_no_mirrored_face(void **state) {
    Image lying = blank(4 * FACE, 3 * FACE, SAMPLE_U8),
          standing = blank(3 * FACE, 4 * FACE, SAMPLE_U16);
    Image row = blank(6 * FACE, FACE, SAMPLE_U8);
    for (int i = 0; i < 6; i++) {
        paint_face(&lying, faces[i].column, faces[i].row, faces[i].forward, faces[i].up);
        paint_face(&row, i, 0, faces[i].forward, faces[i].up);
        if (i < 5)
            paint_face(&standing, faces[i].column, faces[i].row, faces[i].forward, faces[i].up);
    }
    paint_face(&standing, 1, 3, v3(0, 0, 1), v3(0, -1, 0));
    assert_file_shows_directions("lying.png", &lying);
    assert_file_shows_directions("standing.png", &standing);
    assert_file_shows_directions("row.png", &row);
}

static void six_files_make_a_cube(void **state) {
    Text json = {0};
    text_append(&json, "{\"type\": \"image\", \"faces\": {");
    for (int i = 0; i < 6; i++) {
        Image face = blank(FACE, FACE, i == 2 ? SAMPLE_U16 : SAMPLE_U8);
        paint_face(&face, 0, 0, faces[i].forward, faces[i].up);
        write_png(faces[i].name, &face);
        image_free(&face);
        text_printf(&json, "\"%s\": \"%s\"%s", faces[i].name, faces[i].name, i < 5 ? ", " : "}}");
    }
    assert_shows_directions(text_string(&json));

    Image odd = blank(FACE, FACE + 1, SAMPLE_U8);
    write_png("top", &odd);
    image_free(&odd);
    char *members = string_format("\"environment\": %s", text_string(&json));
    assert_true(post_fixture_refuses(members, "top: it is 32x33"));
    free(members);
    text_free(&json);
}

static void a_panorama_has_no_seam_and_is_not_mirrored(void **state) {
    Image image = blank(256, 128, SAMPLE_U8);
    for (int y = 0; y < 128; y++) {
        for (int x = 0; x < 256; x++)
            paint_direction(&image, x, y,
                            toward(-360 * (x + 0.5) / 256, 90 - 180 * (y + 0.5) / 128));
    }
    assert_file_shows_directions("panorama.png", &image);
}

static void a_small_sun_in_a_radiance_file_keeps_its_energy(void **state) {
    enum { WIDTH = 2048, HEIGHT = 1024 };
    Text hdr = {0};
    text_printf(&hdr, "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y %d +X %d\n", HEIGHT, WIDTH);
    uint8_t(*pixels)[4] = mem_alloc(WIDTH * HEIGHT, 4);
    for (int c = 0; c < 4; c++)
        pixels[400 * WIDTH + 701][c] = c < 3 ? 128 : 128 + 16; // 2^15
    text_append_bytes(&hdr, pixels, WIDTH * HEIGHT * 4);
    free(pixels);
    write_bytes("sun.hdr", hdr.items, hdr.count);
    text_free(&hdr);
    const char *json = "{\"type\": \"image\", \"file\": \"sun.hdr\"}";
    vec3s sun = toward(-360 * 701.5 / WIDTH, 90 - 180 * 400.5 / HEIGHT);
    double facing = 32768 * pow(M_PI / HEIGHT, 2) * sqrtf(1 - sun.y * sun.y) / M_PI;
    // Nine harmonics overshoot a point of light by a sixteenth.
    assert_near(environment_at(json, IRRADIANCE, sun).y / facing, 17 / 16.0, 0.1);
}

static void pictures_of_no_known_shape_are_refused(void **state) {
    Image image = blank(50, 40, SAMPLE_U8);
    const char *path = "odd.png";
    write_png(path, &image);
    image_free(&image);
    char *members = string_format("\"environment\": {\"type\": \"image\", \"file\": \"%s\"}", path);
    assert_true(post_fixture_refuses(members, "odd.png is 50x40"));
    free(members);
    members = string_format(
        "\"environment\": {\"type\": \"image\", \"faces\": {\"right\": \"%s\"}}", path);
    assert_true(post_fixture_refuses(members, "\"left\" is missing"));
    free(members);
    assert_true(post_fixture_refuses("\"environment\": \"image\"", "either `file` or `faces`"));
}

static int setup(void **state) {
    return scratch_setup(state) || gl_setup(state);
}

static int teardown(void **state) {
    return post_fixture_teardown(state) || scratch_teardown(state);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(uniform_is_exact_and_none_is_black),
        cmocka_unit_test(filtering_agrees_with_the_integrals),
        cmocka_unit_test(the_atlas_has_no_seam_at_its_folds),
        cmocka_unit_test(the_studio_exposes_and_models_white_from_every_side),
        cmocka_unit_test(the_studio_s_lamps_stay_out_of_its_backdrop),
        cmocka_unit_test(rotation_and_intensity_apply_to_everything),
        cmocka_unit_test(blur_softens_the_backdrop_alone),
        cmocka_unit_test(the_sky_is_blue_at_noon_and_red_toward_a_sunset),
        cmocka_unit_test(the_sun_shines_like_a_light_unless_there_are_lights),
        cmocka_unit_test(a_place_is_its_own_background_by_default),
        cmocka_unit_test(it_is_filtered_again_only_when_its_light_changes),
        cmocka_unit_test(clouds_cover_from_nothing_to_nearly_all),
        cmocka_unit_test(crosses_have_no_seam_and_no_mirrored_face),
        cmocka_unit_test(six_files_make_a_cube),
        cmocka_unit_test(a_panorama_has_no_seam_and_is_not_mirrored),
        cmocka_unit_test(a_small_sun_in_a_radiance_file_keeps_its_energy),
        cmocka_unit_test(pictures_of_no_known_shape_are_refused),
    };
    return cmocka_run_group_tests(tests, setup, teardown);
}
