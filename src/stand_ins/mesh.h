// The built-in meshes of users' programs, and what a mesh gives a vertex attribute of some name.
#pragma once

#include "gl/types.h"
#include "mesh/mesh.h"

// From -1 to 1 in x and y. `tinted` vertices are white at the centre only.
Mesh stand_in_quad(int segments, bool tinted);
// A ball in a ring, before a wall.
Mesh stand_in_solid(int segments, bool tinted);

typedef enum {
    ATTRIBUTE_POSITION,
    ATTRIBUTE_NORMAL,
    ATTRIBUTE_UV,
    ATTRIBUTE_TANGENT,
    ATTRIBUTE_BITANGENT,
    ATTRIBUTE_COLOR,
    ATTRIBUTE_JOINTS,
    ATTRIBUTE_WEIGHTS,
    ATTRIBUTE_CONSTANT, // the mesh has nothing for it, so it is what a uniform of its name would be
} AttributeKind;

extern const char *const attribute_names[ATTRIBUTE_CONSTANT];

// It serves for a later stage's inputs too.
AttributeKind attribute_kind(const char *name, GlslType type);
vec4s attribute_at(AttributeKind kind, const Vertex *vertex);
