// The shape of a pore, along a line through the middle of one regular cell.
#include <stdlib.h>

#include "params/block.h"
#include "support/gl.h"
#include "support/texels.h"
#include "support/unit.h"

enum { STEPS = 2000 };

// From the middle to the inscribed circle.
static Texel *profile(const char *keys, double time) {
    Block *pores = texture_of("{'type': 'pores', 'grid': 'quad', 'tiles': 1, 'distortion': 0, "
                              "'wrinkles': 0, 'variation': 0, %s}",
                              keys);
    Lookups line = {STEPS, 1, {{0.5f, 0}}, {{0.5f, 1}}, .moment = {.time = time}};
    Texel *texels = texels_of(pores, &line);
    block_free(pores);
    return texels;
}

// From the inside out.
static int find_crests(const Texel *texels, int crests[STEPS]) {
    int count = 0;
    for (int i = 1; i < STEPS; i++)
        if (texels[i - 1].normal.x < 0 && texels[i].normal.x > 0)
            crests[count++] = i;
    return count;
}

static void lip_is_a_rounded_cubic(void **state) {
    (void)state;
    Texel *texels = profile("'size': 0.6, 'pulse': 0", 0);
    for (int i = 6 * STEPS / 10; i < STEPS; i++) {
        double u = ((i + 0.5) / STEPS - 0.6) / 0.4, rounded = (hypot(u, 1) - 1) / (M_SQRT2 - 1);
        assert_near(texels[i].height, 0.68 + 0.26 * pow(1 - rounded, 3), 1e-3);
    }
    free(texels);
}

static void each_ring_steps_down_toward_a_black_throat(void **state) {
    (void)state;
    Texel *texels = profile("'rings': 6, 'pulse': 0", 0);
    int crests[STEPS];
    assert_int_equal(find_crests(texels, crests), 6);
    for (int i = 1; i < 6; i++) {
        const Texel *inner = &texels[crests[i - 1]], *outer = &texels[crests[i]];
        assert_near(outer->height - inner->height, 0.94 / 6, 1e-3);
        assert_true(inner->color.r < outer->color.r && inner->ao < outer->ao);
    }
    assert_near(texels[0].height, 0, 1e-6);
    assert_near(texels[0].color.r, 0, 1e-6);
    assert_true(texels[crests[5]].roughness < texels[STEPS - 1].roughness);
    free(texels);
}

static void rings_never_cross_and_the_height_never_jumps(void **state) {
    (void)state;
    for (int second = 0; second < 66; second++) {
        Texel *texels = profile("'rings': 6, 'pulse': 2, 'size': 0.9", 1.1 * second);
        int crests[STEPS];
        assert_int_equal(find_crests(texels, crests), 6);
        for (int i = 1; i < STEPS; i++) {
            assert_near(texels[i].height, texels[i - 1].height, 0.03);
            assert_true(texels[i].normal.z > 0);
        }
        free(texels);
    }
}

static float rim_at(double time) {
    Texel *texels = profile("'period': 4, 'size': 0.7", time);
    int crests[STEPS] = {0}, count = find_crests(texels, crests);
    free(texels);
    assert_int_equal(count, 3);
    return (float)crests[2] / STEPS;
}

static void rim_breathes_on_a_sine(void **state) {
    (void)state;
    assert_near(hypotf(rim_at(0) - 0.7f, rim_at(1) - 0.7f), 0.06 * 0.7, 1e-3);
    assert_near(rim_at(0.5) + rim_at(2.5), 2 * 0.7, 1e-3);
}

// Lobes, lean and size differ from cell to cell, and none may reach the border.
static void neighbours_meet_without_a_step(void **state) {
    (void)state;
    Block *pores = texture_of("{'type': 'pores', 'tiles': [9, 10], 'size': 0.9, 'variation': 1, "
                              "'wrinkles': 1, 'pulse': 2, 'distortion': 0.24}");
    for (int spherical = 0; spherical < 2; spherical++) {
        Texel *texels = texels_of(pores, &(Lookups){4000, 9, .spherical = spherical});
        int borders = 0;
        for (int i = 1; i < 4000 * 9; i++)
            if (i % 4000 && !same_cell(&texels[i], &texels[i - 1])) {
                assert_near(texels[i].height, texels[i - 1].height, 0.02);
                borders++;
            }
        assert_true(borders > 60);
        free(texels);
    }
    block_free(pores);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lip_is_a_rounded_cubic),
        cmocka_unit_test(each_ring_steps_down_toward_a_black_throat),
        cmocka_unit_test(rings_never_cross_and_the_height_never_jumps),
        cmocka_unit_test(rim_breathes_on_a_sine),
        cmocka_unit_test(neighbours_meet_without_a_step),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
