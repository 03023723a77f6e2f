// The public hashes and noise.
#include "support/gl.h"
#include "support/unit.h"
#include "textures/cell_table.h"

enum { SIDE = 64, PIXELS = SIDE * SIDE };

static vec4s pixels[PIXELS];

#define NOISE "#include <vitrine/noise.glsl>\n"

static void hash_is_even_and_the_same_in_c(void **state) {
    (void)state;
    glsl_use(NOISE
             "vec4 probe(vec2 uv) {\n"
             "    ivec2 key = ivec2(gl_FragCoord.xy) - 9;\n"
             "    return vec4(hash_vec2(key).x, hash_vec3(ivec3(key, 5)).y,\n"
             "                hash_vec3(key.x).z, hash_float(key.y) + hash_float(key));\n}\n");
    uniform_uint("vitrine_seed", 77);
    glsl_draw(SIDE, SIDE, pixels);
    int eighths[8] = {0};
    for (int i = 0; i < PIXELS; i++) {
        int x = i % SIDE - 9, y = i / SIDE - 9;
        assert_near(pixels[i].x, cell_random((CellKey){x, y, 0}, 77).x, 0);
        assert_near(pixels[i].y, cell_random((CellKey){x, y, 5}, 77).y, 0);
        assert_near(pixels[i].z, cell_random((CellKey){x, 0, 0}, 77).z, 0);
        assert_near(pixels[i].w - pixels[i].x, cell_random((CellKey){y, 0, 0}, 77).x, 1e-6);
        eighths[(int)(8 * pixels[i].x)]++;
    }
    for (int i = 0; i < 8; i++)
        assert_in_range(eighths[i], 440, 584);
}

static void cells_wrap_at_every_period(void **state) {
    (void)state;
    glsl_run(NOISE "vec4 probe(vec2 uv) {\n"
                   "    vec2 p = floor(gl_FragCoord.xy), period = p.yy + 1.0;\n"
                   "    vec2 cell = vec2((p.x - 32.0) * period.x, p.x - 32.0);\n"
                   "    return vec4(wrap_cell(cell, period), 0, 0);\n}\n",
             SIDE, SIDE, pixels);
    for (int i = 0; i < PIXELS; i++) {
        assert_near(pixels[i].x, 0, 0);
        assert_near(pixels[i].y, wrap_index(i % SIDE - 32, i / SIDE + 1), 0);
    }
}

static void slope_is_the_gradient(void **state) {
    (void)state;
    glsl_run(NOISE
             "vec4 probe(vec2 uv) {\n"
             "    vec3 p = vec3(9.0 * uv - 4.0, 7.0 * uv.x * uv.y), d = vec3(3, -4, 5) * 1e-3;\n"
             "    return vec4(gradient_noise(p + d) - gradient_noise(p - d),\n"
             "                2.0 * dot(noise_slope(p).yzw, d),\n"
             "                gradient_noise((p + d).xy) - gradient_noise((p - d).xy),\n"
             "                2.0 * dot(noise_slope(p.xy).yz, d.xy));\n}\n",
             SIDE, SIDE, pixels);
    for (int i = 0; i < PIXELS; i++) {
        assert_near(pixels[i].x, pixels[i].y, 2e-5);
        assert_near(pixels[i].z, pixels[i].w, 2e-5);
    }
}

static void noise_is_centred_and_bounded(void **state) {
    (void)state;
    glsl_run(NOISE "vec4 probe(vec2 uv) {\n"
                   "    vec3 p = vec3(91.7 * uv, 53.1 * uv.x * uv.y);\n"
                   "    return vec4(gradient_noise(p.xy), gradient_noise(p),\n"
                   "                tiling_noise_slope(p.xy, ivec2(99), 1, 0.3).x,\n"
                   "                noise_slope(p, 0.3).x);\n}\n",
             SIDE, SIDE, pixels);
    for (int c = 0; c < 4; c++) {
        double sum = 0, squares = 0;
        for (int i = 0; i < PIXELS; i++) {
            assert_near(pixels[i].raw[c], 0, 1);
            sum += pixels[i].raw[c];
            squares += pixels[i].raw[c] * pixels[i].raw[c];
        }
        assert_near(sum / PIXELS, 0, 0.01);
        assert_near(sqrt(squares / PIXELS), c % 2 ? 0.19 : 0.176, 0.008);
    }
}

static void octaves_halve_and_double(void **state) {
    (void)state;
    vec4s flat = glsl_value(NOISE "const vec2 p = vec2(0.3, 5.6);\n",
                            "vec3(fractal_noise(p, 2), gradient_noise(p), "
                            "gradient_noise(2.0 * p + 17.3))");
    vec4s solid = glsl_value(NOISE "const vec3 p = vec3(0.3, 5.6, -1.2);\n",
                             "vec3(fractal_noise(p, 2), gradient_noise(p), "
                             "gradient_noise(2.0 * p + 17.3))");
    assert_near(flat.x, (2 * flat.y + flat.z) / 3, 1e-5);
    assert_near(solid.x, (2 * solid.y + solid.z) / 3, 1e-5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hash_is_even_and_the_same_in_c),
        cmocka_unit_test(cells_wrap_at_every_period),
        cmocka_unit_test(slope_is_the_gradient),
        cmocka_unit_test(noise_is_centred_and_bounded),
        cmocka_unit_test(octaves_halve_and_double),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
