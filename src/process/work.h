// What is handed to worker processes, and what comes back.
#pragma once

#include <stddef.h>

#include "base/error.h"
#include "gl/context.h"

// The tasks of a batch share costly state, as the frames of a clip do. A worker stays with its
// batch while that has tasks left, and takes them in ascending order.
typedef struct {
    size_t batch, index;
} Task;

typedef enum { TASK_DONE, TASK_FAILED, TASK_TIMED_OUT, TASK_CRASHED } TaskOutcome;

typedef struct {
    Task task;
    TaskOutcome outcome;
    Text reply;
    Error error; // set unless it is done; for a time-out or a crash it does not name the task
} TaskResult;

typedef enum { WORK_GO_ON, WORK_DROP_BATCH, WORK_STOP } WorkVerdict;

typedef struct {
    int jobs;               // processes; 0 for one a core
    double timeout;         // seconds for each task; 0 for no limit
    ContextOptions context; // its `threads` are chosen for it
} WorkerOptions;

typedef struct {
    WorkerOptions options;
    const size_t *batch_sizes; // NULL: each batch is one task
    size_t batch_count;
    bool ordered; // collect() gets the tasks in order, and workers run only a little ahead
    bool stats;   // the workers' step times are added to this process's
    void *context;

    // In a worker: does the task, and appends to `reply` whatever collect() needs.
    bool (*run)(void *context, Task task, Text *reply, Error *error);
    // Optional, in a worker: goes on with a task that run() did, on another thread and beside the
    // next run(). It may replace the reply. It must not use GL.
    bool (*finish)(void *context, Task task, Text *reply, Error *error);
    // In the caller, once for each task that was not dropped. A worker that died is replaced.
    WorkVerdict (*collect)(void *context, const TaskResult *result);
    // Optional, in the caller: a task with no time-out has run for this long. Once for each worker.
    void (*overdue)(void *context, Task task, double seconds);
} Work;
