// A job: inputs in, pictures out. It is planned and checked in full before anything is drawn.
#pragma once

#include "base/reporter.h"
#include "job/selection.h"
#include "job/sweep.h"
#include "output/encoding.h"
#include "output/sheet.h"
#include "process/work.h"
#include "render/bake.h"
#include "render/renderer.h"

typedef struct {
    const char *const *inputs;
    size_t input_count;
    PresetRequest request; // for every input
    bool for_shaders;      // the request has options that only a user's shader reads
    Sweeps sweeps;
    FrameRange range;
    double time; // of the one still; NaN for the frames of the clip

    bool bakes;
    BakeRequest bake; // for every texture
    Aov aov;

    Output output;
    SheetLayout sheet;
    Encoding encoding;

    Shard shard;
    bool resume, stats;
    WorkerOptions workers;
    const Reporter *reporter;
} Job;
