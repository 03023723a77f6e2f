#include "cli/job_options.h"
#include "render/bake_pack.h"

enum { UNSET = -1 };
enum { NORMALS_OPENGL, NORMALS_DIRECTX };

typedef struct {
    JobOptions job;
    unsigned maps;
    int normals;
    const char *pack;
} BakeOptions;

static const Choices normals_choices = {"normals",
                                        (const char *const[]){"opengl", "directx", NULL}};

static const Option bake_options[] = {
    OPTION_CHOICES(BakeOptions, maps, "--maps", "LIST", bake_map_choices,
                   "which maps to write, with commas between"),
    OPTION_STRING(BakeOptions, pack, "--pack", "LIST",
                  "writes maps into the channels of one file: metallic,ao,0,1-roughness"),
    OPTION_CHOICE(BakeOptions, normals, "--normals", "STYLE", normals_choices,
                  "whether a normal or motion map's green points up or down"),
    {0},
};

static const Option no_options[] = {{0}};
static const OptionGroup groups[] = JOB_GROUPS(BakeOptions, bake_options, no_options);

static Status run(const void *values, const Strings *inputs, Error *error) {
    const BakeOptions *options = values;
    Job job = {.bakes = true,
               .bake = {.maps = options->maps, .directx = options->normals == NORMALS_DIRECTX}};
    if (options->pack && pack_parse(options->pack, job.bake.pack, error))
        job.bake.maps |= 1U << BAKE_PACKED;
    if (!job.bake.maps)
        job.bake.maps = 1U << BAKE_COLOR;
    if (!options->pack && options->maps & 1U << BAKE_PACKED)
        error_add(error, STATUS_BAD_INPUT, "--maps packed needs its channels; add --pack");
    if (options->normals != UNSET &&
        !(bake_maps_in_use(&job.bake) & (1U << BAKE_NORMAL | 1U << BAKE_MOTION)))
        error_add(error, STATUS_BAD_INPUT, "--normals needs a normal map; add --maps normal");
    return job_options_run(&options->job, inputs, job, error);
}

const Command bake_command = {
    .name = "bake",
    .operands = "INPUT...",
    .summary = "write the maps of patterns, shaders and presets' textures",
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .groups = groups,
    .defaults = &(const BakeOptions){JOB_DEFAULTS, .normals = UNSET},
    .size = sizeof(BakeOptions),
    .run = run,
};
