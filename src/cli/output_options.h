// The options of render and bake that choose the files.
#pragma once

#include "cli/options.h"
#include "job/job.h"

typedef struct {
    const char *name, *sheet, *padding;
    int format, depth, compression; // indices of choices; -1 if not given
    int quality;
    bool dither;
} OutputOptions;

extern const Option output_options[];

// clang-format off
#define OUTPUT_DEFAULTS {.name = "out/", .format = -1, .depth = -1, .compression = -1}
// clang-format on

// Sets the job's output, sheet and encoding, and adds a fault for each option that does not fit the
// others or the rest of the job.
void output_options_read(const OutputOptions *options, Job *job, Error *error);
