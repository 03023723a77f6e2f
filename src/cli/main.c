#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "base/address_space.h"
#include "base/version.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "process/heap.h"
#include "process/interrupt.h"

static void out_of_memory(size_t bytes) {
    if (address_space_is_limited())
        fprintf(stderr, "vitrine: error: %s\n", address_space_message());
    else
        fprintf(stderr,
                "vitrine: error: out of memory, asking for %zu MiB; try a smaller --size or a "
                "lower -j\n",
                bytes >> 20);
    _exit(STATUS_ENVIRONMENT);
}

// Otherwise the next file opened takes a closed stream's number, and with it our messages.
static void reserve_standard_streams(void) {
    int descriptor;
    do
        descriptor = open("/dev/null", O_RDONLY);
    while (descriptor >= 0 && descriptor <= STDERR_FILENO);
    close(descriptor);
}

static void print_overview(FILE *stream) {
    fputs("Usage: vitrine COMMAND [ARGUMENT...] [OPTION...]\n\n"
          "Renders presets, models and shaders to pictures, with no display and no GPU.\n\n"
          "Commands:\n",
          stream);
    for (const Command *const *command = commands; *command; command++)
        fprintf(stream, "  %-10s %s\n", (*command)->name, (*command)->summary);
    options_print_help(general_groups, stream);
    fputs("\nTry: vitrine render lab, vitrine COMMAND --help, man vitrine\n", stream);
}

static void print_help(const Command *command) {
    printf("Usage: vitrine %s %s%s[OPTION...]\n  %s\n", command->name,
           command->operands ? command->operands : "", command->operands ? " " : "",
           command->summary);
    if (command->groups)
        options_print_help(command->groups, stdout);
    options_print_help(general_groups, stdout);
}

static Status dispatch(const Arguments *arguments, Error *error) {
    const Command *command = arguments->command;
    if (arguments->general.version) {
        puts("vitrine " VITRINE_VERSION);
    } else if (arguments->general.help) {
        if (command)
            print_help(command);
        else
            print_overview(stdout);
    } else if (command) {
        return command->run(arguments->options, &arguments->operands, error);
    } else {
        print_overview(stderr);
        return STATUS_BAD_INPUT;
    }
    return STATUS_OK;
}

int main(int count, char **words) {
    reserve_standard_streams();
    mem_on_exhaustion(out_of_memory);
    heap_prepare();
    Error error = {0};
    Arguments arguments;
    Status status = STATUS_OK;
    if (arguments_read((const char *const *)words + (count > 0), &arguments, &error)) {
        console_open(arguments.general.quiet);
        status = dispatch(&arguments, &error);
    }
    if (fflush(stdout) != 0 || ferror(stdout))
        error_add(&error, STATUS_ENVIRONMENT, "cannot write to standard output: %s",
                  strerror(errno));
    // Dying of the signal, not just exiting, is what stops the shell loop that started us.
    if (interrupt_signal()) {
        signal(interrupt_signal(), SIG_DFL);
        raise(interrupt_signal());
    }
    console_error(&error);
    if (error.status > status)
        status = error.status;
    error_clear(&error);
    arguments_free(&arguments);
    console_close();
    return (int)status;
}
