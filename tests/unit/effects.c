// Bloom, vignette, the tube, underwater, the shock wave and ambient occlusion.
#include "support/gl.h"
#include "support/post_fixture.h"
#include "support/unit.h"

#define EFFECT(type, members) "\"effects\": [{\"type\": \"" type "\", " members "}]"
#define TRANSPARENT "\"background\": \"transparent\", "
#define FLAT_TUBE(members) EFFECT("crt", "\"curvature\": 0, " members)

static void the_vignette_follows_its_formula(void **state) {
    Film film = film_create(60, 40, (vec4s){{0.4f, 0.4f, 0.4f, 0.5f}}, 1);
    const Image *picture = post_processed(
        &film, TRANSPARENT EFFECT(
                   "vignette",
                   "\"amount\": 0.9, \"radius\": 0.2, \"softness\": 0.7, \"color\": [0, 0, 1]"));
    for (int i = 0; i < 60 * 40; i += 7) {
        int x = i % 60, y = i / 60;
        double t = fmin(
            fmax((hypot((x + 0.5) / 60 - 0.5, (y + 0.5) / 40 - 0.5) * M_SQRT2 - 0.2) / 0.7, 0), 1);
        double shade = 0.9 * t * t * (3 - 2 * t);
        assert_near(picture_linear(picture, x, y).x, 0.8 * (1 - shade), 0.006);
        assert_near(picture_linear(picture, x, y).z, 0.8 + 0.2 * shade, 0.006);
        assert_int_equal(picture_sample(picture, x, y, 3), 128);
    }
    film_free(&film);
}

static void effects_run_in_the_order_listed(void **state) {
    const char *halve =
        "{\"type\": \"vignette\", \"amount\": 0.5, \"radius\": 0, \"softness\": 0.001}";
    const char *glow = "{\"type\": \"bloom\", \"threshold\": 0.5, \"intensity\": 1}";
    Film film = film_create(16, 16, grey(0.9f), 1);
    assert_near(picture_linear(post_processed(&film, "\"effects\": [%s, %s]", halve, glow), 3, 3).x,
                0.45, 0.005);
    assert_near(picture_linear(post_processed(&film, "\"effects\": [%s, %s]", glow, halve), 3, 3).x,
                0.65, 0.005);
    assert_near(
        picture_linear(post_processed(&film, "\"effects\": [%s, %s]", halve, halve), 3, 3).x, 0.225,
        0.005);
    film_free(&film);
}

// The energy of the glow around a square light, and its mean distance in picture heights.
static vec2s glow_of(int size, double radius) {
    Film film = film_create(size, size, grey(0), 1);
    int side = size / 32, corner = (size - side) / 2;
    film_paint(&film, corner, corner, side, side, grey(5), 1);
    const Image *picture = post_processed(
        &film,
        "\"exposure\": -5, " EFFECT("bloom", "\"intensity\": 6, \"threshold\": 2, \"radius\": %g"),
        radius);
    double energy = 0, reach = 0, lean = 0;
    for (int i = 0; i < size * size; i++) {
        int x = i % size, y = i / size;
        double glow = 32 * picture_linear(picture, x, y).x - film.color[4 * i];
        double dx = (x + 0.5) / size - 0.5, dy = (y + 0.5) / size - 0.5;
        energy += glow;
        reach += glow * hypot(dx, dy);
        lean += glow * (dx + 2 * dy);
    }
    assert_near(lean / energy, 0, 0.002);
    film_free(&film);
    return (vec2s){{(float)(energy / (side * side)), (float)(reach / energy)}};
}

static void bloom_adds_the_excess_and_looks_the_same_at_any_size(void **state) {
    vec2s small = glow_of(128, 0.2), large = glow_of(320, 0.2), narrow = glow_of(320, 0.14);
    assert_near(small.x, 6 * (5 - 2), 0.7);
    assert_near(large.x, 6 * (5 - 2), 0.7);
    assert_near(large.y, 0.0566, 0.0004);
    assert_near(small.y / large.y, 1, 0.1);
    assert_near(narrow.y / large.y, 0.7, 0.07);
}

static void a_glow_shows_on_a_transparent_background(void **state) {
    Film film = film_create(64, 64, (vec4s){0}, FILM_FAR);
    film_paint(&film, 28, 28, 8, 8, (vec4s){{9, 4.5f, 0, 1}}, 1);
    float opaque =
        picture_linear(post_processed(&film, EFFECT("bloom", "\"radius\": 0.2")), 38, 32).x;
    vec4s glow = picture_linear(
        post_processed(&film, TRANSPARENT EFFECT("bloom", "\"radius\": 0.2")), 38, 32);
    assert_true(opaque > 0.05);
    assert_near(glow.w, opaque, 0.005);
    assert_near(glow.x, 1, 0.01);
    assert_near(glow.y, 0.5, 0.01);
    film_free(&film);
}

