// A material is a table, the traits that its values imply, and a shader that follows
// shaders/shading/material.glsl.
#pragma once

#include "materials/traits.h"
#include "params/param.h"

typedef enum {
    ROLE_SURFACE,
    ROLE_CAVITY,  // the inside of a jar: the shape shrunk by the wall, facing outward
    ROLE_SHELL,   // a jelly's skin, around its surface
    ROLE_OUTLINE, // a hull around the rest, which shows only beside it
} DrawableRole;

// The further drawables that a material asks for. Lengths are in the object's own units; 0 is none.
typedef struct {
    float wall;    // a cavity this far inside the surface
    float shell;   // a skin this far outside it
    float outline; // a hull this far outside both
} Layers;

typedef struct {
    BlockType block;
    MaterialTraits (*traits)(const void *values, DrawableRole role);
    Layers (*layers)(const void *values); // optional
} MaterialType;

MaterialTraits material_traits(const Block *material, DrawableRole role);
Layers material_layers(const Block *material);
// Whether its shader needs to know where on the surface it is.
bool material_reads_uv(const Block *material);

// Whether its textures are projected onto a mesh, rather than laid on by uv.
bool material_projects(const Block *material, bool lacks_uvs);

extern const Family material_family;
