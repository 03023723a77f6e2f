// The GL side of one pass: its program, what its samplers read, and the buffer that it fills.
#pragma once

#include "gl/program.h"
#include "user_shaders/feed.h"
#include "user_shaders/stand_ins.h"

// Zero is a valid one to start from.
typedef struct {
    Program *program;
    Feed *feeds; // one for each of the pass's inputs
    size_t feed_count, runs;
    PassStandIns stand_ins;
    Target front, back;           // a buffer is read from the front, and drawn at the back
    GLuint front_cube, back_cube; // the same for Cube A, whose faces are drawn in `back`
    GLuint no_vertices;
} PassState;

// `alpha` keeps the alpha of the Image pass.
bool pass_compile(PassState *state, const ShaderPasses *shader, int index, bool alpha,
                  Error *error);
// Sizes the pass's buffer for a picture of `size`. A new one is zero.
bool pass_fit_buffer(PassState *state, const ShaderPasses *shader, int index, const int size[2],
                     Error *error);
// Fills the back with what the last frame drew on this face, or with zero.
void pass_restore_back(const PassState *state, int face, bool kept);
// After each face of a cube, and after a flat buffer as face 0.
void pass_keep_back(PassState *state, int face);
// What the passes that read the buffer see.
GLuint pass_picture(const PassState *state);
void pass_free_buffer(PassState *state);
void pass_free(PassState *state);
