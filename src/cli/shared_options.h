// The options that several commands take.
#pragma once

#include "cli/input_options.h"
#include "process/workers.h"
#include "scene/preset.h"

// The first three describe an InputOptions, and the last a WorkerOptions.
extern const Option clip_options[];   // --size --frames --fps --loop --seed --samples --set ...
extern const Option scene_options[];  // --turntable --lighting
extern const Option shader_options[]; // -I -D --channel --mouse
extern const Option worker_options[]; // -j --timeout --device

// Fills in all of `request` but its input and `patterns_first`, with memory from `arena`.
bool input_options_request(const InputOptions *options, Arena *arena, PresetRequest *request,
                           Error *error);
