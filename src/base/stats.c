#include "base/stats.h"

#include <string.h>

#include "base/clock.h"
#include "base/memory.h"

static struct {
    bool enabled;
    void (*settle)(void);
    const char *current;
    double since;
    ARRAY(StepTime) steps;
    Arena names;
} stats;

void stats_enable(void (*settle)(void)) {
    stats.enabled = true;
    stats.settle = settle;
}

void stats_add(const char *name, double seconds) {
    ARRAY_EACH (StepTime, step, stats.steps) {
        if (strcmp(step->name, name) == 0) {
            step->seconds += seconds;
            return;
        }
    }
    ARRAY_PUSH(stats.steps, (StepTime){arena_strdup(&stats.names, name), seconds});
}

void stats_clear(void) {
    stats.steps.count = 0;
    arena_free(&stats.names);
}

const char *stats_switch(const char *name) {
    if (!stats.enabled)
        return NULL;
    if (stats.settle)
        stats.settle();
    const char *interrupted = stats.current;
    double now = clock_seconds();
    if (interrupted)
        stats_add(interrupted, now - stats.since);
    stats.current = name;
    stats.since = now;
    return interrupted;
}

const StepTime *stats_steps(size_t *count) {
    *count = stats.steps.count;
    return stats.steps.items;
}
