// What render and bake have in common.
#pragma once

#include <math.h>

#include "cli/command.h"
#include "cli/output_options.h"
#include "cli/shared_options.h"
#include "job/job.h"

typedef struct {
    OutputOptions output;
    const char *range, *shard;
    double time;
    Strings sweeps;
    bool resume, stats;
    InputOptions input;
    WorkerOptions workers;
} JobOptions;

extern const Option choice_options[], run_options[];

// clang-format off
#define JOB_DEFAULTS {.output = OUTPUT_DEFAULTS, .time = NAN}

// For a command whose struct S starts with `JobOptions job`, and whose own options are `own`.
// `own_clip` has those of its own that describe the InputOptions.
#define JOB_GROUPS(S, own, own_clip)                                                               \
    {                                                                                              \
        {"Output", output_options, FIRST_MEMBER(S, job) + offsetof(JobOptions, output)},            \
        {NULL, own, 0},                                                                            \
        {"Clip", clip_options, offsetof(JobOptions, input)},                                       \
        {NULL, own_clip, offsetof(JobOptions, input)},                                             \
        {NULL, choice_options, 0},                                                                 \
        {"Shaders", shader_options, offsetof(JobOptions, input)},                                  \
        {"Running", worker_options, offsetof(JobOptions, workers)},                                \
        {NULL, run_options, 0},                                                                    \
        {0},                                                                                       \
    }
// clang-format on

// Completes `job`, which has the command's own fields set, and runs it unless `error` has a fault.
Status job_options_run(const JobOptions *options, const Strings *inputs, Job job, Error *error);
