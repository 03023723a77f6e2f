#include "support/unit.h"

#include <stdlib.h>

#include "params/block.h"
#include "support/gl.h"
#include "support/texels.h"

enum { SIDE = 256 };

static Texel *heights(const char *settings, uint32_t seed) {
    Block *island = texture_of("{'type': 'island', 'octaves': 2, 'tiles': 3, %s}", settings);
    Texel *texels = texels_of(island, &(Lookups){SIDE, SIDE, .moment.seed = seed});
    block_free(island);
    return texels;
}

static void it_peaks_near_its_summit_and_falls_to_the_sea(void **state) {
    for (uint32_t seed = 0; seed < 4; seed++) {
        Texel *texels = heights("'coast': 1, 'summit': [0.45, 0.55]", seed);
        int highest = 0;
        for (int i = 0; i < SIDE * SIDE; i++) {
            assert_near(texels[i].height, 0.5, 0.5);
            highest = texels[i].height > texels[highest].height ? i : highest;
            if (i < SIDE || i % SIDE == 0)
                assert_near(texels[i].height, 0, 1e-3);
        }
        int x = highest % SIDE, y = highest / SIDE;
        assert_near(hypot(x - 0.45 * SIDE, y - 0.55 * SIDE), 0, 0.12 * SIDE);
        assert_true(texels[highest].height > 0.4f);
        free(texels);
    }
}

static void without_mountains_it_is_lowland(void **state) {
    Texel *texels = heights("'coast': 0, 'mountains': 0", 0);
    for (int x = SIDE / 3; x < 2 * SIDE / 3; x++)
        assert_near(texels[SIDE * SIDE / 2 + x].height, 0.195, 0.035);
    free(texels);
}

static void its_normals_are_the_gradient_of_its_heights(void **state) {
    Texel *texels = heights("'depth': 0.5", 0);
    double error = 0, total = 0;
    for (const Texel *at = texels + SIDE; at < texels + SIDE * (SIDE - 1); at++) {
        double du = 0.25 * SIDE * (at[1].height - at[-1].height);
        double dv = 0.25 * SIDE * (at[SIDE].height - at[-SIDE].height);
        error += hypot(du + at->normal.x / at->normal.z, dv + at->normal.y / at->normal.z);
        total += hypot(du, dv);
    }
    assert_near(error / total, 0, 0.01);
    free(texels);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_peaks_near_its_summit_and_falls_to_the_sea),
        cmocka_unit_test(without_mountains_it_is_lowland),
        cmocka_unit_test(its_normals_are_the_gradient_of_its_heights),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
