#include "cli/command.h"

extern const Command render_command;
extern const Command bake_command;
extern const Command compare_command;
extern const Command check_command;
extern const Command describe_command;
extern const Command info_command;

// In the order of --help.
const Command *const commands[] = {
    &render_command, &bake_command, &compare_command, &check_command, &describe_command,
    &info_command,   NULL,
};
