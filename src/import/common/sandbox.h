// Runs code that may crash or run away in a child process, and carries its results back.
#pragma once

#include <stdio.h>

#include "base/error.h"

// One end of the pipe from the child. The same calls, in the same order, serve both ends.
typedef struct {
    FILE *stream;
    bool sending;
    bool broken;
} Pipe;

typedef struct {
    void (*work)(void *context);             // runs in the child
    void (*carry)(Pipe *end, void *context); // then runs in both
    void *context;
    // The limits before any sandbox_allow().
    unsigned cpu_seconds;
    size_t memory;
} SandboxJob;

typedef enum {
    SANDBOX_DONE,
    SANDBOX_CRASHED,
    SANDBOX_TOO_SLOW,
    SANDBOX_TOO_LARGE,
    SANDBOX_NOT_STARTED, // errno says why
} SandboxResult;

SandboxResult sandbox_run(const SandboxJob *job);
// For the child: raises its limits by what an input of this size may fairly need.
void sandbox_allow(size_t input_bytes);

void pipe_bytes(Pipe *end, void *bytes, size_t count);
// The receiver gets new memory, with a zeroed item after the last, as a Text needs.
void *pipe_items(Pipe *end, void *items, size_t *count, size_t *capacity, size_t size);

#define PIPE_VALUE(end, value) pipe_bytes(end, &(value), sizeof(value))
// For an ARRAY or a Text. Arrays within the items must follow, each by a call of its own.
#define PIPE_ARRAY(end, array)                                                                     \
    ((array).items =                                                                               \
         pipe_items(end, (array).items, &(array).count, &(array).capacity, sizeof *(array).items))
