// Properties of the reader and of --set, over seeded random presets and random damage to them.
#include <stdlib.h>

#include "base/hash.h"
#include "params/block.h"
#include "support/round_trip.h"
#include "support/sample_checks.h"

enum { SEEDS = 400, DAMAGES_PER_SEED = 12, MOST_ASSIGNMENTS = 16 };

static uint64_t dice;

static size_t roll(size_t sides) {
    return (size_t)((double)hash_unit(dice++) * (double)sides);
}

// In a template, % is a number in [0, 0.5) and @ is a value in [0, 1], perhaps an animated one.
static void fill(Text *text, const char *template) {
    static const char *const values[] = {"%", "{'center': 0.5, 'amplitude': %, 'period': 1.3}",
                                         "{'keys': [[%, %], [2, %]], 'ease': 'smooth'}"};
    for (; *template; template ++) {
        if (*template == '%')
            text_printf(text, "%.17g", hash_unit(dice++) / 2.1);
        else if (*template == '@')
            fill(text, values[roll(COUNT_OF(values))]);
        else
            text_append_bytes(text, template, 1);
    }
}

typedef struct {
    Arena arena;
    const char *json, *assignments[MOST_ASSIGNMENTS + 1];
} Random;

// The same preset twice: as JSON, and as overrides of {}.
static Random random_preset(uint64_t seed) {
    static const char *const members[MOST_ASSIGNMENTS][2] = {
        {"flag", "false"},
        {"count", "17"},
        {"pair", "9"},
        {"amount", "@"},
        {"place", "[%, -%, %e1]"},
        {"color", "@"},
        {"palette", "['#12aB9f', @]"},
        {"label", "'é \\\\ \\n \\ud83d\\ude00 // ,]'"},
        {"filling", "{'level': @}"},
        {"focus", "@"},
        {"slot", "'plain'"},
        {"part", "{'size': @, 'slot': {'type': 'plain', 'size': @}}"},
        {"parts",
         "[{'name': 'a', 'parts': [{'name': 'b', 'size': @}]}, {'name': 'c', 'type': 'rod'}]"},
        {"textures", "{'t': {'type': 'plain', 'slot': 'u'}, 'u': 'plain'}"},
        {"uniforms", "{'speed': @, 'at': [%, %]}"},
        {"times", "[%, %]"},
    };
    dice = seed << 32;
    Random random = {0};
    Text json = {0};
    text_append(&json, "{");
    for (size_t i = 0, count = 0, first = roll(MOST_ASSIGNMENTS); i < MOST_ASSIGNMENTS; i++) {
        const char *const *member = members[(first + i) % MOST_ASSIGNMENTS];
        if (roll(2))
            continue;
        Text value = {0};
        fill(&value, member[1]);
        text_printf(&json, "%s'%s': %s,", roll(2) ? " /* } */ " : "// '\n", member[0], value.items);
        random.assignments[count++] =
            arena_adopt(&random.arena, string_format("%s=%s", member[0], value.items));
        text_free(&value);
    }
    text_append(&json, "}");
    random.json = arena_adopt(&random.arena, text_take(&json));
    return random;
}

static uint64_t hash_at(double time) {
    reading_set_moment(&current->reading, &(Moment){.time = time});
    return block_hash(0, &current->reading.root);
}

static uint64_t meaning(const char *base, const char *json, const char *const *overrides) {
    loaded(base, json, overrides);
    return hash_at(0) ^ (hash_at(0.77) >> 1);
}

static void every_spelling_of_a_preset_means_the_same(void **state) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        Random random = random_preset(seed);
        uint64_t expected = meaning(NULL, random.json, NULL);
        Text printed = {0};
        json_print(&printed, current->document.root);
        assert_int_equal(meaning(NULL, printed.items, NULL), expected);
        assert_int_equal(meaning(NULL, "{}", random.assignments), expected);
        assert_int_equal(meaning(NULL, random.json, random.assignments), expected);
        assert_int_equal(meaning(random.json, "{}", NULL), expected);
        assert_int_equal(meaning("{}", random.json, NULL), expected);
        assert_int_equal(meaning(random.json, random.json, NULL), expected);
        text_free(&printed);
        arena_free(&random.arena);
    }
}

static void values_stay_in_range_and_depend_on_the_time_alone(void **state) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        Random random = random_preset(seed);
        const Sample *sample = loaded(NULL, random.json, NULL);
        uint64_t first = hash_at(1.1);
        for (int i = 0; i < 20; i++) {
            hash_at(hash_unit(dice++) * 6 - 1);
            assert_true(sample->amount >= 0 && sample->amount <= 1 && sample->color.g >= 0);
        }
        assert_int_equal(hash_at(1.1), first);
        arena_free(&random.arena);
    }
}

static const char *damaged(Arena *arena, const char *text) {
    static const char *const pieces[] = {"",    "",     "{",  "}",  "[",  "]",  ",",  ":",
                                         "'",   "\\",   "/*", "//", ".",  "=",  "-",  "9",
                                         "e99", "null", "[]", "{}", ".0", ".x", "\n", "true"};
    size_t at = roll(strlen(text)), cut = roll(4);
    const char *rest = text + at + strnlen(text + at, cut);
    return arena_adopt(
        arena, string_format("%.*s%s%s", (int)at, text, pieces[roll(COUNT_OF(pieces))], rest));
}

// Returns whether it was refused.
static bool assert_refused_or_sound(const char *base, const char *json, const char *override) {
    const char *faults = faults_of(base, json, OVERRIDES(override));
    assert_int_equal(!current->values, *faults != '\0');
    for (const char *line = faults; *line; line = strchrnul(line, '\n'), line += *line == '\n')
        if (!string_starts_with(line, "main.json:") &&
            !string_starts_with(line, "lib/base.json:") && !string_starts_with(line, "--set ") &&
            *line != ' ')
            fail_msg("no origin in: %s", line);
    assert_true(*faults || survives_round_trip(&current->document, &sample_grammar));
    return !current->values;
}

static void damage_is_refused_with_an_origin_or_is_harmless(void **state) {
    int refused = 0, tried = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        Random random = random_preset(seed);
        for (int i = 0; i < DAMAGES_PER_SEED && random.assignments[0]; i++, tried += 3) {
            const char *json = damaged(&random.arena, random.json);
            refused += assert_refused_or_sound(NULL, json, NULL);
            refused += assert_refused_or_sound(json, random.json, NULL);
            refused += assert_refused_or_sound(NULL, random.json,
                                               damaged(&random.arena, random.assignments[0]));
        }
        arena_free(&random.arena);
    }
    assert_in_range(refused, tried / 4, tried - tried / 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_of_a_preset_means_the_same),
        cmocka_unit_test(values_stay_in_range_and_depend_on_the_time_alone),
        cmocka_unit_test(damage_is_refused_with_an_origin_or_is_harmless),
    };
    return cmocka_run_group_tests(tests, NULL, sample_teardown);
}
