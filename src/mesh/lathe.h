// Surfaces of revolution about Y. u starts at -Z and runs counter-clockwise seen from above, so the
// middle of a picture faces +Z.
#pragma once

#include "mesh/mesh.h"

// A point of the profile, which runs upward where the surface faces away from the axis.
typedef struct {
    float radius, y;
    vec2s normal; // away from the axis, and up
    float v;
    float length; // of the profile, for each unit of v
} LathePoint;

typedef ARRAY(LathePoint) LatheProfile;

// The cosine and sine of a share of a turn: exact at the quarters, so that seams and poles close.
vec2s turn_direction(float turns);

Vertex lathe_vertex(const LathePoint *point, float u);
// Adds the surface to the mesh, and empties the profile.
void lathe(Mesh *mesh, LatheProfile *profile, int segments);
