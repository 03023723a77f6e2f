// A material is a table, a shader that follows shaders/shading/material.glsl, and the traits that
// its values imply.
#pragma once

#include <shared/drawable_role.h>

#include "materials/traits.h"
#include "mesh/liquid.h"
#include "params/param.h"

// The further drawables that a material asks for. Lengths are in the object's own units; 0 is none.
typedef struct {
    float wall;               // a cavity this far inside the surface
    float shell;              // a skin this far outside it
    float outline;            // a hull this far outside both
    const LiquidForm *liquid; // what stands in the cavity, or NULL
    bool needs_wall;          // it is solid, which an open shape cannot be
} Layers;

typedef struct {
    BlockType block;
    // Optional: amends the traits, which start as those of an opaque surface with its base.
    void (*traits)(const void *values, DrawableRole role, MaterialTraits *traits);
    Layers (*layers)(const void *values); // optional
} MaterialType;

MaterialTraits material_traits(const Block *material, DrawableRole role);
Layers material_layers(const Block *material);

// Whether its textures are projected onto a mesh, rather than laid on by uv.
bool material_projects(const Block *material, bool lacks_uvs);

// Appends its GLSL as `material`, after the constants that tell what its traits and its base hold.
void material_declare(Text *glsl, const Block *material, const MaterialTraits *traits);

extern const Family material_family;
