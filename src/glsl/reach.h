// Follows calls and macros through preprocessed GLSL.
#pragma once

#include "glsl/declarations.h"

// One of `words` that `function` uses, itself or through other functions and macros, and that the
// code does not define. A TOKEN_END if there is none.
Token reach_find(const Declarations *declared, const char *function, const char *words);
