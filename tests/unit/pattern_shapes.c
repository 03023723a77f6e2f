// Each simple pattern against its formula, and what any texture can be put through.
#include <stdlib.h>

#include "params/block.h"
#include "support/gl.h"
#include "support/texels.h"
#include "support/unit.h"
#include "textures/flatten.h"

enum { SIDE = 60, PIXELS = SIDE * SIDE };

#define RED_ON_BLACK "'colors': [[1, 0, 0], [0, 0, 0]]"
#define EACH_TEXEL(i, uv, lookups)                                                                 \
    for (int i = 0; i < PIXELS && (uv = lookup_uv(&(lookups), i % SIDE, i / SIDE), true); i++)

static const Lookups plain = {SIDE, SIDE, {{0.001f, 0.002f}}};

static Texel *sample(Block *texture, Lookups lookups) {
    Texel *texels = texels_of(texture, &lookups);
    block_free(texture);
    return texels;
}

static bool is_even_square(double u, double v) {
    return lround(floor(5 * u) + floor(3 * v)) % 2 == 0;
}

static void checker_shows_its_first_colour_on_even_squares(void **state) {
    (void)state;
    Lookups lookups = {SIDE, SIDE, {{-1, -1}}, {{3, 3}}};
    Texel *texels =
        sample(texture_of("{'type': 'checker', 'tiles': [5, 3], " RED_ON_BLACK "}"), lookups);
    vec2s uv;
    EACH_TEXEL(i, uv, lookups) {
        assert_near(texels[i].color.r, is_even_square(uv.x, uv.y), 0);
        assert_near(texels[i].normal.z, 1, 0);
        assert_int_equal(texels[i].cell[0], (int)(5 * (uv.x - floorf(uv.x))));
    }
    free(texels);
}

static void checker_is_its_mean_over_the_footprint(void **state) {
    (void)state;
    enum { ACROSS = 50 };
    Lookups lookups = {SIDE, SIDE, .footprint = {{0.07f, 0.8f}}};
    Texel *texels =
        sample(texture_of("{'type': 'checker', 'tiles': [5, 3], " RED_ON_BLACK "}"), lookups);
    vec2s uv;
    EACH_TEXEL(i, uv, lookups) {
        int even = 0;
        for (int y = 0; y < ACROSS; y++)
            for (int x = 0; x < ACROSS; x++)
                even += is_even_square(uv.x + 0.07 * ((x + 0.5) / ACROSS - 0.5),
                                       uv.y + 0.8 * ((y + 0.5) / ACROSS - 0.5));
        assert_near(texels[i].color.r, (double)even / (ACROSS * ACROSS), 0.025);
    }
    free(texels);
}

static void bricks_lie_in_shifted_courses(void **state) {
    (void)state;
    Texel *texels =
        sample(texture_of("{'type': 'bricks', 'tiles': [2, 3], 'shift': 0.3, 'wear': 0, "
                          "'mortar': 0.2, 'proportion': 3, 'mortar_color': [0, 0, 0]}"),
               plain);
    vec2s uv;
    EACH_TEXEL(i, uv, plain) {
        float course = 3 * uv.y, along = 2 * uv.x - 0.3f * floorf(course);
        float joint = minf(3 * fabsf(remainderf(along, 1)), fabsf(remainderf(course, 1)));
        assert_int_equal(texels[i].color.r == 0, joint < 0.1f);
        assert_int_equal(texels[i].cell[0], (int)(along + 2) % 2);
        if (joint < 0.1f || joint > 0.2f)
            assert_near(texels[i].height, joint < 0.1f ? 0.1 : 0.85, 1e-5);
    }
    free(texels);
}

static void tiles_have_grout_of_the_stated_width(void **state) {
    (void)state;
    for (int hex = 0; hex < 2; hex++) {
        Texel *texels = sample(texture_of("{'type': 'tiles', 'grid': '%s', 'tiles': [3, 2], "
                                          "'grout': 0.3, 'grout_color': [0, 0, 0]}",
                                          hex ? "hex" : "quad"),
                               (Lookups){SIDE, SIDE, .footprint = {{0.02f, 0.03f}}});
        double glazed = 0;
        for (int i = 0; i < PIXELS; i++) {
            glazed += (0.9 - texels[i].roughness) / 0.68 / PIXELS;
            if (texels[i].color.g < 1e-6f)
                assert_near(texels[i].height, 0, 1e-3);
        }
        assert_near(glazed, 0.7 * 0.7, 0.01);
        free(texels);
    }
}

static void waves_are_a_sum_of_sines(void **state) {
    (void)state;
    Lookups lookups = {SIDE, SIDE, {{0.2f, 0.4f}}, {{0.2f, 0.2f}}, .moment = {.time = 0.5}};
    Texel *texels =
        sample(texture_of("{'type': 'waves', 'crests': [2, -3], 'rings': 9, 'period': 4, "
                          "'center': [0.3, 0.5], 'balance': 0.25, 'unevenness': 0}"),
               lookups);
    vec2s uv;
    EACH_TEXEL(i, uv, lookups) {
        double away = hypot(hypot(uv.x - 0.3, uv.y - 0.5), 0.01), t = 1 - away / 0.75;
        double rings = t * t * (3 - 2 * t) * sin(2 * M_PI * (9 * away - 0.125));
        double swell = sin(2 * M_PI * (2 * uv.x - 3 * uv.y - 0.125));
        assert_near(texels[i].height, 0.5 + 0.5 * (0.75 * swell + 0.25 * rings), 1e-4);
    }
    free(texels);
}

