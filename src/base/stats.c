#include "base/stats.h"

#include <string.h>

#include "base/clock.h"
#include "base/memory.h"

static struct {
    bool enabled;
    void (*settle)(void);
    const char *current;
    double since;
    ARRAY(PassTime) passes;
    Arena names;
} stats;

void stats_enable(void (*settle)(void)) {
    stats.enabled = true;
    stats.settle = settle;
}

void stats_add(const char *name, double seconds) {
    ARRAY_EACH (PassTime, pass, stats.passes) {
        if (strcmp(pass->name, name) == 0) {
            pass->seconds += seconds;
            return;
        }
    }
    ARRAY_PUSH(stats.passes, (PassTime){arena_strdup(&stats.names, name), seconds});
}

void stats_clear(void) {
    stats.passes.count = 0;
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

const PassTime *stats_passes(size_t *count) {
    *count = stats.passes.count;
    return stats.passes.items;
}
