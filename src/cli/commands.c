#include "cli/command.h"

extern const Command info_command;
extern const Command render_command;

extern const Command check_command;
extern const Command describe_command;
extern const Command compare_command;

// In the order of --help.
const Command *const commands[] = {
    &render_command, &compare_command, &info_command, &check_command, &describe_command, NULL,
};
