// What still stands of a melting object. It drops onto what lies below, and then sinks, slumps and
// sags; whatever that takes from its volume goes to the pool.
#pragma once

#include "flow/solid.h"
#include "flow/terrain.h"
#include "flow/wax.h"

// A place on the floor under a body.
typedef struct {
    Voxel at;
    float share; // of the molten wax, that wells up here
} Footing;

typedef struct {
    const Solid *solid;
    Wax wax;
    uint32_t number; // among the bodies that melt together
    uint64_t seed;
    float thickness; // of its puddle on a level floor

    float melted;   // the progress since it came to rest, from 0 to 1
    float bottom;   // the height into which it sinks
    float standing; // the volume that is left
    ARRAY(Footing) footings;
    float pool_level; // at its foot, once the pool has spread
} Body;

Body body_create(const Solid *solid, const Wax *wax, uint32_t number);
// Sets it on the terrain, fills in the rest of its fields and paints it.
void body_paint(Body *body, Terrain *terrain, VoxelGrid *field);

// The radius of its whole puddle on a level floor.
float body_puddle_radius(const Body *body);
// How far it has lost the edges of its mesh, from 0 to 1.
float body_softness(const Body *body);
// From a point of the melting body to the same point of the solid, and back.
vec3s body_to_rest(const Body *body, vec3s point);
vec3s body_from_rest(const Body *body, vec3s rest);
