// A user's function inside one of our programs. block_declare() puts it after the type's own
// shader, and block_bind() sets its uniforms. user_shaders/hook.h loads it.
#pragma once

#include "base/text.h"
#include "params/moment.h"
#include "params/param.h"

typedef struct ShaderHook ShaderHook;

// What loading finds. It is zero in a hook without a file.
typedef struct {
    void (*declare)(const ShaderHook *hook, Text *glsl);
    void (*bind)(const ShaderHook *hook, const Moment *moment);
    const void *loaded; // for those two
    bool moves;         // it reads the time
    bool names_alpha;   // so it may cut holes
} HookCode;

struct ShaderHook {
    const char *file;
    UniformList uniforms;
    StringList defines;
    HookCode code;
};

_Static_assert(offsetof(ShaderHook, file) == 0, "the PARAM_HOOK row must lead to the whole hook");
