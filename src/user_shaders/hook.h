// A user's function inside one of our programs: a deformer's deform(), a material's surface().
// block_declare() puts it after the type's own shader, and block_bind() sets its uniforms.
#pragma once

#include "user_shaders/code.h"

typedef struct {
    const char *file; // first, so that the row of the file leads to the whole
    UniformList uniforms;
    StringList defines;

    const ShaderSettings *settings;
    const int *size; // of the picture
    ShaderCode code;
} ShaderHook;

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

void shader_hook_declare(Text *glsl, const ShaderHook *hook);
void shader_hook_bind(const ShaderHook *hook, const Moment *moment);
// Whether the block has a hook whose code reads the time.
bool block_hook_moves(const Block *block);
