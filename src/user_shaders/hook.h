// Loads a user's function for one of our programs: a deformer's deform(), a material's surface().
#pragma once

#include "program/hook.h"
#include "user_shaders/code.h"

// The rows for the ShaderHook `hook` in the struct S. GLSL gets HAS_NAME_KEY for the file's key.
// clang-format off
#define SHADER_ROW(S, name, field, Type, of, ...)                                                  \
    {.key = name, .kind = of, .offset = PARAM_OFFSET(S, field, Type), .help = __VA_ARGS__}

#define SHADER_VALUE_PARAMS(S, owner)                                                              \
    SHADER_ROW(S, "uniforms", owner.uniforms, UniformList, KIND_UNIFORMS,                          \
               "values for the shader's own uniforms, by name", .flags = PARAM_CPU),               \
    SHADER_ROW(S, "defines", owner.defines, StringList, KIND_DEFINES,                              \
               "macros for the shader, by name", .flags = PARAM_CPU)

#define SHADER_HOOK_PARAMS(S, hook, name, more_flags, text)                                        \
    SHADER_ROW(S, name, hook.file, const char *, KIND_FILE, text,                                  \
               .flags = PARAM_HOOK | (more_flags)),                                                \
    SHADER_VALUE_PARAMS(S, hook)
// clang-format on

// For finish(). `function` must be defined in the file, if there is one, as `signature`.
void shader_hook_finish(ShaderHook *hook, const char *function, const char *signature,
                        Reader *reader);