static void scanlines_have_their_count_and_their_bar_rolls_down(void **state) {
    (void)state;
    Texel *texels = sample(texture_of("{'type': 'scanlines', 'lines': 10, 'triads': 1, 'bar': 0.5, "
                                      "'period': 4, 'colors': [[0, 0, 0], [1, 1, 1]]}"),
                           (Lookups){3, 20, {{0, -0.025f}}, .moment = {.time = 1}});
    for (int y = 0; y < 20; y++) {
        double bar = pow(0.5 + 0.5 * cos(2 * M_PI * (y / 20.0 - 0.25)), 3);
        for (int x = 0; x < 3; x++) {
            const Texel *texel = &texels[3 * y + x];
            assert_near(texel->height, y % 2 * (0.5 + 0.5 * bar), 1e-4);
            assert_near(texel->color.raw[x], 1.9 * texel->height, 1e-4);
        }
    }
    free(texels);
}

static void billowy_noise_is_ridged_noise_upside_down(void **state) {
    (void)state;
    Texel *ridged = sample(texture_of("{'type': 'noise', 'octaves': 2, 'style': 'ridged'}"), plain);
    Texel *billowy =
        sample(texture_of("{'type': 'noise', 'octaves': 2, 'style': 'billowy'}"), plain);
    for (int i = 0; i < PIXELS; i++)
        assert_near(ridged[i].height + billowy[i].height, 1, 1e-5);
    free(ridged);
    free(billowy);
}

// Read at offset + rotate(repeat · uv), which here is (0.1 - 3v, 0.2 - 2u).
static void placement_moves_the_lookup_and_turns_the_normal(void **state) {
    (void)state;
    Block *original = texture_of("{'type': 'noise', 'octaves': 2}");
    Block *placed = texture_of("{'type': 'noise', 'octaves': 2, 'repeat': [-2, 3], 'rotation': 90, "
                               "'offset': [0.1, 0.2]}");
    Texel moved = texel_at(placed, SLOT_COLOR, 0.3f, 0.4f);
    Texel expected = texel_at(original, SLOT_COLOR, 0.1f - 1.2f, 0.2f - 0.6f);
    assert_near(moved.height, expected.height, 1e-4);
    assert_near(moved.normal.x, -expected.normal.y, 1e-4);
    assert_near(moved.normal.y, -expected.normal.x, 1e-4);
    block_free(original);
    block_free(placed);
}

static void repeating_equals_having_more_tiles(void **state) {
    (void)state;
    Lookups lookups = {SIDE, SIDE, .footprint = {{0.02f, 0.03f}}, .aspect = 2, .role = SLOT_HEIGHT};
    Texel *many = sample(texture_of("{'type': 'checker', 'tiles': [6, 4]}"), lookups);
    Texel *few = sample(texture_of("{'type': 'checker', 'tiles': 2, 'repeat': [3, 2]}"), lookups);
    for (int i = 0; i < PIXELS; i++)
        assert_near(texel_difference(&many[i], &few[i]), 0, 1e-3);
    free(many);
    free(few);
}

static void any_texture_flattens_to_a_picture(void **state) {
    (void)state;
    Error error = {0};
    TextureCache *cache = texture_cache_create();
    Block *waves = texture_of("{'type': 'waves'}");
    Lookups lookups = {SIDE, SIDE, .footprint = {{1.0f / SIDE, 1.0f / SIDE}}};
    for (SlotRole role = SLOT_COLOR; role <= SLOT_HEIGHT; role++)
        for (int second = 0; second < 2; second++) {
            lookups.moment.time = second;
            Texel *texels = texels_cached(cache, waves, &lookups);
            GLuint flat = 0;
            assert_true(texture_flatten(cache, waves, role, SIDE, &flat, &error));
            vec4s *pixels = texture_pixels(flat);
            for (int i = 0; i < PIXELS; i++) {
                float green = texels[i].color.g;
                const double expected[] = {green, 1.055 * pow(green, 1 / 2.4) - 0.055,
                                           0.5 + 0.5 * texels[i].normal.y, texels[i].height};
                assert_near(pixels[i].g, expected[role], 1e-3);
            }
            free(pixels);
            free(texels);
        }
    texture_cache_destroy(cache);
    block_free(waves);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(checker_shows_its_first_colour_on_even_squares),
        cmocka_unit_test(checker_is_its_mean_over_the_footprint),
        cmocka_unit_test(bricks_lie_in_shifted_courses),
        cmocka_unit_test(tiles_have_grout_of_the_stated_width),
        cmocka_unit_test(waves_are_a_sum_of_sines),
        cmocka_unit_test(scanlines_have_their_count_and_their_bar_rolls_down),
        cmocka_unit_test(billowy_noise_is_ridged_noise_upside_down),
        cmocka_unit_test(placement_moves_the_lookup_and_turns_the_normal),
        cmocka_unit_test(repeating_equals_having_more_tiles),
        cmocka_unit_test(any_texture_flattens_to_a_picture),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
