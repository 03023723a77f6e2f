// Users' shaders of one pass: dialects, uniforms, messages and warnings.
#include "support/shader_fixture.h"
#include "support/unit.h"

#define TOY(body) "void mainImage(out vec4 c, in vec2 p) { " body " }\n"

static const Image *drawn(const char *glsl) {
    write_text("a.glsl", glsl);
    LOAD("a.glsl");
    return shader_fixture_draw(0);
}

static void writes_the_picture_upright_and_as_it_is(void **state) {
    const Image *picture =
        drawn(TOY("c = vec4(2.0 * p.x, 2.0 * gl_FragCoord.y, 128.0 + 64.0 * "
                  "dFdy(p.y) + dFdyFine(p.y) + 2.0 * dFdyCoarse(p.y), 0) / 255.0;"));
    assert_pixel(picture, 0, 0, 0x0103C3FF);
    assert_pixel(picture, 3, 1, 0x0701C3FF);
    assert_true(picture->opaque);
    assert_string_equal(shader_fixture_messages(), "");
}

static void gives_shadertoys_uniforms(void **state) {
    write_text("a.glsl",
               TOY("vec3 v[] = vec3[](iResolution, vec3(iTime, iFrame, iFrameRate),"
                   "iMouse.xyz, iDate.yzw, vec3(iMouse.w, iDate.x - 2000.0, 100.0 * iTimeDelta),"
                   "vec3(iSampleRate / 441.0, iChannelTime[3], iGlobalTime));"
                   "c.rgb = v[int(p.x)] / 255.0;"));
    LOAD("a.glsl", "size=[6,2]", "fps=10", "shaders.mouse=[5,6]", "shaders.click=[7,8]",
         "shaders.date=[2031,3,9,16]");
    const Image *picture = shader_fixture_draw(3);
    const uint32_t expected[] = {0x060201FF, 0x031E0AFF, 0x050607FF,
                                 0x020913FF, 0x081F0AFF, 0x640303FF};
    for (int x = 0; x < 6; x++)
        assert_pixel(picture, x, 0, expected[x]);
    LOAD("a.glsl", "fps=10", "frames=20", "loop=true");
    assert_pixel(shader_fixture_draw(3), 1, 0, 0x010A0AFF);
}

static void starts_variables_and_out_parameters_at_zero(void **state) {
    assert_pixel(drawn("#define V vec3\nfloat global; void add(out V v) { v += 2.0; }\n"
                       "void mainImage(out vec4 O, vec2 U) { V a = V(9), b; add(a);\n"
                       "O += 1.0 / 255.0; for (float i; i++ < 3.0;) b += 1.0;\n"
                       "O.rgb += V(a.x, b.x, global += 4.0) / 255.0; }"),
                 0, 0, 0x030405FF);
}

static void takes_an_entry_point_that_is_a_macro(void **state) {
    assert_pixel(drawn("#define mainImage(O, U) O = vec4(U.x > 2.0)"), 3, 0, 0xFFFFFFFF);
}

static void runs_glsl_es_1(void **state) {
    const Image *picture =
        drawn("#version 100\n#extension GL_OES_standard_derivatives : enable\n"
              "#ifdef GL_ES\nprecision mediump float;\n#endif\n"
              "uniform vec2 u_resolution; uniform float u_time; varying highp vec2 v_texcoord;\n"
              "varying vec4 v_position, v_color; struct Shared { float filter, x; };\n"
              "float round(float x) { return 7.0; } mat2 inverse(mat2 m) { return m; }\n"
              "float smooth(float sample) { float buffer = sample; return buffer; }\n"
              "void main() { Shared common = Shared(u_resolution.x, 0.0);\n"
              "gl_FragColor = vec4(v_texcoord.x * 8.0 + v_color.r, 4.0 + 2.0 * v_position.y,\n"
              "smooth(common.filter) + round(0.1) * inverse(mat2(2))[0].x, 128) / 255.0; }");
    assert_pixel(picture, 3, 0, 0x08051280);
    assert_false(picture->opaque);
}

