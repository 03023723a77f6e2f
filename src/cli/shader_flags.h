// -I, -D, --channel and --mouse as overrides, so that they reach `check --print` and fingerprints.
#pragma once

#include "cli/shared_options.h"

// Appends to `overrides`, with strings from `arena`.
bool shader_flags_overrides(const InputOptions *options, Arena *arena, Strings *overrides,
                            Error *error);
