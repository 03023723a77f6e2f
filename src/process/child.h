// Child processes that cannot outlive this one.
#pragma once

#include <sys/types.h>

#include "base/error.h"

typedef struct {
    pid_t pid; // 0 when there is none
    int socket;
} Child;

// Forks, with a socket between the two. In the child, `pid` is 0. `role` is for messages.
bool child_fork(Child *child, const char *role, Error *error);
// Waits for it to end, or ends it on an interrupt, and gives the status as waitpid() does.
int child_wait(Child *child);
int child_kill(Child *child);
// "exited with status 1", "was killed by signal 11 (Segmentation fault)". The caller frees it.
char *child_describe_end(int status);
