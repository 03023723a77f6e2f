#include "process/schedule.h"

#include <stdlib.h>

#include "base/memory.h"

Schedule schedule_create(const Work *work) {
    Schedule schedule = {.batches = mem_alloc(work->batch_count, sizeof(Batch)),
                         .count = work->batch_count,
                         .ordered = work->ordered};
    for (size_t i = 0; i < schedule.count; i++) {
        schedule.batches[i].size = work->batch_sizes ? work->batch_sizes[i] : 1;
        schedule.left += schedule.batches[i].size;
    }
    return schedule;
}

void schedule_free(Schedule *schedule) {
    free(schedule->batches);
}

static size_t tasks_left(const Schedule *schedule, size_t batch) {
    return schedule->batches[batch].size - schedule->batches[batch].next;
}

// A worker's own batch, or else one that nobody has begun, or else the one with most left to do.
static size_t choose_batch(Schedule *schedule, size_t current) {
    while (!tasks_left(schedule, schedule->first_open))
        schedule->first_open++;
    if (schedule->ordered)
        return schedule->first_open;
    if (current != NO_BATCH && tasks_left(schedule, current))
        return current;
    while (schedule->first_untouched < schedule->count)
        if (tasks_left(schedule, schedule->first_untouched++))
            return schedule->first_untouched - 1;
    size_t longest = schedule->first_open;
    for (size_t batch = longest + 1; batch < schedule->count; batch++)
        if (tasks_left(schedule, batch) > tasks_left(schedule, longest))
            longest = batch;
    return longest;
}

bool schedule_take(Schedule *schedule, size_t current, Task *task) {
    if (!schedule->left)
        return false;
    size_t batch = choose_batch(schedule, current);
    *task = (Task){batch, schedule->batches[batch].next++};
    schedule->left--;
    return true;
}

void schedule_drop(Schedule *schedule, size_t batch) {
    schedule->dropped = true;
    schedule->left -= tasks_left(schedule, batch);
    schedule->batches[batch].next = schedule->batches[batch].size;
}
