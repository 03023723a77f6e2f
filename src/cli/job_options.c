#include "cli/job_options.h"

#include "cli/console.h"
#include "job/run.h"
#include <stdlib.h>

const Option choice_options[] = {
    OPTION_STRING(JobOptions, range, "--range", "FRAMES", "which frames to write: 0-47:2,60"),
    OPTION_NUMBER(JobOptions, time, "--time", "T", 0, 1e6, "one still at T seconds"),
    OPTION_STRINGS(JobOptions, sweeps, "--sweep", "PATH=VALUES",
                   "an output for each of a,b,c or from..to:count"),
    {0},
};

const Option run_options[] = {
    OPTION_STRING(JobOptions, shard, "--shard", "K/N", "do part K, from 0, of N; or auto"),
    OPTION_FLAG(JobOptions, resume, "--resume", "keep the frames that are already right"),
    OPTION_FLAG(JobOptions, stats, "--stats", "print the time of each pass"),
    {0},
};

Status job_options_run(const JobOptions *options, const Strings *inputs, Job job, Error *error) {
    Arena arena = {0};
    job.inputs = inputs->items;
    job.input_count = inputs->count;
    job.for_shaders =
        options->input.includes.count || options->input.defines.count || options->input.mouse;
    job.time = options->time;
    job.resume = options->resume;
    job.stats = options->stats;
    job.reporter = &console_reporter;
    job.workers = options->workers;
    if (options->input.stand_ins) // as in a test
        job.workers.context.filtering = FILTERING_PORTABLE;

    // Each adds its own faults, so that all are listed at once.
    input_options_request(&options->input, &arena, &job.request, error);
    ARRAY_EACH (const char *, sweep, options->sweeps)
        sweeps_add(&job.sweeps, *sweep, error);
    if (options->range)
        range_parse(options->range, &job.range, error);
    if (options->shard)
        shard_parse(options->shard, &job.shard, error);
    if (options->range && !isnan(options->time))
        error_add(error, STATUS_BAD_INPUT,
                  "--time and --range both choose what to draw; give one of them");
    output_options_read(&options->output, &job, error);
    if (job.bake.pack[3].given &&
        (job.output.format == FORMAT_JPEG || job.output.format == FORMAT_MP4 ||
         job.output.format == FORMAT_GIF))
        error_add(
            error, STATUS_BAD_INPUT,
            "--pack: this format has no fourth channel for data; write a .png, .webp or .exr file");

    Status status = error->status ? error->status : job_run(&job, error);
    sweeps_free(&job.sweeps);
    free(job.range.items);
    arena_free(&arena);
    return status;
}
