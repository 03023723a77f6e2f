// A linked program's uniforms by name, without asking the driver each time.
#pragma once

#include <stdint.h>

#include "gl/context.h"

typedef struct {
    uint64_t key; // 0 in an empty slot
    GLint location;
    GLenum type;
    int length;  // the items of an array from this one on, else 1
    GLuint unit; // of a sampler
} UniformSlot;

typedef struct {
    UniformSlot *slots; // freed by the owner
    size_t mask;
} UniformTable;

// It also gives each sampler a texture unit of its own.
UniformTable uniform_table_create(GLuint program);
// NULL for a uniform that the program does not use.
const UniformSlot *uniform_table_find(const UniformTable *table, const char *name);
// Sets a uniform of the current program from numbers, which it converts to the uniform's type.
void uniform_slot_set(const UniformSlot *slot, const float *values, int count);
