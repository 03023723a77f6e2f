// Carries colours, uvs and rest positions from the meshes that melt over to the wax.
#pragma once

#include "flow/body.h"
#include "flow/skin.h"

// The meshes that a body's solid was made from, and what has become of each.
typedef struct {
    const Mesh *sources;
    size_t count;
    mat4s to_lattice;
    Meshes *results; // empty at first
} BodyMeshes;

// Shares the skin out among the bodies' meshes, each in its own space.
void carry_attributes(Skin *skin, const Body *bodies, const BodyMeshes *meshes, size_t count);
