// -I, -D, --channel and --mouse as overrides, so that they reach `check --print` and fingerprints.
#pragma once

#include "cli/input_options.h"

// Appends to `overrides`, with strings from `arena`.
// `labels` receives the option that each override stands for, or NULL for those already there.
bool shader_flags_overrides(const InputOptions *options, Arena *arena, Strings *overrides,
                            Strings *labels, Error *error);