static void runs_glsl_es_3_and_desktop_glsl(void **state) {
    assert_pixel(drawn("#version 300 es\nprecision highp float;\nlayout(location = 0) in vec2 uv;\n"
                       "layout(location = 0) out highp vec3 result;\n"
                       "void main() { result = vec3(uv * vec2(8, 4), u_frame + 9) / 255.0; }"),
                 1, 1, 0x030109FF);
    assert_pixel(
        drawn("#version 120\n#extension GL_ARB_gpu_shader5 : enable\nuniform vec2 mouse;"
              "void main() { if (gl_FragCoord.x > 2.0) discard; gl_FragData[0] = vec4(1); }"),
        3, 0, 0);
    assert_pixel(shader_fixture_draw(0), 0, 0, 0xFFFFFFFF);
}

static void sets_and_animates_uniforms(void **state) {
    write_text("a.glsl", "uniform int n; uniform bool on; uniform mat2 m; uniform vec4 tint;\n"
                         "struct Lamp { float power; }; uniform Lamp lamps[2];\n"
                         "uniform float kept = 5.0, list[3], buffer;\n" TOY(
                             "c.rgb = vec3(on ? n : 0, m[1][0] + kept + tint.a + lamps[1].power, "
                             "list[2] + buffer) / 255.0;"));
    const char *values =
        "uniforms={\"n\":3,\"on\":true,\"m\":[1,2,3,4],\"tint\":\"#000000\","
        "\"lamps[1].power\":16,\"list\":[0,0,32],\"buffer\":{\"keys\":[[0,0],[2,8]]}}";
    LOAD("a.glsl", values, "uniforms.kept=6");
    assert_pixel(shader_fixture_draw(1), 0, 0, 0x031A24FF);
    LOAD("a.glsl", values);
    assert_pixel(shader_fixture_draw(2), 0, 0, 0x031928FF);
    assert_string_equal(shader_fixture_messages(), "");

    assert_null(LOAD("a.glsl", "uniforms.kepd=1", "uniforms.m=[1,2]", "uniforms.list[3]=1",
                     "uniforms.lamps[0].watts=1"));
    assert_message("did you mean \"kept\"");
    assert_message("give 4 numbers, not 2");
    assert_message("list has 3 items");
    assert_message("set by its members");
    assert_message("the uniform on has no value");
}

static void lets_the_presets_defines_override_the_shaders(void **state) {
    write_text("a.glsl", TOY("c.rgb = vec3(A, B, C) / 255.0;"));
    LOAD("a.glsl", "defines={\"A\":1,\"B\":2,\"C\":\"A + B\"}", "shaders.defines.B=4");
    assert_pixel(shader_fixture_draw(0), 0, 0, 0x010405FF);
}

static void keeps_users_names_apart_from_the_librarys(void **state) {
    write_text(
        "a.glsl",
        "#include <vitrine/hash.glsl>\n#define TAU 1.0\nconst float PI = 3.0;\n"
        "struct Ring { float PI; }; uniform float square; float step = 2.0;\n"
        "float saturate(float x) { return 9.0; } vec2 max(vec2 v) { return v; }\n" TOY(
            "c.rgb = vec3(Ring(PI).PI + max(square, step) + TAU, saturate(0.0) + vitrine_seed,"
            "100.0 * cycle(4.0)) / 255.0;"));
    LOAD("a.glsl", "uniforms.square=4", "seed=7");
    assert_pixel(shader_fixture_draw(1), 0, 0, 0x081019FF);
}

static void averages_samples_over_the_pixel(void **state) {
    write_text("a.glsl", TOY("c = vec4(p.x > 1.25, p.y > 0.75, p.x > 1.5 && p.y > 0.5, 0) * 0.8;"));
    LOAD("a.glsl", "samples=4");
    assert_pixel(shader_fixture_draw(0), 1, 1, 0x993333FF);
    assert_pixel(shader_fixture_draw(0), 3, 0, 0xCCCCCCFF);
}

