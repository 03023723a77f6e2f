// What the type numbers of GL's reflection stand for.
#pragma once

#include "gl/context.h"

typedef enum { SCALAR_FLOAT, SCALAR_DOUBLE, SCALAR_INT, SCALAR_UINT, SCALAR_BOOL } Scalar;

typedef enum { TYPE_OTHER, TYPE_NUMBERS, TYPE_SAMPLER, TYPE_IMAGE } TypeKind;

typedef struct {
    TypeKind kind;
    Scalar scalar;
    int rows, columns; // of numbers; a vector is one column
    GLenum target;     // of a sampler's or an image's texture
    bool shadow;
} GlslType;

GlslType glsl_type_of(GLenum type);
// The scalar, vector or matrix type with this name, or a TYPE_OTHER.
GlslType glsl_type_named(const char *name, int length);

static inline int glsl_type_count(GlslType type) {
    return type.rows * type.columns;
}

static inline bool scalar_is_integer(Scalar scalar) {
    return scalar == SCALAR_INT || scalar == SCALAR_UINT;
}
