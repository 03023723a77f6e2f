// The floors that wax can reach, as a graph that is explored as the wax spreads. A column of the
// lattice has a node for each floor in it, so a shelf and the table under it are both there.
#pragma once

#include "flow/body.h"

typedef struct {
    float floor, depth;
    float pinned;          // the depth that surface tension holds in place
    float room;            // up to the ceiling
    float inflow, outflow; // within a step
    Voxel at;              // the lowest open voxel
    uint32_t owner;
    bool explored; // it has its pipes and outlets
    bool brink;    // the floor falls away beside it
} PoolNode;

// Joins two neighbours.
typedef struct {
    uint32_t from, to;
    float flux;
    bool step; // `to` is far above `from`, so they are joined only once the step is submerged
} Pipe;

// A place where wax runs over an edge, and its way down.
typedef struct {
    uint32_t lip, landing;
    ARRAY(vec3s) path;
    float radius;   // of the run
    float clinging; // the length of the path that lies on a wall; it falls freely from there
    float length;   // to which the run grows
    float capacity; // the volume that goes over before any lands
    float carried;
    uint64_t seed;
} Spout;

// A node at an edge that drains into a spout.
typedef struct {
    uint32_t node, spout;
} Outlet;

typedef struct {
    Terrain *terrain;
    const Body *bodies;
    int highest; // wax never rises above this
    ARRAY(PoolNode) nodes;
    ARRAY(Pipe) pipes;
    ARRAY(Spout) spouts;
    ARRAY(Outlet) outlets;
    Table node_index, pipe_index, spout_index;
} Basin;

// The node on this lowest open voxel. A new one takes the wax of the body `owner`.
uint32_t basin_node(Basin *basin, Voxel at, uint32_t owner);
// Joins a node to its neighbours, which may be new.
void basin_explore(Basin *basin, uint32_t node);
void basin_free(Basin *basin);

static inline float node_level(const PoolNode *node) {
    return node->floor + node->depth;
}