static void names_the_users_file_and_line(void **state) {
    write_text("lib/b.glsl", "// é\r\n#if 0\r\n\r\n#endif\r\n#define A \\\r\n 1\r\n/*\r\n*/\r\n"
                             "float mine(out float x) { return missing; } // here");
    assert_null(drawn("#include <vitrine/math.glsl>\n#include \"lib/b.glsl\"\n"
                      "\n" TOY("c = mine(p);")));
    assert_int_equal(shader_fixture_status(), STATUS_BAD_INPUT);
    assert_message("lib/b.glsl:9: error: `missing' undeclared\n"
                   "    9 | float mine(out float x) { return missing; } // here");
    assert_message("a.glsl:4: error: no matching function for call to `mine(vec2)'");
}

static void blames_the_user_for_what_shows_only_later(void **state) {
    assert_null(drawn("\nvoid mainImage(out vec4 c, vec2 p) {\n c = vec4(1);\n"));
    assert_message("a.glsl:3: by the end of the file");
    assert_null(drawn("float f();\n" TOY("c = vec4(f());")));
    assert_int_equal(shader_fixture_status(), STATUS_BAD_INPUT);
    assert_message("a.glsl: ");
    assert_null(drawn("float f() { return f(); }\n" TOY("c = vec4(f());")));
    assert_int_equal(shader_fixture_status(), STATUS_BAD_INPUT);
    assert_message("a.glsl: error: function `float f()' has static recursion");
    assert_null(drawn(TOY("c =\xC2\xA0vec4(1);")));
    assert_message("no-break space");
    assert_null(drawn("// mainImage\nfloat f() { return 1.0; }"));
    assert_message("a.glsl has no entry point");
}

static void warns_once_of_pixels_that_are_not_finite(void **state) {
    const Image *picture =
        drawn(TOY("float z = iTime; c = vec4(p.x > 2.0 && p.y < 1.0 ? z / z : 0.2, 0.2,"
                  "p.x > 3.0 ? 1.0 / z : 0.0, z / z);"));
    assert_pixel(picture, 3, 1, 0x0033FFFF);
    assert_message("3 pixels are NaN or infinite in frame 0, the first at (3, 0)");
    size_t length = strlen(shader_fixture_messages());
    shader_fixture_draw(0);
    assert_int_equal(strlen(shader_fixture_messages()), length);
}

static void warns_of_loops_that_llvmpipe_cuts_short(void **state) {
    write_text("a.glsl", TOY("int i = 0; for (; i < iFrame; i++) c.a = fract(c.a * 1.1 + p.x);"
                             "c.r = float(i == iFrame);"));
    LOAD("a.glsl", "fps=1");
    assert_pixel(shader_fixture_draw(60000), 0, 0, 0xFF0000FF);
    assert_string_equal(shader_fixture_messages(), "");
    LOAD("a.glsl", "fps=1");
    // Mesa 25 has no such limit, and its loops run to their end.
    if (pixel_at(shader_fixture_draw(70000), 0, 0) == 0xFF0000FF)
        assert_string_equal(shader_fixture_messages(), "");
    else
        assert_message("8 pixels are cut short");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(writes_the_picture_upright_and_as_it_is),
        cmocka_unit_test(gives_shadertoys_uniforms),
        cmocka_unit_test(starts_variables_and_out_parameters_at_zero),
        cmocka_unit_test(takes_an_entry_point_that_is_a_macro),
        cmocka_unit_test(runs_glsl_es_1),
        cmocka_unit_test(runs_glsl_es_3_and_desktop_glsl),
        cmocka_unit_test(sets_and_animates_uniforms),
        cmocka_unit_test(lets_the_presets_defines_override_the_shaders),
        cmocka_unit_test(keeps_users_names_apart_from_the_librarys),
        cmocka_unit_test(averages_samples_over_the_pixel),
        cmocka_unit_test(names_the_users_file_and_line),
        cmocka_unit_test(blames_the_user_for_what_shows_only_later),
        cmocka_unit_test(warns_once_of_pixels_that_are_not_finite),
        cmocka_unit_test(warns_of_loops_that_llvmpipe_cuts_short),
    };
    return cmocka_run_group_tests(tests, shader_fixture_setup, shader_fixture_teardown);
}
