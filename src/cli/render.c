#include "cli/job_options.h"

typedef struct {
    JobOptions job;
    int aov;
} RenderOptions;

static const Option render_options[] = {
    OPTION_CHOICE(RenderOptions, aov, "--pass", "NAME", aov_choices,
                  "write an AOV (an inner buffer) in place of the picture"),
    {0},
};

static const OptionGroup groups[] = JOB_GROUPS(RenderOptions, render_options, scene_options);

static Status run(const void *values, const Strings *inputs, Error *error) {
    const RenderOptions *options = values;
    return job_options_run(&options->job, inputs, (Job){.aov = (Aov)options->aov}, error);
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