static void the_tube_has_lines_and_stripes_of_mean_one(void **state) {
    Film film = film_create(72, 48, grey(0.4f), 1);
    const Image *picture =
        post_processed(&film, FLAT_TUBE("\"lines\": 4, \"scanlines\": 0.5, \"mask\": 0.3"));
    for (int i = 0; i < 72 * 48; i += 5) {
        int x = i % 72, y = i / 72;
        double line = 1 - 0.5 * cos(2 * M_PI * (y + 0.5) / 12);
        for (int c = 0; c < 3; c++) {
            double stripe = 1 + 0.3 * cos(2 * M_PI * (x + 0.5 - (2 + 4 * c)) / 12);
            assert_near(picture_linear(picture, x, y).raw[c], 0.4 * line * stripe, 0.006);
        }
    }
    film_free(&film);
}

static double tube_contrast(int lines, int moire) {
    Film film = film_create(8, 100, grey(0.4f), 1);
    const Image *picture = post_processed(
        &film, FLAT_TUBE("\"lines\": %d, \"moire\": %d, \"scanlines\": 1, \"mask\": 0"), lines,
        moire);
    double squares = 0;
    for (int y = 0; y < 100; y++)
        squares += pow(picture_linear(picture, 4, y).y / 0.4 - 1, 2);
    film_free(&film);
    return sqrt(squares / 50);
}

static void moire_is_a_choice(void **state) {
    assert_near(tube_contrast(24, 0), 1, 0.02);
    assert_near(tube_contrast(37, 0), 0.53, 0.02);
    assert_near(tube_contrast(93, 0), 0, 0.02);
    assert_near(tube_contrast(93, 1), 1, 0.02);
}

static void the_tube_bulges_and_fringes(void **state) {
    Film film = film_of_coordinates(80, 40);
    const Image *picture = post_processed(
        &film, TRANSPARENT EFFECT(
                   "crt", "\"scanlines\": 0, \"mask\": 0, \"curvature\": 0.8, \"fringe\": 0.1"));
    double u = 20.5 / 80 - 0.5, v = 7.5 / 40 - 0.5;
    assert_near(picture_linear(picture, 20, 32).x, 0.5 + u * (1 + 1.6 * v * v) - 0.05, 0.003);
    assert_near(picture_linear(picture, 20, 32).y, 0.5 + v * (1 + 1.6 * u * u), 0.003);
    assert_int_equal(picture_sample(picture, 2, 2, 3), 0);
    assert_in_range(picture_sample(picture, 40, 0, 3), 250, 255);

    film_paint(&film, 0, 0, 80, 40, grey(0), 1);
    film_paint(&film, 40, 0, 1, 40, grey(1), 1);
    picture = post_processed(&film, FLAT_TUBE("\"scanlines\": 0, \"mask\": 0, \"fringe\": 0.1"));
    for (int c = 0; c < 3; c++)
        assert_int_equal(picture_sample(picture, 44 - 4 * c, 20, c), 255);
    film_free(&film);
}

// Where a pixel of film_of_coordinates(96, 48) came from, in picture heights from its own place.
static vec2s offset_at(const Image *picture, int x, int y) {
    vec4s from = picture_linear(picture, x, y);
    return (vec2s){{2 * from.x - ((float)x + 0.5f) / 48, from.y - 1 + ((float)y + 0.5f) / 48}};
}

static void underwater_sways_by_its_ripples_and_tints(void **state) {
    Film film = film_of_coordinates(96, 48);
    const Image *picture = post_process_aov(
        &film, AOV_COLOR, 0.3,
        EFFECT("underwater",
               "\"strength\": 0.08, \"wavelength\": 0.6, \"period\": 2, \"color\": [1, 1, 0.5]"));
    for (int x = 12; x < 48; x += 3) {
        for (int y = 13; y < 36; y += 4) {
            double a = 2 * M_PI * (x - 47.5) / 48 / 0.6, b = 2 * M_PI * (23.5 - y) / 48 / 0.6,
                   phase = 0.3 * M_PI;
            vec2s offset = offset_at(picture, x, y);
            assert_near(offset.x,
                        0.08 * (0.7 * sin(b + phase) + 0.3 * sin(1.3 * (a + b) - 2 * phase)),
                        0.007);
            assert_near(offset.y,
                        0.08 * (0.7 * sin(a + phase) + 0.3 * sin(1.3 * (a - b) - 2 * phase)),
                        0.005);
        }
        assert_near(offset_at(picture, x, 47).y, 0, 0.004);
    }
    assert_near(picture_linear(picture, 5, 5).z, 0.25, 0.003);
    film_free(&film);
}

