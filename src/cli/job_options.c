#include "cli/job_options.h"

#include "cli/console.h"
#include "job/run.h"
#include <stdlib.h>
#include <unistd.h>

enum { MAX_SHEET_SIDE = 1024 };

static const Choices compression_choices = {"compression",
                                            (const char *const[]){"fast", "small", NULL}};

const Option output_options[] = {
    OPTION_STRING(JobOptions, output, "--output", "OUT",
                  "dir/, f_###.png, x.apng, x.mp4, x.webm, x.gif or - (default: out/)",
                  .letter = 'o'),
    OPTION_STRING(JobOptions, sheet, "--sheet", "CxR",
                  "lay the pictures out in a grid, with a JSON index"),
    OPTION_CHOICE(JobOptions, compression, "--compression", "LEVEL", compression_choices,
                  "trade time for the size of PNG files"),
    {0},
};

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

static void refuse_if(bool conflict, const char *message, Error *error) {
    if (conflict)
        error_add(error, STATUS_BAD_INPUT, "%s", message);
}

static void check_conflicts(const JobOptions *options, const Job *job, Error *error) {
    bool video = output_is_video(&job->output), stream = job->output.format == FORMAT_STREAM;
    refuse_if(options->range && !isnan(options->time),
              "--time and --range both choose what to draw; give one of them", error);
    refuse_if(options->sheet && (video || job->output.format == FORMAT_APNG),
              "--sheet makes a PNG; give -o a folder or a .png name", error);
    refuse_if(options->compression >= 0 && video,
              "--compression is for PNG and APNG files, not for a video; leave it out", error);
    refuse_if(job->bake.deep && video,
              "--depth 16 is for PNG and APNG files; a video has 8 bits, so leave it out", error);
    refuse_if(options->resume && (video || stream),
              "--resume needs PNG or APNG files to look at; give -o a folder, or leave it out",
              error);
    refuse_if(stream && isatty(STDOUT_FILENO),
              "-o -: standard output is a terminal; pipe it into a program or a file", error);
}

Status job_options_run(const JobOptions *options, const Strings *inputs, Job job, Error *error) {
    Arena arena = {0};
    job.inputs = inputs->items;
    job.input_count = inputs->count;
    job.for_shaders =
        options->input.includes.count || options->input.defines.count || options->input.mouse;
    job.time = options->time;
    job.compression =
        options->compression < 0 ? COMPRESSION_FAST : (Compression)options->compression;
    job.resume = options->resume;
    job.stats = options->stats;
    job.reporter = &console_reporter;
    job.workers = options->workers;

    // Each adds its own faults, so that all are listed at once.
    input_options_request(&options->input, &arena, &job.request, error);
    ARRAY_EACH (const char *, sweep, options->sweeps)
        sweeps_add(&job.sweeps, *sweep, error);
    if (options->range)
        range_parse(options->range, &job.range, error);
    if (options->sheet)
        size_parse("--sheet", options->sheet, MAX_SHEET_SIDE, job.sheet, error);
    if (options->shard)
        shard_parse(options->shard, &job.shard, error);
    if (output_parse(options->output, &job.output, error))
        check_conflicts(options, &job, error);

    Status status = error->status ? error->status : job_run(&job, error);
    sweeps_free(&job.sweeps);
    free(job.range.items);
    arena_free(&arena);
    return status;
}
