// What the reader makes of good input, and says about bad.
#include "params/block.h"
#include "params/limits.h"
#include "params/table.h"
#include "support/sample_checks.h"

static void defaults_come_from_the_table(void **state) {
    const Sample *sample = loaded(NULL, "{'amount': null}", NULL);
    assert_true(sample->flag);
    assert_int_equal(sample->count, 3);
    assert_int_equal(sample->pair[1], 5);
    assert_near(sample->rate, 24, 0);
    assert_near(sample->amount, 0.5, 0);
    assert_true(isnan(sample->optional));
    assert_vec3(sample->scale, 1, 1, 1);
    assert_vec3(sample->palette[1], 1, 1, 1);
    assert_int_equal(sample->mode, 1);
    assert_near(sample->filling.level, 0.75, 0);
    assert_string_equal(sample->part.type->name, "rod");
    assert_near(sample_part(&sample->part)->size, 2, 0);
    assert_null(sample->label);
    assert_null(sample->slot);
}

static void hex_is_srgb_and_a_list_is_linear(void **state) {
    assert_vec3(loaded(NULL, "{'color': '#FF800a'}", NULL)->color, 1, 0.2158605F, 0.0030353F);
    assert_vec3(loaded(NULL, "{'color': '#f80'}", NULL)->color, 1, 0.2462013F, 0);
    assert_vec3(loaded(NULL, "{'color': [2, 0.5, 0]}", NULL)->color, 2, 0.5F, 0);
    assert_vec3(loaded(NULL, "{'color': 0.25}", NULL)->color, 0.25F, 0.25F, 0.25F);
}

static void comments_and_trailing_commas_are_skipped(void **state) {
    const Sample *sample = loaded(
        NULL, "// a\n{/* ' */ 'label': 'x // y /* z */,]', 'place': [7, 8, 9,/**/],\n} // b", NULL);
    assert_string_equal(sample->label, "x // y /* z */,]");
    assert_vec3(sample->place, 7, 8, 9);
}

static void a_key_takes_each_of_its_forms(void **state) {
    const Sample *sample = loaded(NULL, "{}", NULL);
    assert_true(isnan(sample->distance) && sample->center == 0 && !sample->subject);
    sample = loaded(NULL, "{'focus': 4}", NULL);
    assert_true(sample->distance == 4 && sample->center == -1 && !sample->subject);
    sample = loaded(NULL, "{'focus': 'b', 'parts': [{'parts': {'name': 'b'}}]}", NULL);
    assert_true(isnan(sample->distance) && sample->center == -1);
    assert_ptr_equal(sample->subject, sample_part(&sample->parts.items[0])->parts.items);
    assert_string_equal(sample->subject->place, "main.json: parts.0.parts.b");
}

static void a_slot_takes_a_name_then_a_type_then_a_file(void **state) {
    const Sample *sample =
        loaded(NULL, "{'slot': 'plain', 'textures': {'plain': {'type': 'plain'}}}", NULL);
    assert_ptr_equal(sample->slot, sample->textures.items);
    assert_string_equal(loaded(NULL, "{'slot': 'plain'}", NULL)->slot->type->name, "plain");
    sample = loaded(NULL, "{'slot': 'Makefile', 'file': 'Makefile', 'folders': 'src'}", NULL);
    assert_string_equal(sample_part(sample->slot)->file, "Makefile");
    assert_string_equal(sample->folders.items[0], "src");
    assert_int_equal(current->document.files.count, 1);
}

static void a_block_is_finished_after_what_it_needs(void **state) {
    const Sample *sample =
        loaded(NULL,
               "{'parts': {'slot': 'a', 'parts': 'rod'},"
               " 'textures': {'a': {'type': 'plain', 'slot': 'b'}, 'b': 'plain'}}",
               NULL);
    const Part *ball = sample_part(sample->parts.items), *first = sample_part(ball->slot);
    assert_true(sample_part(ball->parts.items)->finished < ball->finished);
    assert_true(first->finished < ball->finished);
    assert_in_range(sample_part(first->slot)->finished, 1, first->finished - 1);
}

