#include "cli/job_options.h"

enum { UNSET = -1 };
enum { NORMALS_OPENGL, NORMALS_DIRECTX };

typedef struct {
    JobOptions job;
    unsigned maps;
    int normals;
} BakeOptions;

static const Choices normals_choices = {"normals",
                                        (const char *const[]){"opengl", "directx", NULL}};

static const Option bake_options[] = {
    OPTION_CHOICES(BakeOptions, maps, "--maps", "LIST", bake_map_choices,
                   "which maps to write, with commas between"),
    OPTION_CHOICE(BakeOptions, normals, "--normals", "STYLE", normals_choices,
                  "whether a normal map's green points up or down"),
    {0},
};

static const Option no_options[] = {{0}};
static const OptionGroup groups[] = JOB_GROUPS(BakeOptions, bake_options, no_options);

static Status run(const void *values, const Strings *inputs, Error *error) {
    const BakeOptions *options = values;
    if (options->normals != UNSET && !(options->maps & 1U << BAKE_NORMAL))
        error_add(error, STATUS_BAD_INPUT, "--normals needs a normal map; add --maps normal");
    Job job = {.bakes = true,
               .bake = {.maps = options->maps, .directx = options->normals == NORMALS_DIRECTX}};
    return job_options_run(&options->job, inputs, job, error);
}

const Command bake_command = {
    .name = "bake",
    .operands = "INPUT...",
    .summary = "write the maps of patterns, shaders and presets' textures",
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .groups = groups,
    .defaults = &(const BakeOptions){JOB_DEFAULTS, 1U << BAKE_COLOR, UNSET},
    .size = sizeof(BakeOptions),
    .run = run,
};
