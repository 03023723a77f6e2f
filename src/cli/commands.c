#include "cli/command.h"

extern const Command render_command, bake_command, test_command, compare_command, check_command,
    describe_command, info_command;

// In the order of --help.
const Command *const commands[] = {
    &render_command, &bake_command,     &test_command, &compare_command,
    &check_command,  &describe_command, &info_command, NULL,
};
