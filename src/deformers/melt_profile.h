// The profile of a melting object: for each of its horizontal slices, the height that it sinks to
// and how far it spreads. Slices keep their order, so the surface never passes through itself.
#pragma once

#include "mesh/mesh.h"

enum { MELT_SLICES = 96 };

// An upright object, measured in world units.
typedef struct {
    Bounds bounds;
    float areas[MELT_SLICES]; // of its cross-sections, from the bottom up
    float volume, widest;     // the largest of those areas
} Sections;

typedef struct {
    float reach;     // the height within the object up to which slices are affected
    float thickness; // of the puddle
    float radius;    // of the puddle, if it were round
    // At even steps from 0 to `reach`: the new height, and the share by which the slice widens.
    vec2s slices[MELT_SLICES];
} MeltProfile;

Sections melt_sections(const Mesh *meshes, size_t count, const mat4s *world);
// The profile that keeps the volume. `thickness` is that of the puddle in the end.
MeltProfile melt_profile(const Sections *sections, float progress, float thickness);
