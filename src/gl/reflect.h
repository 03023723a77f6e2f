// Asks a linked program what it reads and writes.
#pragma once

#include "base/memory.h"
#include "gl/types.h"

// One scalar, vector, matrix, sampler or image. An array comes as its items.
typedef struct {
    char *name; // "lights[2].color"; a member of a block with an instance name starts "Block."
    GlslType type;
    int location; // -1 in a block
    // For a member of a block, that block's index and its place there; else `block` is -1.
    int block, offset, matrix_stride;
    bool row_major;
} Variable;

typedef ARRAY(Variable) Variables;

// `interface` is GL_UNIFORM, GL_BUFFER_VARIABLE, GL_PROGRAM_INPUT or GL_PROGRAM_OUTPUT. An array
// without a length gets `open_length` items. GL's own variables are left out.
Variables reflect_variables(GLuint program, GLenum interface, int open_length);
void variables_free(Variables *variables);

int reflect_count(GLuint program, GLenum interface);
int reflect_property(GLuint program, GLenum interface, int index, GLenum property);
// The caller frees it.
char *reflect_name(GLuint program, GLenum interface, int index);
