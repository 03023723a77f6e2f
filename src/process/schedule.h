// Which task a worker gets next.
#pragma once

#include <stdint.h>

#include "process/work.h"

#define NO_BATCH SIZE_MAX

typedef struct {
    size_t next, size;
} Batch;

typedef struct {
    Batch *batches;
    size_t count;
    size_t first_open, first_untouched;
    size_t left; // tasks not yet taken
    bool ordered;
    bool dropped; // some batch was cut short
} Schedule;

Schedule schedule_create(const Work *work);
void schedule_free(Schedule *schedule);
// `current` is the batch of the worker's last task. False when no task is left.
bool schedule_take(Schedule *schedule, size_t current, Task *task);
void schedule_drop(Schedule *schedule, size_t batch);
