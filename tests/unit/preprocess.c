#include <stdlib.h>

#include "glsl/condition.h"
#include "glsl/preprocess.h"
#include "support/shader_fixture.h"
#include "support/unit.h"
#include "user_shaders/files.h"

static UserGlsl expanded;
static Error error;

static bool expands(const char *text) {
    user_glsl_free(&expanded);
    error_clear(&error);
    UserSource source = {&(UserText){"top.glsl", text}, 1, (const char *const[]){"lib"}, 1};
    return preprocess_user(&source, &expanded, &error);
}

static int occurrences(const char *word) {
    int count = 0;
    for (const char *at = text_string(&expanded.glsl); (at = strstr(at, word)); at++)
        count++;
    return count;
}

static void assert_fault(const char *text, const char *words) {
    assert_false(expands(text));
    assert_int_equal(error.status, STATUS_BAD_INPUT);
    if (!strstr(text_string(&error.message), words))
        fail_msg("no \"%s\" in: %s", words, text_string(&error.message));
}

static void decides_conditions_as_c_does(void **state) {
    Macros macros = {0};
    const char *defines[] = {"TWO 1 + 1", "SELF SELF", "CALL(x) 1", "EMPTY"};
    for (size_t i = 0; i < COUNT_OF(defines); i++)
        macros_set(&macros, token_first(defines[i]), TRUTH_YES);
    macros_set(&macros, token_first("UNSURE 1"), TRUTH_MAYBE);
    const char *cases[3][24] = {
        [TRUTH_NO] = {"if 0", "if NONE", "ifdef GL_ES", "ifndef EMPTY", "if 2 < 2", "if 2 > 2",
                      "if 1 && 0", "if 1 != 1", "if !defined(TWO)", "if 3 - 2 - 1", "if 2 & 1"},
        [TRUTH_MAYBE] = {"if", "if 1 +", "if (1", "if 1 1", "if 1 / 0", "if 1.5", "if SELF",
                         "if CALL(2)", "if UNSURE", "ifdef GL_ARB_gpu_shader5", "ifndef UNSURE",
                         "if 65536 * 65536", "if 1 << 40", "if EMPTY", "ifdef"},
        [TRUTH_YES] = {"if TWO * 3 == 4", "if defined TWO && !defined NONE", "if 2 <= 2",
                       "if 2 >= 2", "if 1 || 0 && 0", "if (1 | 6) == 7", "if (3 ^ 6) == 5",
                       "if -7 / 2 == -3", "if 7 % 4 == 3", "if 1 << 4 == 0x10", "if 64 >> 3 == 010",
                       "if ~0 == -1", "if __VERSION__ >= 300 // a comment",
                       "elif 1 /* \n */ + \\\n 0"}};
    for (Truth truth = TRUTH_NO; truth <= TRUTH_YES; truth++)
        for (const char **line = cases[truth]; *line; line++)
            if (condition_value(&macros, token_first(*line)) != truth)
                fail_msg("#%s", *line);
    free(macros.items);
}

static void searches_beside_the_file_and_then_the_folders(void **state) {
    write_text("lib/a.glsl", "#include \"b.glsl\"\n#include <c.glsl>\nfrom_a");
    write_text("lib/b.glsl", "inner_b");
    write_text("b.glsl", "outer_b");
    write_text("lib/c.glsl", "#pragma once\nfrom_c");
    assert_true(expands(" # include <a.glsl> // why\n#pragma include \"lib\\c.glsl\"\n"
                        "#include \"lib/../lib/c.glsl\"\n#include \"vitrine/math.glsl\""));
    assert_int_equal(occurrences("from_a") + occurrences("inner_b") + occurrences("from_c"), 3);
    assert_int_equal(occurrences("outer_b"), 0);
    assert_int_equal(expanded.files.count, 3);
    assert_string_equal(text_string(&expanded.library), "#include <vitrine/math.glsl>\n");
}

