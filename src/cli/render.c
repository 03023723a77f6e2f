#include <stdlib.h>

#include "cli/job_options.h"

typedef struct {
    JobOptions job;
    int aov;
    const char *views;
} RenderOptions;

static const Option render_options[] = {
    OPTION_CHOICE(RenderOptions, aov, "--pass", "NAME", aov_choices,
                  "write an AOV (an inner buffer) in place of the picture"),
    OPTION_STRING(RenderOptions, views, "--view", "SIDES",
                  "one or more of front,back,left,right,top,bottom,iso"),
    {0},
};

static const OptionGroup groups[] = JOB_GROUPS(RenderOptions, render_options, scene_options);

// Each view is a value of a sweep, which gives it a name and a place on a sheet.
static void add_views(Job *job, const char *views, Error *error) {
    const Option option = {
        .name = "--view", .kind = TAKES_CHOICES, .choices = &standard_view_choices};
    unsigned chosen = 0;
    if (!option_store(&option, views, &chosen, error))
        return;
    char *sweep = string_format("camera.view=%s", views);
    sweeps_add(&job->sweeps, sweep, error);
    free(sweep);
}

static Status run(const void *values, const Strings *inputs, Error *error) {
    const RenderOptions *options = values;
    Job job = {.aov = (Aov)options->aov};
    if (options->views)
        add_views(&job, options->views, error);
    return job_options_run(&options->job, inputs, job, error);
}

const Command render_command = {
    .name = "render",
    .operands = "INPUT...",
    .summary = "draw stills, animations and turntables of presets, models and shaders",
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .groups = groups,
    .defaults = &(const RenderOptions){.job = JOB_DEFAULTS},
    .size = sizeof(RenderOptions),
    .run = run,
};
