// Where this process's time goes, pass by pass, for --stats.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *name;
    double seconds;
} PassTime;

// Starts the accounts. `settle`, if any, runs at each change of pass to wait for queued drawing.
void stats_enable(void (*settle)(void));
// Charges the time from now on to the pass `name`, a string that outlives the accounts, or to
// nothing for NULL. Returns the pass that it interrupts, for the caller to switch back to.
const char *stats_switch(const char *name);
// Charges time that was measured elsewhere, such as in another process. The name is copied.
void stats_add(const char *name, double seconds);
// Empties the accounts.
void stats_clear(void);
// The passes in the order of their first run.
const PassTime *stats_passes(size_t *count);
