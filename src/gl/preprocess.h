// Expands #include, and marks where each line came from (see origin.h). It makes no GL calls.
#pragma once

#include "base/error.h"

// Appends the file `path` below shaders/, with all that it includes, to `glsl`.
bool preprocess_stage(const char *path, const char *generated, Text *glsl, Error *error);
