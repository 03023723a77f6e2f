// vitrine check: loads each input as a render would, with no GL.
#include <stdlib.h>

#include "cli/command.h"
#include "cli/console.h"
#include "cli/shared_options.h"

typedef struct {
    bool print;
    InputOptions input;
} CheckOptions;

static const Option check_options[] = {
    OPTION_FLAG(CheckOptions, print, "--print",
                "show the preset with extends and overrides applied"),
    {0},
};

static const OptionGroup groups[] = {
    {"Options", check_options, 0},
    {"Clip", clip_options, offsetof(CheckOptions, input)},
    {NULL, scene_options, offsetof(CheckOptions, input)},
    {"Shaders", shader_options, offsetof(CheckOptions, input)},
    {0},
};

static void check(const PresetRequest *request, bool print, Error *error) {
    Preset *preset = preset_load(request, error);
    if (preset && print) {
        char *json = preset_export(preset);
        fputs(json, stdout);
        free(json);
    } else if (preset) {
        console_note("%s: ok, %dx%d, %d frame%s%s", request->input, preset->size[0],
                     preset->size[1], preset->frames, preset->frames == 1 ? "" : "s",
                     preset->shaders.used ? "; GLSL is not compiled until it is drawn" : "");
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
        check(&request, options->print, error);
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
