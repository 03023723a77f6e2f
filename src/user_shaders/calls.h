// Calls functions in users' GLSL and reads back what they return, for a test's `expect`.
#pragma once

#include "gl/types.h"
#include "user_shaders/passes.h"

typedef struct {
    GlslType type;
    double numbers[16]; // a matrix by columns
} CallValue;

// For finish(): `shader` has its `uniforms` and `defines`, and gets a pass that makes the calls
// after `files`. shader_passes_release() ends it.
void calls_load(ShaderPasses *shader, const StringList *files, const StringList *calls,
                Reader *reader);
// `values` has room for the `count` calls.
bool calls_make(const ShaderPasses *shader, const Moment *moment, CallValue *values, size_t count,
                Error *error);