static void the_shock_wave_is_a_ring_that_runs_outward(void **state) {
    static const char *const waves[] = {
        EFFECT("shockwave", "\"center\": [0.25, 0.4], \"radius\": 1.2, \"width\": 0.4, "
                            "\"strength\": 0.1, \"period\": 4"),
        EFFECT("shockwave", "\"center\": [0.25, 0.4], \"radius\": 1.2, \"width\": 0.4, "
                            "\"strength\": 0.1, \"progress\": 0.25")};
    Film film = film_of_coordinates(96, 48);
    for (int i = 0; i < 2; i++) {
        const Image *picture = post_process_aov(&film, AOV_COLOR, i ? 2 : 5, waves[i]);
        for (int x = 2; x < 20; x++) {
            double dx = (x + 0.5) / 48 - 0.5, dy = 13.5 / 48 - 0.4, reach = hypot(dx, dy);
            double t = fmin(fmax((reach - 0.3) / 0.2, -1), 1), peak = 16 / (25 * sqrt(5));
            double push = -0.075 * t * pow(1 - t * t, 2) / peak / fmax(reach, 0.2);
            assert_near(offset_at(picture, x, 34).x, push * dx, 0.004);
            assert_near(offset_at(picture, x, 34).y, push * dy, 0.003);
        }
    }
    film_free(&film);
}

// A floor one unit below the camera, which meets a wall at this depth.
static Film floor_and_wall(float wall) {
    Film film = film_create(96, 160, grey(0.8f), wall);
    for (int y = 80; y < 160; y++)
        film_paint(&film, 0, y, 96, 1, grey(0.8f), minf(160 / ((float)y - 79.5f), wall));
    return film;
}

static void occlusion_shades_a_crease_smoothly(void **state) {
    Film film = floor_and_wall(4); // the crease is at row 120
    const Image *picture = post_processed(&film, EFFECT("ambient_occlusion", "\"radius\": 0.15"));
    float crease = picture_linear(picture, 48, 118).x;
    assert_near(crease, 0.45, 0.02);
    for (int y = 90; y < 150; y++) {
        for (int x = 32; x < 64; x++)
            assert_near(picture_sample(picture, x, y, 0), picture_sample(picture, 48, y, 0), 2);
    }
    assert_near(picture_linear(picture, 48, 108).x, 0.65, 0.02);
    assert_near(picture_linear(picture, 48, 90).x, 0.8, 0.005);
    assert_near(picture_linear(picture, 48, 150).x, 0.8, 0.005);
    picture =
        post_processed(&film, EFFECT("ambient_occlusion", "\"radius\": 0.15, \"strength\": 2"));
    assert_near(picture_linear(picture, 48, 118).x, crease * crease / 0.8, 0.01);
    film_free(&film);
}

static void occlusion_leaves_planes_alone_and_makes_no_halo(void **state) {
    Film film = floor_and_wall(FILM_FAR);
    film_paint(&film, 31, 61, 30, 70, grey(0.8f), 1);
    const Image *picture = post_processed(&film, EFFECT("ambient_occlusion", "\"radius\": 0.1"));
    for (int i = 0; i < 96 * 160; i++)
        assert_int_equal(picture_sample(picture, i % 96, i / 96, 0), 231);
    film_free(&film);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_vignette_follows_its_formula),
        cmocka_unit_test(effects_run_in_the_order_listed),
        cmocka_unit_test(bloom_adds_the_excess_and_looks_the_same_at_any_size),
        cmocka_unit_test(a_glow_shows_on_a_transparent_background),
        cmocka_unit_test(the_tube_has_lines_and_stripes_of_mean_one),
        cmocka_unit_test(moire_is_a_choice),
        cmocka_unit_test(the_tube_bulges_and_fringes),
        cmocka_unit_test(underwater_sways_by_its_ripples_and_tints),
        cmocka_unit_test(the_shock_wave_is_a_ring_that_runs_outward),
        cmocka_unit_test(occlusion_shades_a_crease_smoothly),
        cmocka_unit_test(occlusion_leaves_planes_alone_and_makes_no_halo),
    };
    return cmocka_run_group_tests(tests, gl_setup, post_fixture_teardown);
}
