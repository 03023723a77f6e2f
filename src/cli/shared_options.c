#include "cli/shared_options.h"

#include <stdlib.h>

#include "cli/shader_flags.h"
#include "job/selection.h"
#include "params/table.h"
#include "scene/format.h"

enum { MAX_JOBS = 256 };

const Option clip_options[] = {
    OPTION_STRING(InputOptions, size, "--size", "WxH", "picture size; one number for a square"),
    OPTION_STRING(InputOptions, frames, "--frames", "N", "length of the clip"),
    OPTION_STRING(InputOptions, fps, "--fps", "F", "frames a second: 24, 29.97 or 30000/1001"),
    OPTION_FLAG(InputOptions, loop, "--loop", "fit every period to the clip, so that it repeats"),
    OPTION_STRING(InputOptions, seed, "--seed", "N", "choose other random values"),
    OPTION_STRING(InputOptions, samples, "--samples", "N", "anti-aliasing samples a pixel"),
    OPTION_STRINGS(InputOptions, sets, "--set", "PATH=VALUE", "override a value of the preset"),
    OPTION_FLAG(InputOptions, strict, "--strict",
                "make an error of a key without effect, or of anything that is not drawn"),
    OPTION_FLAG(InputOptions, stand_ins, "--stand-ins",
                "give a shader's unset inputs the values that test gives them"),
    {0},
};

const Option scene_options[] = {
    OPTION_INT(InputOptions, turntable, "--turntable", "N", 1, MAX_FRAMES,
               "circle the scene once in N frames"),
    OPTION_STRING(InputOptions, lighting, "--lighting", "MODE",
                  "direct, or traced for bounced light, soft shadows and caustics"),
    {0},
};

const Option shader_options[] = {
    OPTION_STRINGS(InputOptions, includes, "--include", "DIR", "look here for #include files",
                   .letter = 'I'),
    OPTION_STRINGS(InputOptions, defines, "--define", "NAME[=VALUE]", "define a macro",
                   .letter = 'D'),
    OPTION_STRINGS(InputOptions, channels, "--channel", "N=SOURCE",
                   "bind iChannelN to an image, a pattern, a shader or a buffer"),
    OPTION_STRING(InputOptions, mouse, "--mouse", "X,Y", "where the mouse is"),
    {0},
};

const Option worker_options[] = {
    OPTION_INT(WorkerOptions, jobs, "--jobs", "N", 1, MAX_JOBS,
               "worker processes (default: up to one a core)", .letter = 'j'),
    OPTION_NUMBER(WorkerOptions, timeout, "--timeout", "SECONDS", 0, 1e6,
                  "give up on a frame that takes longer; 0 never does"),
    OPTION_STRING(WorkerOptions, context.device, "--device", "NAME",
                  "draw with another device than llvmpipe; vitrine info lists them"),
    {0},
};

typedef struct {
    Arena *arena;
    Strings list;
} Overrides;

// Takes over `override`.
static void add(Overrides *overrides, char *override) {
    ARRAY_PUSH(overrides->list, arena_adopt(overrides->arena, override));
}

// The flag is named after its key, and the preset's table has the range.
static bool add_number(Overrides *overrides, const char *flag, OptionKind kind, const char *text,
                       Error *error) {
    if (!text)
        return true;
    const Param *row = table_find(preset_grammar.root->types[0]->params, flag + 2);
    const Option option = {.name = flag, .kind = kind, .min = row->min, .max = row->max};
    int whole = 0;
    double number = 0;
    if (!option_store(&option, text, kind == TAKES_INT ? (void *)&whole : &number, error))
        return false;
    add(overrides, string_format("%s=%.15g", flag + 2, kind == TAKES_INT ? whole : number));
    return true;
}

static bool add_lighting(Overrides *overrides, const char *text, Error *error) {
    const Param *row = table_find(preset_grammar.root->types[0]->params, "lighting");
    const Option option = {.name = "--lighting", .kind = TAKES_CHOICE, .choices = row->choices};
    if (text && !option_store(&option, text, &(int){0}, error))
        return false;
    if (text)
        add(overrides, string_format("lighting=%s", text));
    return true;
}

static bool add_clip(Overrides *overrides, const InputOptions *options, Error *error) {
    int size[2];
    bool ok = !options->size || size_parse("--size", options->size, MAX_PICTURE_SIDE, size, error);
    if (ok && options->size)
        add(overrides, string_format("size=[%d,%d]", size[0], size[1]));
    ok &= add_number(overrides, "--frames", TAKES_INT, options->frames, error);
    ok &= add_number(overrides, "--fps", TAKES_NUMBER, options->fps, error);
    ok &= add_number(overrides, "--seed", TAKES_INT, options->seed, error);
    ok &= add_number(overrides, "--samples", TAKES_INT, options->samples, error);
    ok &= add_lighting(overrides, options->lighting, error);
    if (options->loop)
        add(overrides, mem_strdup("loop=true"));
    if (!options->turntable)
        return ok;
    add(overrides, string_format("frames=%d", options->turntable));
    add(overrides, mem_strdup("camera.turntable=true"));
    if (options->frames && strtol(options->frames, NULL, 10) != options->turntable)
        return FAIL(error, STATUS_BAD_INPUT,
                    "--turntable %d sets the clip's length; leave out --frames %s",
                    options->turntable, options->frames);
    return ok;
}

bool input_options_request(const InputOptions *options, Arena *arena, PresetRequest *request,
                           Error *error) {
    Overrides overrides = {.arena = arena};
    ARRAY_EACH (const char *, set, options->sets)
        ARRAY_PUSH(overrides.list, *set);
    bool ok = add_clip(&overrides, options, error);
    Strings labels = {0};
    ok &= shader_flags_overrides(options, arena, &overrides.list, &labels, error);
    request->labels = arena_adopt(arena, labels.items);
    request->label_count = labels.count;
    request->overrides = arena_adopt(arena, overrides.list.items);
    request->override_count = overrides.list.count;
    request->strict = options->strict;
    request->stand_ins |= options->stand_ins;
    return ok;
}
