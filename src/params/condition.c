#include "params/condition.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "params/table.h"

static const struct {
    const char *sign;
    Comparison comparison;
} operators[] = {{"!=", COMPARE_UNEQUAL},
                 {"=", COMPARE_EQUAL},
                 {">", COMPARE_ABOVE},
                 {"<", COMPARE_BELOW},
                 {"?", COMPARE_SET}};

static Term parse_term(char *text) {
    Term term = {.value = "", .number = NAN};
    text += strspn(text, " ");
    bool negated = *text == '!';
    term.comparison = negated ? COMPARE_OFF : COMPARE_ON;
    term.top_level = text[negated] == '/';
    term.path = text + negated + term.top_level;
    for (size_t i = 0; !negated && i < sizeof operators / sizeof *operators; i++) {
        char *sign = strstr(text, operators[i].sign), *end;
        if (!sign)
            continue;
        *sign = '\0';
        term.comparison = operators[i].comparison;
        term.value = sign + strlen(operators[i].sign);
        double number = strtod(term.value, &end);
        term.number = *term.value && !*end ? number : NAN;
        break;
    }
    return term;
}

static size_t count_parts(const char *text, char separator) {
    size_t count = 1;
    for (; *text; text++)
        count += *text == separator;
    return count;
}

static Clause parse_clause(char *text, Arena *arena) {
    Clause clause = {.items = arena_alloc(arena, count_parts(text, '|'), sizeof(Term))};
    while (text)
        clause.items[clause.count++] = parse_term(strsep(&text, "|"));
    return clause;
}

Condition condition_parse(const char *needs, Arena *arena) {
    Condition condition = {.items = arena_alloc(arena, count_parts(needs, ','), sizeof(Clause))};
    for (char *text = arena_strdup(arena, needs); text;)
        condition.items[condition.count++] = parse_clause(strsep(&text, ","), arena);
    return condition;
}

// The row at a path through groups and nested blocks, in the first type that has it.
static const Param *find_row(const Param *table, const char *path) {
    size_t length = strcspn(path, ".");
    char *key = string_format("%.*s", (int)length, path);
    const Param *row = table_find(table, key), *inner = NULL;
    free(key);
    if (!row || !path[length])
        return row;
    if (row->kind != KIND_BLOCK)
        return find_row(row->group, path + length + 1);
    for (const BlockType *const *type = row->family->types; *type && !inner; type++)
        inner = find_row((*type)->params, path + length + 1);
    return inner;
}

static bool form_takes(const Param *form, const Term *term) {
    if (term->comparison <= COMPARE_OFF && form->kind == KIND_BOOL)
        return true;
    if (form->kind == KIND_GROUP || form->kind == KIND_COLORS || form->kind == KIND_BOOL)
        return false;
    switch (term->comparison) {
    case COMPARE_ON:
        return form->kind != KIND_CHOICE || !form->fallback;
    case COMPARE_OFF:
    case COMPARE_SET:
        return !*term->value && !form->fallback && !row_is_whole(form);
    case COMPARE_EQUAL:
    case COMPARE_UNEQUAL:
        if (form->kind == KIND_CHOICE)
            return choices_find(form->choices, term->value) >= 0;
        if (form->kind == KIND_STRING)
            return *term->value;
        break;
    default:
        break;
    }
    return row_components(form) && term->number >= form->min && term->number <= form->max;
}

bool condition_is_valid(Condition condition, const Param *table, const Param *top_level) {
    ARRAY_EACH (const Clause, clause, condition) {
        ARRAY_EACH (const Term, term, *clause) {
            bool taken = false;
            EACH_FORM (form, find_row(term->top_level ? top_level : table, term->path))
                taken |= form_takes(form, term);
            if (!taken)
                return false;
        }
    }
    return true;
}

static const char *words_for_on(const Param *row) {
    if (row && row->kind == KIND_BOOL)
        return "true";
    if (row && row->kind == KIND_COLOR)
        return "not black";
    if (row && row_components(row))
        return row->min < 0 ? "not 0" : "above 0";
    return "set";
}

// `row` is NULL for a top-level key.
static void describe_term(Text *text, const Term *term, const Param *row) {
    static const char *const relations[] = {[COMPARE_EQUAL] = "",
                                            [COMPARE_UNEQUAL] = "not ",
                                            [COMPARE_ABOVE] = "above ",
                                            [COMPARE_BELOW] = "below "};
    text_printf(text, "%s`%s` is ", term->top_level ? "the preset's " : "", term->path);
    if (term->comparison == COMPARE_ON)
        text_append(text, words_for_on(row));
    else if (term->comparison == COMPARE_OFF)
        text_append(text, row && row->kind == KIND_BOOL ? "false" : "unset");
    else if (term->comparison == COMPARE_SET)
        text_append(text, "set");
    else if (isnan(term->number))
        text_printf(text, "%s\"%s\"", relations[term->comparison], term->value);
    else
        text_printf(text, "%s%s", relations[term->comparison],
                    row && row->kind == KIND_COLOR && term->number == 1 ? "white" : term->value);
}

void clause_describe(Text *text, Clause clause, const Param *table) {
    ARRAY_EACH (const Term, term, clause) {
        if (term != clause.items)
            text_append(text, term + 1 < clause.items + clause.count ? ", " : " or ");
        describe_term(text, term, term->top_level ? NULL : find_row(table, term->path));
    }
}

char *row_condition(const Param *row, const Param *table) {
    if (!row->needs)
        return mem_strdup("");
    Text text = {0};
    Arena arena = {0};
    Condition condition = condition_parse(row->needs, &arena);
    text_printf(&text, "; %s%shas an effect only if ", row->part ? row->part : "",
                row->part ? " " : "");
    ARRAY_EACH (const Clause, clause, condition) {
        text_append(&text, clause == condition.items ? "" : ", and if ");
        clause_describe(&text, *clause, table);
    }
    arena_free(&arena);
    return text_take(&text);
}
