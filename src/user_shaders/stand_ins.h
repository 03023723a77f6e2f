// Stand-ins for the uniforms and samplers of one pass that nobody set.
#pragma once

#include "gl/reflect.h"
#include "stand_ins/texture.h"
#include "user_shaders/passes.h"

typedef struct {
    Variable variable; // by its name in the program
    char *name;        // as the user knows it
    CardTexture card;  // for a sampler
} PassStandIn;

typedef ARRAY(PassStandIn) PassStandIns;

// For finish(): whether the pass gets any. It notes if one of them moves.
bool stand_ins_planned(ShaderPasses *shader, const ShaderPass *pass, const Reader *reader);

// These are for the current program, which is the pass's.
PassStandIns stand_ins_find(const ShaderPasses *shader, const ShaderPass *pass);
void stand_ins_bind(const PassStandIns *found, const ShaderView *view);
// The card that the sampler reads, or 0.
GLuint stand_ins_card(const PassStandIns *found, const ShaderUniform *sampler);
void stand_ins_free(PassStandIns *found);

// Whether one of `values` sets this scalar, vector or matrix, alone or with its array.
bool uniform_is_given(const UniformList *values, const char *name);
