// From a ProgramDesc to a linked GL program, or to messages that name the source's own lines.
#pragma once

#include "gl/context.h"
#include "glsl/stage.h"

// Stages are paths below shaders/. A file has no #version; `#include <dir/file.glsl>` brings in
// another, once; and `#include <generated>` brings in `generated`, which may include in its turn.
typedef struct {
    const char *vertex; // NULL: one triangle over the viewport, with `in vec2 screen_uv`
    const char *tess_control, *tess_evaluation;
    const char *fragment;
    const char *generated;
    const char *const *captured; // outputs for transform feedback, interleaved; ended by NULL
    // In place of the paths: the GLSL of each stage of a user's program, or NULL.
    const char *users[STAGE_COUNT];
} ProgramDesc;

// 0 on failure.
GLuint compile_program(const ProgramDesc *desc, Error *error);
// Only finds out whether it compiles. `glsl` is expanded, and has its #version.
bool compile_stage(Stage stage, const char *glsl, Error *error);
