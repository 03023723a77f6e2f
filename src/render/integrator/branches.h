// One ray can neither blur nor part colours, so a path that enters a frosted or a dispersive
// material is shared among a few branches, each of which then goes on as through clear glass.
#pragma once

#include "render/integrator/hit.h"

typedef struct {
    int directions, channels; // there is a branch for each pair
    Float4 blur;              // how widely each ray is scattered, in radians
} Branching;

// A path branches only once for each cause. Later blurs just widen its cone.
Branching branching_at(const Instance *instance, const Hits *hits, Float4 blur);
// The hits of one branch: at the same points, with its share of the light.
Hits branch_of(const Hits *hits, const Branching *branching, int index);
