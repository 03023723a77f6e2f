// Examples and seeded property tests of sweeps and of the names of outputs.
#include "support/unit.h"

#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "base/table.h"
#include "job/sweep.h"
#include "output/output_name.h"

enum { ROUNDS = 500 };

static uint64_t seed;

static int below(int limit) {
    return (int)(hash_unit(seed++) * (float)limit);
}

static void assert_values(const char *text, const char *expected) {
    Sweeps sweeps = {0};
    Text values = {0};
    assert_true(sweeps_add(&sweeps, text, &(Error){0}));
    for (size_t i = 0; i < sweeps_combinations(&sweeps); i++)
        text_printf(&values, "%s%s", i ? " " : "", sweeps_value(&sweeps, i, 0));
    assert_string_equal(text_string(&values), expected);
    text_free(&values);
    sweeps_free(&sweeps);
}

static void sweeps_take_lists_and_spans(void **state) {
    (void)state;
    assert_values("a=hex,quad", "hex quad");
    assert_values("a=[8,8],[4,[2,1]],{\"b\":1,\"c\":2}", "[8,8] [4,[2,1]] {\"b\":1,\"c\":2}");
    assert_values("a=\"x,\\\"y\",z", "\"x,\\\"y\" z");
    assert_values("a=../up.png,b..c", "../up.png b..c");
    assert_values("a=-0.3..0.3:7", "-0.3 -0.2 -0.1 0 0.1 0.2 0.3");
    assert_values("a=3..1:3,10", "3 2 1 10");
    assert_values("a=10000001..10000002:3", "10000001 10000001.5 10000002");
    assert_values("a=5..9:1", "5");
}

static void bad_sweeps_are_refused(void **state) {
    (void)state;
    const char *const bad[] = {
        "",         "a",          "=1",       "a=",      "a=1,,2",       "a=1,",        "a=1..2",
        "a=1..2:0", "a=1..2:1.5", "a=1..x:3", "taken=1", "a=0..1:60000", "a=1..1e999:2"};
    Sweeps sweeps = {0};
    assert_true(sweeps_add(&sweeps, "taken=1,2", &(Error){0}));
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        Error error = {0};
        assert_false(sweeps_add(&sweeps, bad[i], &error));
        assert_int_equal(error.status, STATUS_BAD_INPUT);
        error_clear(&error);
    }
    sweeps_free(&sweeps);
}

static void spans_are_even_and_multiply_to_distinct_labels(void **state) {
    (void)state;
    for (int round = 0; round < ROUNDS; round++) {
        double from = (below(2000) - 1000) / 8.0, to = from + (1 + below(1000)) / 128.0;
        int count = 2 + below(9), others = 1 + below(4);
        char *first = string_format("a.b=%.17g..%.17g:%d", from, to, count);
        char *second = string_format("c.0=1..%d:%d", others, others);
        Sweeps sweeps = {0};
        assert_true(sweeps_add(&sweeps, first, &(Error){0}) &&
                    sweeps_add(&sweeps, second, &(Error){0}));
        assert_int_equal(sweeps_combinations(&sweeps), count * others);
        Table labels = {0};
        for (int i = 0; i < count * others; i++) {
            double step = (to - from) / (count - 1);
            int place = i / others;
            assert_near(strtod(sweeps_value(&sweeps, (size_t)i, 0), NULL), from + step * place,
                        step * 1e-4);
            char *label = sweeps_label(&sweeps, (size_t)i);
            assert_true(string_starts_with(label, "b=") && strstr(label, "_c.0="));
            assert_int_equal(table_intern(&labels, hash_string(0, label), (uint32_t)i), i);
            free(label);
        }
        table_free(&labels);
        sweeps_free(&sweeps);
        free(first);
        free(second);
    }
}

static char *name_of(const char *pattern, NameFields fields) {
    Output output;
    assert_true(output_parse(pattern, &output, &(Error){0}));
    return output_name(&output, &fields);
}

static void names_follow_the_table(void **state) {
    (void)state;
    const NameFields frame = {"lab", "color", "", .number = 7};
    const NameFields still = {"lab", "color", "", .single = true};
    const NameFields baked = {"pores", "normal", "a=1", .names_map = true, .number = 12345};
    const struct {
        const char *pattern;
        NameFields fields;
        const char *expected;
    } cases[] = {
        {"dir/", frame, "dir/lab_0007.png"},
        {"dir", still, "dir/lab.png"},
        {"C#/", baked, "C#/pores_a=1_normal_12345.png"},
        {"f_###.png", frame, "f_007.png"},
        {"f_###.png", still, "f_000.png"},
        {"#1/take#2_##.PNG", frame, "#1/take#2_07.PNG"},
        {"a.b.png", still, "a.b.png"},
        {"a.b.png", frame, "a.b_0007.png"},
        {"{name}/{sweep}/{map}#.png", baked, "pores/a=1/normal12345.png"},
        {"{sweep}/{name}.mp4", still, "./lab.mp4"},
        {"100%s{}.apng", still, "100%s{}.apng"},
        {"-", frame, "-"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *name = name_of(cases[i].pattern, cases[i].fields);
        assert_string_equal(name, cases[i].expected);
        free(name);
    }
    const char *const bad[] = {"", "a.tif", "f_###", "{nmae}.png", "f_##.mp4"};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        Error error = {0};
        assert_false(output_parse(bad[i], &(Output){0}, &error));
        error_clear(&error);
    }
}

static void a_name_stays_text_and_in_its_folder(void **state) {
    (void)state;
    const char *const pieces[] = {"/", "..", ".", "#", "{map}", "%n", " ", "a", "é"};
    for (int round = 0; round < ROUNDS; round++) {
        Text name = {0};
        for (int count = 1 + below(4); count--;)
            text_append(&name, pieces[below(COUNT_OF(pieces))]);
        char *path =
            name_of("out/{name}/##.png", (NameFields){name.items, "color", "", .number = 3});
        assert_int_equal(strlen(path), strlen("out//03.png") + name.count);
        assert_string_equal(strchr(path + strlen("out/"), '/'), "/03.png");
        assert_null(strstr(path, "/../"));
        free(path);
        text_free(&name);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sweeps_take_lists_and_spans),
        cmocka_unit_test(bad_sweeps_are_refused),
        cmocka_unit_test(spans_are_even_and_multiply_to_distinct_labels),
        cmocka_unit_test(names_follow_the_table),
        cmocka_unit_test(a_name_stays_text_and_in_its_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
