#include "process/interrupt.h"

#include <signal.h>

#include "base/memory.h"

static const int stops[] = {SIGINT, SIGTERM, SIGHUP};
static const int write_failures[] = {SIGPIPE, SIGXFSZ};

static struct sigaction saved_stops[COUNT_OF(stops)], saved_failures[COUNT_OF(write_failures)];
static volatile sig_atomic_t received;
static int depth;

static void note_signal(int number) {
    received = number;
}

void interrupt_defer(void) {
    if (depth++)
        return;
    for (size_t i = 0; i < COUNT_OF(stops); i++) {
        sigaction(stops[i], NULL, &saved_stops[i]);
        // nohup's choice stands.
        if (stops[i] != SIGHUP || saved_stops[i].sa_handler != SIG_IGN)
            sigaction(stops[i], &(struct sigaction){.sa_handler = note_signal}, NULL);
    }
    for (size_t i = 0; i < COUNT_OF(write_failures); i++)
        sigaction(write_failures[i], &(struct sigaction){.sa_handler = SIG_IGN},
                  &saved_failures[i]);
}

void interrupt_reset(void) {
    for (size_t i = 0; i < COUNT_OF(stops); i++)
        sigaction(stops[i], &saved_stops[i], NULL);
}

void interrupt_restore(void) {
    if (--depth)
        return;
    interrupt_reset();
    for (size_t i = 0; i < COUNT_OF(write_failures); i++)
        sigaction(write_failures[i], &saved_failures[i], NULL);
}

int interrupt_signal(void) {
    return received;
}
