// An option is declared once, as a row. The row drives parsing, --help and the shell's completion.
#pragma once

#include <stdio.h>

#include "base/error.h"
#include "base/memory.h"
#include "params/param.h"

typedef ARRAY(const char *) Strings;

typedef enum {
    TAKES_NOTHING, // bool
    TAKES_STRING,  // const char *
    TAKES_STRINGS, // Strings: the option may be repeated
    TAKES_INT,     // int
    TAKES_NUMBER,  // double
    TAKES_CHOICE,  // int: an index into `choices`
    TAKES_CHOICES, // unsigned: 1 << index for each of a list with commas
} OptionKind;

typedef struct {
    const char *name;  // "--size"
    const char *value; // for --help: "WxH"
    char letter;       // 'o' for -o
    OptionKind kind;
    size_t offset;
    double min, max;
    const Choices *choices;
    const char *help;
} Option;

#define OPTION_ROW(Struct, field, Type, option_kind, long_name, placeholder, ...)                  \
    {                                                                                              \
        .name = long_name, .value = placeholder, .kind = option_kind,                              \
        .offset = PARAM_OFFSET(Struct, field, Type), __VA_ARGS__                                   \
    }

// Each row ends with its help, which further fields may follow: "...", .letter = 'o'.
#define OPTION_FLAG(S, f, name, ...)                                                               \
    OPTION_ROW(S, f, bool, TAKES_NOTHING, name, NULL, .help = __VA_ARGS__)
#define OPTION_STRING(S, f, name, value, ...)                                                      \
    OPTION_ROW(S, f, const char *, TAKES_STRING, name, value, .help = __VA_ARGS__)
#define OPTION_STRINGS(S, f, name, value, ...)                                                     \
    OPTION_ROW(S, f, Strings, TAKES_STRINGS, name, value, .help = __VA_ARGS__)
#define OPTION_INT(S, f, name, value, lo, hi, ...)                                                 \
    OPTION_ROW(S, f, int, TAKES_INT, name, value, .min = lo, .max = hi, .help = __VA_ARGS__)
#define OPTION_NUMBER(S, f, name, value, lo, hi, ...)                                              \
    OPTION_ROW(S, f, double, TAKES_NUMBER, name, value, .min = lo, .max = hi, .help = __VA_ARGS__)
#define OPTION_CHOICE(S, f, name, value, among, ...)                                               \
    OPTION_ROW(S, f, int, TAKES_CHOICE, name, value, .choices = &among, .help = __VA_ARGS__)
#define OPTION_CHOICES(S, f, name, value, among, ...)                                              \
    OPTION_ROW(S, f, unsigned, TAKES_CHOICES, name, value, .choices = &among, .help = __VA_ARGS__)

// A table whose struct lies at `offset` in a command's own, so that commands can share it.
typedef struct {
    const char *title;     // its heading in --help
    const Option *options; // ended by {0}
    size_t offset;
} OptionGroup;

// In all of these, `groups` ends with {0}.

// Finds "--name" or "-x", the first `length` characters of `word`; `group` may be NULL.
const Option *options_find(const OptionGroup *groups, const char *word, size_t length,
                           const OptionGroup **group);
// Stores the option's value in `field`. `text` is NULL for a flag, and must outlive the field.
bool option_store(const Option *option, const char *text, void *field, Error *error);
// Frees the lists that option_store() made in `values`.
void options_release(const OptionGroup *groups, void *values);
void options_print_help(const OptionGroup *groups, FILE *stream);
