// Vertices that share a place. A uv seam or a sharp edge needs several, and whatever moves them by
// their own uvs or normals would tear the surface there.
#pragma once

#include "mesh/mesh.h"

typedef struct {
    uint32_t mesh, vertex;
    uint32_t place; // the same for the joints of one place, which follow one another
    uint32_t face;  // the same for those among them that have one normal, likewise
} Joint;

typedef ARRAY(Joint) Welds;

// Finds the vertices that coincide, within and between the meshes.
Welds welds_find(const Meshes *meshes);
// Brings them together again. Those that had one normal get one normal again.
void welds_close(const Welds *welds, Meshes *meshes);

// How far a skin stands off a surface: `distance`, and up to `ripple` times that more or less, in a
// wave that travels across the surface as `phase` goes from 0 to 1.
typedef struct {
    float distance, ripple, phase;
} Offset;

// Moves every face outward along its normal, with mitred joints.
void meshes_offset(Meshes *meshes, const Welds *welds, Offset offset);
