#include "cli/command.h"

// In the order of --help.
const Command *const commands[] = {
    NULL,
};
