// A near-hexagonal lattice on the unit sphere: an icosahedron with each face cut into frequency²
// triangles. Its vertices are the cells, and all but twelve have six neighbours.
#pragma once

#include <stdint.h>

#include "base/memory.h"
#include "base/vector.h"

// A face is looked up by the kind of its normal, of which there are four, and by the octant.
enum { GEODESIC_KEYS = 32 };

// A face's weights w become w·(1 + this·w), which makes the cells nearly equal in size.
#define GEODESIC_EVENING 0.3f

typedef struct {
    vec3s weights[3]; // a direction's products with these are its weights for the face's corners
    uint32_t first;   // its triangles follow in rows, from the side between corners 0 and 1
} GeodesicFace;

typedef struct {
    uint32_t cells[3];  // counter-clockwise from outside
    uint32_t across[3]; // the triangle beyond the side from cells[i] to the next
} GeodesicTriangle;

typedef struct {
    vec3s center;
    uint32_t triangle; // any that it is a corner of
} GeodesicCell;

// Zero is a valid empty one.
typedef struct {
    int frequency;
    float radius; // of the sphere on which the cells are about one unit wide
    GeodesicFace faces[GEODESIC_KEYS];
    ARRAY(GeodesicTriangle) triangles;
    ARRAY(GeodesicCell) cells;
} Geodesic;

// Makes it the lattice with about this many cells, unless it is already.
void geodesic_fit(Geodesic *geodesic, int cells);
void geodesic_free(Geodesic *geodesic);

// The cell's place among the triangle's three.
int geodesic_slot(const GeodesicTriangle *triangle, uint32_t cell);
