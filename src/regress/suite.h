// A run of `vitrine test`: workers draw the pictures, and this process evaluates them.
#pragma once

#include "base/reporter.h"
#include "job/selection.h"
#include "process/workers.h"
#include "regress/results.h"
#include "scene/preset.h"

typedef struct {
    const char *const *paths, *const *filters;
    size_t path_count, filter_count;
    Shard shard;
    const char *golden_folder;
    bool update;
    Gate gate;             // over each preset's own
    PresetRequest request; // all but the input
    WorkerOptions workers;
    const Reporter *reporter;
    const char *accept; // the command that updates the goldens of a path put after it
} SuiteOptions;

// False if the run itself failed; what went wrong with a case is in `results`.
bool suite_run(const SuiteOptions *options, Results *results, Error *error);