static void passes_over_includes_that_do_not_count(void **state) {
    assert_true(expands("// #include \"no\"\n/*\n#include \"no\"\n*/\n// \\\n#include \"no\"\n"
                        "#define A 2\n#if A == 1\n#include \"no\"\n#elif A == 2\nkept\n#elif 1\n"
                        "#include \"no\"\n#else\n#if 1\n#include \"no\"\n#endif\n#endif\n"
                        "#undef A\n#ifdef A\n#include \"no\"\n#endif"));
    assert_int_equal(occurrences("kept"), 1);
    assert_int_equal(occurrences("#error"), 0);
}

static void leaves_to_the_driver_what_only_it_knows(void **state) {
    write_text("half.glsl", "float half_of(float x) { return x / 2.0; }");
    write_text("a.glsl",
               "#ifdef GL_NO_such_thing\n#include \"no\"\n#include \"half.glsl\"\n#endif\n"
               "#ifdef GL_core_profile\n#include \"half.glsl\"\n#endif\n#include \"half.glsl\"\n"
               "void main() { gl_FragColor = vec4(half_of(0.4)); }");
    LOAD("a.glsl");
    assert_pixel(shader_fixture_draw(0), 0, 0, 0x33333333);
    write_text("a.glsl", "#ifdef GL_core_profile\n#include \"no\"\n#endif\nvoid main() {}");
    LOAD("a.glsl");
    assert_null(shader_fixture_draw(0));
    assert_message("a.glsl:2: ");
    assert_message("cannot find \"no\"");
}

static void reports_faults_at_their_lines(void **state) {
    write_text("one.glsl", "#include \"two.glsl\"");
    write_text("two.glsl", "\n#include \"one.glsl\"");
    assert_fault("#include \"one.glsl\"", "two.glsl:2: include cycle");
    assert_fault("\n\n#include \"no.glsl\"", "top.glsl:3: cannot find \"no.glsl\"");
    assert_fault("#include \"lib\"", "cannot find");
    assert_fault("#include \"/dev/zero\"", "cannot find");
    assert_fault("#include <vitrine/nois.glsl>", "noise.glsl");
    assert_fault("#include one.glsl", "expected a file name");
    assert_fault("#include <one.glsl\"", "expected a file name");
    assert_fault("a /*\n*/ b /* c\n", "top.glsl:2: this comment never ends");
    assert_fault("\n#if 1\n#if 0\n#endif\n", "top.glsl:2: this #if never ends");
    assert_fault("#else", "top.glsl:1: no #if");
}

static void refuses_includes_that_multiply(void **state) {
    for (int i = 0; i < 40; i++) {
        char *name = string_format("f%d", i);
        char *text = string_format(
            "#ifdef GL_X\n#include \"f%d\"\n#include \"f%d\"\n#endif\n//%9999s", i + 1, i + 1, "");
        write_text(name, text);
        free(text);
        free(name);
    }
    assert_fault("#include \"f0\"", "include less");
}

static void tells_shaders_from_what_they_include(void **state) {
    write_text("body.glsl", "void mainImage(out vec4 c, vec2 p) {}");
    write_text("variant.FRAG", "#define A\n#include \"body.glsl\"");
    write_text("helper.glsl", "// for main()\nfloat mainly() { return 1.0; }");
    write_text("preset.json", "{\"show\": \"renderpass\"}");
    assert_true(shader_has_entry_point("variant.FRAG"));
    assert_false(shader_has_entry_point("helper.glsl"));
    assert_false(shader_is_input("preset.json"));
    assert_false(shader_is_input("lib"));
}

static int teardown(void **state) {
    user_glsl_free(&expanded);
    error_clear(&error);
    return shader_fixture_teardown(state);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decides_conditions_as_c_does),
        cmocka_unit_test(searches_beside_the_file_and_then_the_folders),
        cmocka_unit_test(passes_over_includes_that_do_not_count),
        cmocka_unit_test(leaves_to_the_driver_what_only_it_knows),
        cmocka_unit_test(reports_faults_at_their_lines),
        cmocka_unit_test(refuses_includes_that_multiply),
        cmocka_unit_test(tells_shaders_from_what_they_include),
    };
    return cmocka_run_group_tests(tests, shader_fixture_setup, teardown);
}
