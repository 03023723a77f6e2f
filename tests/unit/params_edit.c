// Merging one preset over another, and PATH=VALUE.
#include "support/sample_checks.h"

static void presets_merge_as_the_manual_says(void **state) {
    static const char *const cases[][3] = {
        {"{'count': 1, 'rate': 2}", "{'rate': 3, 'flag': false}",
         "{'count': 1, 'rate': 3, 'flag': false}"},
        {"{'filling': {'level': 0}}", "{'filling': {'tint': 1}}",
         "{'filling': {'level': 0, 'tint': 1}}"},
        {"{'amount': {'keys': [[0, 1]]}}", "{'amount': {'amplitude': 0.1}}",
         "{'amount': {'amplitude': 0.1}}"},
        {"{'part': 'rod'}", "{'part': {'length': 3}}", "{'part': {'type': 'rod', 'length': 3}}"},
        {"{'part': {'size': 3}}", "{'part': {'type': 'ball'}}",
         "{'part': {'size': 3, 'type': 'ball'}}"},
        {"{'part': {'size': 3}}", "{'part': {'type': 'rod'}}", "{'part': {'type': 'rod'}}"},
        {"{'part': {'size': 3}}", "{'part': 'ball'}", "{'part': 'ball'}"},
        {"{'count': 9}", "{'count': null}", "{'count': null}"},
        {"{'parts': [{'name': 'a', 'size': 2}, 'rod']}",
         "{'parts': ['rod', {'name': 'a', 'slot': 'plain'}]}",
         "{'parts': [{'name': 'a', 'size': 2, 'slot': {'type': 'plain'}}, 'rod', 'rod']}"},
        {"{'parts': {'name': 'a', 'parts': {'name': 'b'}}}",
         "{'parts': {'name': 'a', 'parts': {'name': 'b', 'size': 2}}}",
         "{'parts': [{'name': 'a', 'parts': [{'name': 'b', 'size': 2}]}]}"},
        {"{'slot': 'a', 'textures': {'a': 'plain'}}", "{'slot': {'size': 2}}",
         "{'slot': 'a', 'textures': {'a': {'type': 'plain', 'size': 2}}}"},
        {"{'parts': ['rod']}", "{'parts': []}", "{'parts': []}"},
        {"{'textures': {'a': 'plain'}}", "{'textures': {'a': {'size': 2}, 'b': 'plain'}}",
         "{'textures': {'a': {'type': 'plain', 'size': 2}, 'b': 'plain'}}"},
        {"{'uniforms': {'a': 1}}", "{'uniforms': {'b': 2}}", "{'uniforms': {'a': 1, 'b': 2}}"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        loaded(cases[i][0], cases[i][1], NULL);
        assert_string_equal(sample_text(current), cases[i][2]);
    }
}

static void a_fault_names_where_the_value_was_written(void **state) {
    assert_string_equal(faults_of("{'filling': {'level': 2}, 'file': 'a.png'}",
                                  "{'filling': {'tint': -1}}", OVERRIDES("count=101")),
                        "--set count=101: count: 101 is out of range; use 0 to 100\n"
                        "lib/base.json: file: there is no file \"lib/a.png\"; paths are relative "
                        "to the file that names them\n"
                        "lib/base.json: filling.level: 2 is out of range; use 0 to 1\n"
                        "main.json: filling.tint: -1 is out of range; use 0 to 10000");
    assert_one_fault(
        faults_of("{'parts': {'name': 'a'}}", "{'parts': [{'name': 'a'}, {'name': 'a'}]}", NULL),
        "main.json: parts.a: another part is also named");
}

static void overrides_reach_everything(void **state) {
    static const char *const cases[][3] = {
        {"{}", "mode=quad", "{'mode': 'quad'}"},
        {"{}", "label=a=b c", "{'label': 'a=b c'}"},
        {"{}", "label=12", "{'label': '12'}"},
        {"{}", "label='12'", "{'label': '12'}"},
        {"{}", "color=#ff0000", "{'color': '#ff0000'}"},
        {"{}", "place.y=7", "{'place': [1, 7, 3]}"},
        {"{}", "scale[2]=7", "{'scale': [1, 1, 7]}"},
        {"{}", "filling.level=1", "{'filling': {'level': 1}}"},
        {"{}", "part.length=3", "{'part': {'type': 'rod', 'size': 2, 'length': 3}}"},
        {"{}", "parts.0=rod", "{'parts': ['rod']}"},
        {"{}", "textures.a=plain", "{'textures': {'a': 'plain'}}"},
        {"{}", "uniforms.lamps[0].power=2", "{'uniforms': {'lamps[0].power': 2}}"},
        {"{'uniforms': {'at': [1, 2]}}", "uniforms.at.x=3", "{'uniforms': {'at': [3, 2]}}"},
        {"{'count': 1}", "count=null", "{}"},
        {"{'part': 'rod'}", "part.size=0", "{'part': {'type': 'rod', 'size': 0}}"},
        {"{'parts': 'rod'}", "parts.0.size=0", "{'parts': [{'type': 'rod', 'size': 0}]}"},
        {"{'parts': 'rod'}", "parts.size=0", "{'parts': [{'type': 'rod', 'size': 0}]}"},
        {"{'parts': ['ball', 'rod']}", "parts.rod=null", "{'parts': ['ball']}"},
        {"{'parts': {'name': 'a'}}", "parts.a={'size': 2}",
         "{'parts': [{'size': 2, 'name': 'a'}]}"},
        {"{'parts': {'name': 'a'}}", "parts.a=rod", "{'parts': [{'type': 'rod', 'name': 'a'}]}"},
        {"{'parts': {'parts': {'name': 'b'}}}", "parts.b.size=2",
         "{'parts': [{'parts': [{'name': 'b', 'size': 2}]}]}"},
        {"{'parts': [{'name': 'a'}, {'name': 'a.1'}]}", "parts.a.1.size=2",
         "{'parts': [{'name': 'a'}, {'name': 'a.1', 'size': 2}]}"},
        {"{'slot': 'plain'}", "slot.size=2", "{'slot': {'type': 'plain', 'size': 2}}"},
        {"{'slot': 'a', 'textures': {'a': 'plain'}}", "slot.size=2",
         "{'slot': 'a', 'textures': {'a': {'type': 'plain', 'size': 2}}}"},
        {"{'amount': {'keys': [[0, 0]]}}", "amount.keys.0.1=1", "{'amount': {'keys': [[0, 1]]}}"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        loaded(NULL, cases[i][0], OVERRIDES(cases[i][1]));
        assert_string_equal(sample_text(current), cases[i][2]);
    }
    assert_int_equal(loaded(NULL, "{}", OVERRIDES("count=1", "count=2"))->count, 2);
}

static void a_bad_override_names_the_option(void **state) {
    static const char *const cases[][2] = {
        {"count", "--set count: expected PATH=VALUE"},
        {"part..size=1", "--set part..size=1: expected PATH=VALUE"},
        {"cuont=1", "--set cuont=1: cuont: unknown key \"cuont\"; did you mean \"count\"?"},
        {"cuont=null", "--set cuont=null: cuont: unknown key"},
        {"prat.size=1", "--set prat.size=1: prat: unknown key \"prat\"; did you mean \"part\"?"},
        {"amount=0,5",
         "--set amount=0,5: amount: \"0,5\" looks like a number with a decimal comma"},
        {"amount=nan", "--set amount=nan: amount: expected a number"},
        {"place=1,2,3", "--set place=1,2,3: place: a list needs brackets; write [1,2,3]"},
        {"place=[1,2", "--set place=[1,2:1:5: the text ends too early"},
        {"place.q=1", "--set place.q=1: place: this list has no \"q\""},
        {"place.w=1", "--set place.w=1: place: expected 3 numbers"},
        {"count.x=1", "--set count.x=1: count: this value has no part \"x\""},
        {"parts.jra.size=1",
         "--set parts.jra.size=1: parts: no part is named \"jra\"; did you mean \"jar\"?"},
        {"parts.9.size=1", "--set parts.9.size=1: parts: there is no item 9; the list has 3"},
        {"parts.3.size=1", "--set parts.3.size=1: parts: there is no item 3"},
        {"parts.3=null", "--set parts.3=null: parts.3: there is nothing here to remove"},
        {"textures.a=null", "--set textures.a=null: textures.a: there is nothing here to remove"},
        {"parts.rod.size=1", "--set parts.rod.size=1: parts: several items have the type \"rod\""},
        {"textures.a.size=1", "--set textures.a.size=1: textures: no texture is named \"a\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_one_fault(
            faults_of(NULL, "{'parts': [{'name': 'jar'}, 'rod', 'rod']}", OVERRIDES(cases[i][0])),
            cases[i][1]);
    assert_one_fault(faults_of(NULL, "{}", OVERRIDES("amount=.5")),
                     "--set amount=.5: amount: \".5\" is not a plain number");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(presets_merge_as_the_manual_says),
        cmocka_unit_test(a_fault_names_where_the_value_was_written),
        cmocka_unit_test(overrides_reach_everything),
        cmocka_unit_test(a_bad_override_names_the_option),
    };
    return cmocka_run_group_tests(tests, NULL, sample_teardown);
}
