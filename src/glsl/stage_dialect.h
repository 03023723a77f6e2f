// Rewrites one stage of a user's program as OpenGL's GLSL 4.50, from any older version, from GLSL
// ES or from Vulkan's GLSL. Every line keeps its place.
#pragma once

#include "glsl/interface.h"
#include "glsl/stage.h"

// The value, as GLSL, to give the specialization constant `name`; NULL keeps its default. The
// caller frees it.
typedef char *Specializer(Token name, const void *context);

typedef struct {
    Stage stage;
    Specializer *specialize;
    const void *context;
} StageDialect;

// Appends the result to `out`, and returns whether `glsl` had anything that only Vulkan knows.
//
// Bindings are dropped, since they are given after linking. Vulkan's stages need not agree on a
// block, so one with an instance name is named after that, with a USER_SUFFIX count of its stage.
bool stage_translate(const char *glsl, const StageDialect *dialect, Text *out);
