// One stage of a user's program, read and translated before GL starts.
#pragma once

#include "glsl/interface.h"
#include "glsl/preprocess.h"
#include "glsl/stage.h"
#include "user_shaders/settings.h"

// Zero is a valid one, for a stage that the program does not have.
typedef struct {
    const char *file; // NULL if it is generated
    UserGlsl source;  // with its includes, but not translated
    bool vulkan;
    char *glsl;
    Declarations declared; // of `glsl`, as are the globals
    Globals globals;
} StageCode;

typedef struct {
    const char *file;
    Stage stage;
    const ShaderSettings *settings;
    StringList defines;
    UniformList uniforms; // for specialization constants
    bool keeps_extensions;
} StageRequest;

// The code is the caller's to free, also after a failure.
bool stage_code_load(StageCode *code, const StageRequest *request, Error *error);
// For choosing partners, before the include folders are known: what cannot be expanded is read as
// it stands.
void stage_code_skim(StageCode *code, const char *file, const char *text, Stage stage);
// Takes over `glsl`.
void stage_code_generate(StageCode *code, char *glsl);
void stage_code_free(StageCode *code);

// The uniform, block, member or specialization constant that `name` starts with, or NULL.
const Global *stage_uniform(const StageCode *code, const char *name);
