// For finish(): holds a block's `uniforms` against what its code declares.
#pragma once

#include "user_shaders/code.h"

// A value for no uniform, or of the wrong size, is a fault. A uniform without one gets a warning.
void shader_check_uniforms(const ShaderCode *const *codes, size_t count, UniformList *values,
                           Reader *reader);
