// vitrine check: loads each input as a render would, with no GL unless it is to compile.
#include <stdlib.h>

#include "cli/command.h"
#include "cli/console.h"
#include "cli/shared_options.h"
#include "job/compile_check.h"

typedef struct {
    bool print, compile;
    InputOptions input;
} CheckOptions;

static const Option check_options[] = {
    OPTION_FLAG(CheckOptions, print, "--print",
                "show the preset with extends and overrides applied"),
    OPTION_FLAG(CheckOptions, compile, "--compile",
                "compile the GLSL too, each stage in the version that it declares"),
    {0},
};

static const OptionGroup groups[] = {
    {"Options", check_options, 0},
    {"Clip", clip_options, offsetof(CheckOptions, input)},
    {NULL, scene_options, offsetof(CheckOptions, input)},
    {"Shaders", shader_options, offsetof(CheckOptions, input)},
    {0},
};

static void check(const PresetRequest *request, const CheckOptions *options, Error *error) {
    Preset *preset = preset_load(request, error);
    bool ok = preset && (!options->compile || compile_check(request, error));
    if (ok && options->print) {
        char *json = preset_export(preset);
        fputs(json, stdout);
        free(json);
    } else if (ok) {
        console_note("%s: ok, %dx%d, %d frame%s%s", request->input, preset->size[0],
                     preset->size[1], preset->frames, preset->frames == 1 ? "" : "s",
                     preset->shaders.used && !options->compile
                         ? "; GLSL is not compiled until it is drawn, or with --compile"
                         : "");
    }
    preset_free(preset);
}

static Status run(const void *values, const Strings *operands, Error *error) {
    const CheckOptions *options = values;
    Arena arena = {0};
    PresetRequest request = {0};
    bool ok = input_options_request(&options->input, &arena, &request, error);
    for (size_t i = 0; ok && i < operands->count; i++) {
        request.input = operands->items[i];
        check(&request, options, error);
    }
    arena_free(&arena);
    return error->status;
}

const Command check_command = {
    .name = "check",
    .operands = "INPUT...",
    .summary = "list every fault in presets, without drawing",
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .groups = groups,
    .defaults = &(const CheckOptions){0},
    .size = sizeof(CheckOptions),
    .run = run,
};
