// What a stage may use without declaring it: the built-in variables of GLSL 1.20's fixed function,
// and the names that WebGL engines put before a shader.
#pragma once

#include "glsl/stage.h"

// Appends declarations of those that `glsl` uses, and then `glsl` with the built-in ones renamed.
void implicit_declare(const char *glsl, Stage stage, Text *out);
