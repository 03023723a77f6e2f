// The nearest point on a set of triangles.
#pragma once

#include "accel/bvh.h"
#include "mesh/mesh.h"

#define NO_FACET UINT32_MAX

typedef struct {
    vec3s corners[3];
} Facet;

// Zero is a valid empty set.
typedef struct {
    ARRAY(Facet) facets; // in the order that they were added
    Bvh bvh;
} Proximity;

typedef struct {
    float distance; // the search's limit, if nothing is nearer
    uint32_t facet; // and then NO_FACET
    vec3s point;
    vec3s weights; // of the facet's corners
} Nearest;

void proximity_add(Proximity *proximity, const Mesh *mesh, const mat4s *matrix);
// Call it after adding, and before searching.
void proximity_build(Proximity *proximity);
void proximity_free(Proximity *proximity);

Nearest proximity_nearest(const Proximity *proximity, vec3s point, float limit);
// A search without a limit, which is quicker if the facet `guess` is near.
Nearest proximity_nearest_from(const Proximity *proximity, vec3s point, uint32_t guess);
