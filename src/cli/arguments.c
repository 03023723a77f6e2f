#include "cli/arguments.h"

#include <stdlib.h>
#include <string.h>

#include "base/suggest.h"

static const Option general_options[] = {
    OPTION_FLAG(GeneralOptions, quiet, "--quiet", "print no progress, only warnings and errors",
                .letter = 'q'),
    OPTION_FLAG(GeneralOptions, help, "--help", "show this help", .letter = 'h'),
    OPTION_FLAG(GeneralOptions, version, "--version", "show the version"),
    {0},
};

const OptionGroup general_groups[] = {{"General", general_options, 0}, {0}};

static const OptionGroup *groups_of(const Command *command) {
    static const OptionGroup none[] = {{0}};
    return command && command->groups ? command->groups : none;
}

static bool is_option(const char *word) {
    return word[0] == '-' && word[1];
}

// "--size=64" and "-j2" carry their values; this is the length of what comes before.
static size_t name_length(const char *word) {
    return word[1] == '-' ? strcspn(word, "=") : 2;
}

static const Command *find_owner(const char *word, const Option **option) {
    for (const Command *const *command = commands; *command; command++)
        if ((*option = options_find(groups_of(*command), word, name_length(word), NULL)))
            return *command;
    return NULL;
}

// Options may come before the command, so their values must be told from its name.
static const char *const *find_command_word(const char *const *words) {
    for (; *words && is_option(*words); words++) {
        const Option *option;
        if (find_owner(*words, &option) && option->kind != TAKES_NOTHING &&
            !(*words)[name_length(*words)] && words[1])
            words++;
    }
    return words;
}

static const Command *find_command(const char *name, Error *error) {
    Suggestion suggestion = {.word = name};
    for (const Command *const *command = commands; *command; command++) {
        if (strcmp((*command)->name, name) == 0)
            return *command;
        suggestion_offer(&suggestion, (*command)->name);
    }
    if (suggestion.best)
        error_add(error, STATUS_BAD_INPUT, "unknown command \"%s\"; did you mean \"%s\"?", name,
                  suggestion.best);
    else
        error_add(error, STATUS_BAD_INPUT, "unknown command \"%s\"; see vitrine --help", name);
    return NULL;
}

static void offer_options(Suggestion *suggestion, const OptionGroup *groups) {
    for (; groups->options; groups++)
        for (const Option *option = groups->options; option->help; option++)
            if (option->name)
                suggestion_offer(suggestion, option->name);
}

static bool refuse_option(const Command *command, const char *word, Error *error) {
    char *name = string_format("%.*s", (int)strcspn(word, "="), word);
    Suggestion suggestion = {.word = name};
    offer_options(&suggestion, groups_of(command));
    offer_options(&suggestion, general_groups);
    const Option *option;
    const Command *owner = find_owner(word, &option);
    if (owner && command)
        error_add(error, STATUS_BAD_INPUT, "%s does not apply to %s; it is an option of %s", name,
                  command->name, owner->name);
    else if (owner)
        error_add(error, STATUS_BAD_INPUT, "%s needs a command, such as %s", name, owner->name);
    else if (suggestion.best)
        error_add(error, STATUS_BAD_INPUT, "unknown option %s; did you mean %s?", name,
                  suggestion.best);
    else
        error_add(error, STATUS_BAD_INPUT, "unknown option %s; see vitrine %s%s--help", name,
                  command ? command->name : "", command ? " " : "");
    free(name);
    return false;
}

// Reads the option at *cursor, and leaves the cursor on the last word that it takes.
static bool read_option(const char *const **cursor, Arguments *arguments, Error *error) {
    const char *word = **cursor;
    size_t length = name_length(word);
    const OptionGroup *group;
    char *values = arguments->options;
    const Option *option = options_find(groups_of(arguments->command), word, length, &group);
    if (!option) {
        option = options_find(general_groups, word, length, &group);
        values = (char *)&arguments->general;
    }
    if (!option)
        return refuse_option(arguments->command, word, error);

    const char *value = word[length] ? word + length + (word[1] == '-') : NULL;
    if (option->kind == TAKES_NOTHING && value)
        return FAIL(error, STATUS_BAD_INPUT, "%s: %.*s takes no value", word, (int)length, word);
    if (option->kind != TAKES_NOTHING && !value) {
        if (!(*cursor)[1] || string_starts_with((*cursor)[1], "--"))
            return FAIL(error, STATUS_BAD_INPUT, "%s needs a value: %s %s", word, word,
                        option->value);
        value = *++*cursor;
    }
    return option_store(option, value, values + group->offset + option->offset, error);
}

static bool check_operands(const Arguments *arguments, Error *error) {
    const Command *command = arguments->command;
    const char *operands = command->operands ? command->operands : "";
    if (arguments->operands.count < command->min_operands)
        return FAIL(error, STATUS_BAD_INPUT, "too few arguments; usage: vitrine %s %s",
                    command->name, operands);
    if (arguments->operands.count > command->max_operands)
        return FAIL(error, STATUS_BAD_INPUT, "unexpected argument \"%s\"; usage: vitrine %s %s",
                    arguments->operands.items[command->max_operands], command->name, operands);
    return true;
}

bool arguments_read(const char *const *words, Arguments *arguments, Error *error) {
    *arguments = (Arguments){0};
    const char *const *command_word = find_command_word(words);
    if (*command_word) {
        const Command *command = arguments->command = find_command(*command_word, error);
        if (!command)
            return false;
        arguments->options = command->defaults ? mem_copy(command->defaults, 1, command->size)
                                               : mem_alloc(1, command->size);
    }
    bool ok = true, options_ended = false;
    for (const char *const *word = words; *word; word++) {
        if (word == command_word)
            continue;
        if (options_ended || !is_option(*word))
            ARRAY_PUSH(arguments->operands, *word);
        else if (strcmp(*word, "--") == 0)
            options_ended = true;
        else
            ok &= read_option(&word, arguments, error);
    }
    if (!ok || !arguments->command || arguments->general.help || arguments->general.version)
        return ok;
    return check_operands(arguments, error);
}

void arguments_free(Arguments *arguments) {
    options_release(groups_of(arguments->command), arguments->options);
    free(arguments->options);
    free(arguments->operands.items);
}
