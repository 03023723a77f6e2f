// cmocka, with the headers that it wants first.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>

// Unlike assert_float_equal(), it fails on NaN and prints both values in full.
#define assert_near(actual, expected, tolerance)                                                   \
    do {                                                                                           \
        double actual_ = (actual), expected_ = (expected);                                         \
        if (!(fabs(actual_ - expected_) <= (tolerance)))                                           \
            fail_msg("%s is %.9g, not %.9g", #actual, actual_, expected_);                         \
    } while (0)

// For any type with x, y and z.
#define assert_vector(actual, ex, ey, ez, tolerance)                                               \
    do {                                                                                           \
        assert_near((actual).x, ex, tolerance);                                                    \
        assert_near((actual).y, ey, tolerance);                                                    \
        assert_near((actual).z, ez, tolerance);                                                    \
    } while (0)

// For a vec3s that is right but for rounding.
#define assert_vec3(v, x_, y_, z_) assert_near(v3_length(v3_sub(v, v3(x_, y_, z_))), 0, 1e-5)
