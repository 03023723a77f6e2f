// Sorts the words of a command line into a command, its options and its operands.
#pragma once

#include "cli/command.h"

typedef struct {
    bool help, version, quiet;
} GeneralOptions;

extern const OptionGroup general_groups[];

typedef struct {
    const Command *command; // NULL if none was named
    GeneralOptions general;
    void *options;
    Strings operands;
} Arguments;

// `words` leaves out the program's name, ends with NULL, and must outlive the result.
bool arguments_read(const char *const *words, Arguments *arguments, Error *error);
void arguments_free(Arguments *arguments);
