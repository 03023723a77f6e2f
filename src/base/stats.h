// Where this process's time goes, step by step, for --stats.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *name;
    double seconds;
} StepTime;

// Starts the accounts. `settle`, if any, runs at each change of step to wait for queued drawing.
void stats_enable(void (*settle)(void));
// Charges the time from now on to the step `name`, a string that outlives the accounts, or to
// nothing for NULL. Returns the step that it interrupts, for the caller to switch back to.
const char *stats_switch(const char *name);
// Charges time that was measured elsewhere, such as in another process. The name is copied.
void stats_add(const char *name, double seconds);
// Empties the accounts.
void stats_clear(void);
// The steps in the order of their first run.
const StepTime *stats_steps(size_t *count);
