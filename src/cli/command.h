// A command is one file that exports a Command, and one line in commands.c.
#pragma once

#include "cli/options.h"

typedef struct {
    const char *name;
    const char *operands; // for the usage line: "INPUT..."
    const char *summary;  // "draw stills, animations and turntables"
    size_t min_operands, max_operands;
    const OptionGroup *groups; // ended by {0}; --help, --version and --quiet come by themselves
    const void *defaults;      // the struct that the groups describe, before any option is read
    size_t size;               // of that struct
    // main() prints what is left in `error`, and exits with the graver of its status and this one.
    Status (*run)(const void *options, const Strings *operands, Error *error);
} Command;

// Ended by NULL.
extern const Command *const commands[];
