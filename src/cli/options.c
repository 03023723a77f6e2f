#include "cli/options.h"

#include <stdlib.h>
#include <string.h>

#include "base/suggest.h"

enum { HELP_COLUMN = 28 };

static bool is_spelled(const Option *option, const char *word, size_t length) {
    if (length == 2 && option->letter && word[1] == option->letter)
        return true;
    return option->name && strlen(option->name) == length &&
           strncmp(option->name, word, length) == 0;
}

const Option *options_find(const OptionGroup *groups, const char *word, size_t length,
                           const OptionGroup **group) {
    for (; groups->options; groups++) {
        for (const Option *option = groups->options; option->help; option++) {
            if (!is_spelled(option, word, length))
                continue;
            if (group)
                *group = groups;
            return option;
        }
    }
    return NULL;
}

static bool read_number(const Option *option, const char *text, double *number, Error *error) {
    bool whole = option->kind == TAKES_INT;
    char *end;
    *number = strtod(text, &end);
    // A fraction, as in --fps 30000/1001.
    if (!whole && end > text && *end == '/' && end[1])
        *number /= strtod(end + 1, &end);
    if (!whole && *end == ',')
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s %s: this has a decimal comma; write the number with a point", option->name,
                    text);
    if (end == text || *end || text[strspn(text, whole ? "+-0123456789" : "+-./eE0123456789")] ||
        !(*number >= option->min && *number <= option->max))
        return FAIL(error, STATUS_BAD_INPUT, "%s %s: expected a %snumber from %.10g to %.10g",
                    option->name, text, whole ? "whole " : "", option->min, option->max);
    return true;
}

static void list_choices(const Choices *choices, Text *list) {
    for (const char *const *value = choices->values; *value; value++)
        text_printf(list, "%s%s", value == choices->values ? "" : ", ", *value);
}

static bool read_choice(const Option *option, const char *text, int *index, Error *error) {
    Suggestion suggestion = {.word = text};
    for (*index = 0; option->choices->values[*index]; ++*index) {
        if (strcmp(option->choices->values[*index], text) == 0)
            return true;
        suggestion_offer(&suggestion, option->choices->values[*index]);
    }
    Text cure = {0};
    if (suggestion.best)
        text_printf(&cure, "did you mean \"%s\"? ", suggestion.best);
    text_append(&cure, suggestion.best ? "The choices are " : "the choices are ");
    list_choices(option->choices, &cure);
    error_add(error, STATUS_BAD_INPUT, "%s: unknown value \"%s\"; %s", option->name, text,
              text_string(&cure));
    text_free(&cure);
    return false;
}

static bool read_choices(const Option *option, const char *text, unsigned *set, Error *error) {
    char *list = mem_strdup(text), *rest = list;
    bool ok = true;
    *set = 0;
    for (char *word; (word = strsep(&rest, ","));) {
        int index;
        if (read_choice(option, word, &index, error))
            *set |= 1U << index;
        else
            ok = false;
    }
    free(list);
    return ok;
}

bool option_store(const Option *option, const char *text, void *field, Error *error) {
    double number;
    switch (option->kind) {
    case TAKES_NOTHING:
        *(bool *)field = true;
        break;
    case TAKES_STRING:
        *(const char **)field = text;
        break;
    case TAKES_STRINGS:
        ARRAY_PUSH(*(Strings *)field, text);
        break;
    case TAKES_INT:
        if (!read_number(option, text, &number, error))
            return false;
        *(int *)field = (int)number;
        break;
    case TAKES_NUMBER:
        return read_number(option, text, field, error);
    case TAKES_CHOICE:
        return read_choice(option, text, field, error);
    case TAKES_CHOICES:
        return read_choices(option, text, field, error);
    }
    return true;
}

void options_release(const OptionGroup *groups, void *values) {
    for (; groups->options; groups++)
        for (const Option *option = groups->options; option->help; option++)
            if (option->kind == TAKES_STRINGS)
                free(((Strings *)((char *)values + groups->offset + option->offset))->items);
}

static void print_option(const Option *option, FILE *stream) {
    Text line = {0};
    if (option->letter)
        text_printf(&line, "-%c%s", option->letter, option->name ? ", " : "");
    text_append(&line, option->name ? option->name : "");
    if (option->value)
        text_printf(&line, " %s", option->value);
    fprintf(stream, "  %-*s %s\n", HELP_COLUMN - 3, text_string(&line), option->help);
    text_free(&line);
    if (option->choices) {
        list_choices(option->choices, &line);
        fprintf(stream, "%*s(%s)\n", HELP_COLUMN, "", text_string(&line));
        text_free(&line);
    }
}

void options_print_help(const OptionGroup *groups, FILE *stream) {
    for (; groups->options; groups++) {
        if (groups->title)
            fprintf(stream, "\n%s:\n", groups->title);
        for (const Option *option = groups->options; option->help; option++)
            print_option(option, stream);
    }
}
