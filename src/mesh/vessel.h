// Shapes that are a profile swept around Y, and that may be open at the top and hollow.
#pragma once

#include "mesh/profile.h"

typedef struct {
    Profile outline;
    bool open;   // the outline ends at a lip
    float floor; // the hollow reaches no lower than this
    // A round vessel leaves these at zero. A box has half its width and depth, of which the lesser
    // is the outline's radius, and the radius of its upright edges.
    vec2s half_size;
    float bevel;
} Vessel;

// An open cylinder or box around the origin, with this radius at the foot of its side.
Vessel vessel_with_straight_sides(float radius, float height, float bevel);

// Builds what the request asks for, and frees the outline.
void vessel_build(Vessel *vessel, const ShapeRequest *request, Mesh *mesh);
