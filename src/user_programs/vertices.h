// The vertices that a user's program draws: a mesh, cut into the primitives that its stages take,
// with something in every attribute.
#pragma once

#include "user_programs/program.h"
#include "user_shaders/inputs.h"

typedef struct {
    GLuint array;
    ARRAY(GLuint) buffers;
    GLenum mode;
    int count, per_draw; // of indices
} ProgramVertices;

// For the linked program `id`.
ProgramVertices program_vertices_create(const UserProgram *program, GLuint id,
                                        const ShaderView *view);
void program_vertices_draw(const ProgramVertices *vertices, int instances);
void program_vertices_free(ProgramVertices *vertices);
