// Turns Ctrl-C and its kin into a request, so that work in progress can clean up after itself.
#pragma once

#include <stdbool.h>

// While it holds, SIGINT, SIGTERM and SIGHUP only make blocking calls fail with EINTR, and a closed
// pipe or a file size limit is a failed write. Calls nest.
void interrupt_defer(void);
void interrupt_restore(void);
// For a child process: the signals end it at once again.
void interrupt_reset(void);

// The signal that asked the program to stop, or 0. main() ends by raising it again.
int interrupt_signal(void);