static void collections_take_their_shape_from_the_text(void **state) {
    const Sample *sample = loaded(
        NULL,
        "{'times': 2, 'defines': {'A': 0.5, 'B': true, 'C': 'x + 1'},"
        " 'uniforms': {'on': true, 'tint': '#ffffff', 'at': {'center': 1, 'amplitude': [1, 2]}}}",
        NULL);
    assert_true(sample->times.count == 1 && sample->times.items[0] == 2);
    assert_string_equal(sample->defines.items[0], "A 0.5");
    assert_string_equal(sample->defines.items[1], "B 1");
    assert_string_equal(sample->defines.items[2], "C x + 1");
    const Uniform *uniforms = sample->uniforms.items;
    assert_true(uniforms[0].count == 1 && uniforms[0].value[0] == 1);
    assert_true(uniforms[1].count == 3 && uniforms[1].value[2] == 1);
    assert_true(uniforms[2].count == 2 && uniforms[2].value[1] == 1);
}

static void syntax_errors_have_a_line_and_a_column(void **state) {
    static const char *const cases[][2] = {
        {"", "1:1: there is nothing here"},
        {"{\n  'count': 1\n  'rate': 2}", "3:3: expected , or }"},
        {"{'label': 'é', /* ü */ count: 1}", "1:24: expected a key"},
        {"{'amount': 0,5}", "1:13: this looks like a decimal comma"},
        {"{'amount': .5}", "1:12: this is not a plain number"},
        {"{'amount': 1/2}", "1:12: this is not a plain number"},
        {"{'amount': NaN}", "1:12: this number is not finite"},
        {"{'amount': -Infinity}", "1:12: this number is not finite"},
        {"{'flag': True}", "1:10: expected a value"},
        {"{'flag' true}", "1:9: expected a colon"},
        {"{'label': 'a\n'}", "1:11: this string does not end"},
        {"{'file': 'c:\\work'}", "1:13: this backslash"},
        {"{'label': 'a\\u0000b'}", "1:13: this backslash"},
        {"{\n'label': 'a\\ud800b'}", "2:12: this backslash"},
        {"{“flag”: true}", "1:2: these are the wrong quotes"},
        {"{'color': #fff}", "1:11: unexpected #"},
        {"{'place': [1,,2]}", "1:14: expected a value"},
        {"{'place': [1", "1:13: the text ends too early"},
        {"{} /* ", "1:4: this comment never ends"},
        {"{}}", "1:3: there is more after the end"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *faults = faults_of(NULL, cases[i][0], NULL);
        assert_one_fault(faults, "main.json:");
        assert_one_fault(faults + strlen("main.json:"), cases[i][1]);
    }
}

static void faults_have_a_path_and_a_cure(void **state) {
    static const char *const cases[][2] = {
        {"{'colour': 1}", "colour: unknown key \"colour\"; did you mean \"color\"?"},
        {"{'Count': 1}", "Count: unknown key \"Count\"; did you mean \"count\"?"},
        {"{'filling': {'x': 1}}", "filling.x: unknown key \"x\"; use one of: level, tint"},
        {"{'part': {'name': 'a'}}", "part.name: unknown key"},
        {"{'part': {'length': 5}}",
         "part.length: unknown key \"length\" for the type ball; it belongs to rod"},
        {"{'part': 'rdo'}", "part: unknown part type \"rdo\"; did you mean \"rod\"?"},
        {"{'textures': {'a': {}}}", "textures.a: the texture needs a \"type\"; use one of: plain"},
        {"{'mode': 'hexx'}", "mode: unknown value \"hexx\"; did you mean \"hex\"?"},
        {"{'parts': [{'name': 'a', 'size': 1, 'size': 2}]}", "parts.a.size: duplicate key"},
        {"{'flag': 1}", "flag: expected true or false, not the number 1"},
        {"{'flag': 'true'}", "flag: \"true\" is in quotes"},
        {"{'amount': '0.5'}", "amount: \"0.5\" is a number in quotes"},
        {"{'amount': '0,5'}", "amount: \"0,5\" looks like a number with a decimal comma"},
        {"{'focus': '5'}", "focus: \"5\" is a number in quotes"},
        {"{'place': [1, '2', 3]}", "place.1: \"2\" is a number in quotes"},
        {"{'place': [0,5, 1, 2]}", "place: expected 3 numbers, not 4; if that is a decimal comma"},
        {"{'place': 1}", "place: expected a list of 3 numbers"},
        {"{'amount': 1.01}", "amount: 1.01 is out of range; use 0 to 1"},
        {"{'amount': -0.01}", "amount: -0.01 is out of range"},
        {"{'amount': 1e999}", "amount: the number is too large to be finite"},
        {"{'count': 1.5}", "count: 1.5 is not a whole number"},
        {"{'color': 'red'}", "color: \"red\" is not a colour"},
        {"{'color': '#ff00000'}", "color: \"#ff00000\" is not a colour"},
        {"{'palette': ['#000']}", "palette: expected a list of 2 colours, not a list of 1"},
        {"{'file': 'absent.png'}", "file: there is no file \"absent.png\""},
        {"{'slot': 'absent.png'}", "slot.file: there is no file"},
        {"{'slot': 'image'}", "slot.file: this key is missing"},
        {"{'slot': 'skn', 'textures': {'skin': 'plain'}}",
         "slot: no texture is named \"skn\"; did you mean \"skin\"?"},
        {"{'slot': 'a', 'textures': {'a': 'plan'}}", "textures.a: unknown texture type"},
        {"{'focus': 'centre'}", "focus: no part is named \"centre\"; did you mean \"center\"?"},
        {"{'focus': true}", "focus: expected a number, or \"center\", or the name of a part"},
        {"{'parts': [{'name': 'a', 'parts': {'name': 'a'}}]}",
         "parts.a: another part is also named \"a\""},
        {"{'parts': [{'name': 7}]}", "parts.0: a name is text"},
        {"{'parts': [null]}", "parts.0: expected a part block, not null"},
        {"{'parts': [{}, {}, {}, {}, {}]}", "parts: 5 items are more than the limit of 4"},
        {"{'part': {'type': 'rod', 'length': 0.5}}", "part.length: shorter than its size"},
        {"{'textures': {'a': {'type': 'plain', 'slot': 'a'}}}",
         "textures.a: it reads \"textures.a\""},
        {"{'textures': {'a': {'type': 'plain', 'slot': {'type': 'plain', 'slot': 'a'}}}}",
         "textures.a.slot: it reads \"textures.a\", which leads back to it"},
        {"{'uniforms': {'a b': 1}}", "uniforms.a b: this is not a GLSL name"},
        {"{'defines': {'A': '1\\n#error'}}", "defines.A: a macro must fit on one line"},
        {"{'times': [1, 11]}", "times.1: 11 is out of range"},
        {"{'a\\u001bb': 1}", "a?b: unknown key"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *faults = faults_of(NULL, cases[i][0], NULL);
        assert_one_fault(faults, "main.json: ");
        assert_one_fault(faults + strlen("main.json: "), cases[i][1]);
    }
}

static size_t count_lines(const char *text) {
    size_t lines = *text != '\0';
    for (; *text; text++)
        lines += *text == '\n';
    return lines;
}

static void all_faults_come_at_once_up_to_a_limit(void **state) {
    assert_int_equal(
        count_lines(faults_of(NULL,
                              "{'flag': 1, 'flag': 2, 'x': 1, 'place': [200, 0, 'a'], 'slot': 'b',"
                              " 'parts': ['cube', {'type': 'rod', 'length': 0.5}]}",
                              NULL)),
        8);
    Text json = {0};
    for (int i = 0; i < 3 * MAX_FAULTS; i++)
        text_printf(&json, "%c'key%d': 0", i ? ',' : '{', i);
    text_append(&json, "}");
    assert_int_equal(count_lines(faults_of(NULL, text_string(&json), NULL)), MAX_FAULTS + 1);
    text_free(&json);
}

static void nesting_and_chains_are_bounded(void **state) {
    char brackets[100000] = {0};
    memset(brackets, '[', sizeof brackets - 1);
    assert_one_fault(faults_of(NULL, brackets, NULL),
                     "main.json:1:129: brackets are nested deeper");
    for (int length = MAX_TEXTURE_CHAIN; length <= MAX_TEXTURE_CHAIN + 1; length++) {
        Text json = {0};
        text_append(&json, "{'textures': {'t1': 'plain'");
        for (int i = 2; i <= length; i++)
            text_printf(&json, ", 't%d': {'type': 'plain', 'slot': 't%d'}", i, i - 1);
        text_append(&json, "}}");
        assert_int_equal(count_lines(faults_of(NULL, text_string(&json), NULL)),
                         length - MAX_TEXTURE_CHAIN);
        text_free(&json);
    }
}

static void a_chain_is_cut_short_from_either_end(void **state) {
    Text json = {0};
    text_append(&json, "{'slot': ");
    for (int i = 0; i < 100; i++)
        text_append(&json, "{'type': 'plain', 'slot': ");
    text_append(&json, "null");
    for (int i = 0; i <= 100; i++)
        text_append(&json, "}");
    assert_non_null(
        strstr(faults_of(NULL, json.items, NULL), "more than 24 textures read one another"));
    assert_int_equal(current->document.faults, 1);
    text_free(&json);
}

static uint64_t hash_of(const char *override) {
    loaded(NULL, "{'slot': 'a', 'textures': {'a': 'plain'}, 'parts': {'name': 'b'}}",
           OVERRIDES(override));
    return block_hash(0, &current->reading.root);
}

static void the_hash_follows_every_value_and_no_address(void **state) {
    static const char *const changes[] = {
        "flag=false",   "count=4",      "pair.1=6",      "rate=25",         "amount=0",
        "optional=1",   "place.z=0",    "color=1",       "palette.1=0",     "mode=quad",
        "label=",       "label=a",      "file=Makefile", "filling.level=0", "focus=1",
        "focus=b",      "slot.size=2",  "slot=null",     "part.size=1",     "parts.b.size=2",
        "parts.1=ball", "times=1",      "folders=src",   "defines.A=1",     "defines.A=2",
        "uniforms.a=1", "uniforms.a=2", "uniforms.b=1",  "amount=0.5"};
    uint64_t hashes[COUNT_OF(changes)];
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        hashes[i] = hash_of(changes[i]);
        for (size_t j = 0; j < i; j++)
            if (hashes[i] == hashes[j])
                fail_msg("%s and %s hash alike", changes[i], changes[j]);
    }
    assert_int_equal(hash_of("count=3"), hash_of("amount=0.5"));
}

static void blocks_can_be_made_outside_a_preset(void **state) {
    const Family *textures = sample_grammar.textures;
    Block *plain = block_create(family_find(textures, "plain"));
    assert_true(sample_part(plain)->size == 1 && sample_part(plain)->finished);
    Block *image = block_create(family_find(textures, "image"));
    assert_true(sample_part(image)->size == 1 && !sample_part(image)->finished);
    Error error = {0};
    Block *keyed = block_parse(
        textures, "{\"type\": \"plain\", \"size\": {\"keys\": [[0, 0], [2, 4]]}}", NULL, &error);
    block_set_moment(keyed, &(Moment){.time = 0.5});
    assert_int_equal(block_hash(0, keyed), block_hash(0, plain));
    assert_null(block_parse(textures, "\"stripes\"", NULL, &error));
    assert_int_equal(error.status, STATUS_BAD_INPUT);
    error_clear(&error);
    block_free(plain);
    block_free(image);
    block_free(keyed);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(defaults_come_from_the_table),
        cmocka_unit_test(hex_is_srgb_and_a_list_is_linear),
        cmocka_unit_test(comments_and_trailing_commas_are_skipped),
        cmocka_unit_test(a_key_takes_each_of_its_forms),
        cmocka_unit_test(a_slot_takes_a_name_then_a_type_then_a_file),
        cmocka_unit_test(a_block_is_finished_after_what_it_needs),
        cmocka_unit_test(collections_take_their_shape_from_the_text),
        cmocka_unit_test(syntax_errors_have_a_line_and_a_column),
        cmocka_unit_test(faults_have_a_path_and_a_cure),
        cmocka_unit_test(all_faults_come_at_once_up_to_a_limit),
        cmocka_unit_test(nesting_and_chains_are_bounded),
        cmocka_unit_test(a_chain_is_cut_short_from_either_end),
        cmocka_unit_test(the_hash_follows_every_value_and_no_address),
        cmocka_unit_test(blocks_can_be_made_outside_a_preset),
    };
    return cmocka_run_group_tests(tests, NULL, sample_teardown);
}
