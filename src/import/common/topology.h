// Which vertices and triangles of a triangle soup belong together. Everything takes linear time.
#pragma once

#include <stddef.h>

#include "import/model/model.h"

#define NO_TWIN UINT32_MAX

// `classes` gives each of `count` items the index of the first item like it; all 0 is one class.
// This splits the classes further by `values`, of `size` bytes each (a multiple of 4).
void classes_refine(uint32_t *classes, size_t count, const void *values, size_t size);

// Corner 3t + k is corner k of triangle t, and also names the edge from there to the next corner.
typedef struct {
    const vec3s *positions;
    const uint32_t *places; // for each vertex, the first one at the same position
    size_t vertex_count;
    uint32_t *corners; // vertices
    size_t corner_count;
    uint32_t *twins; // the one other triangle's edge between the same places, or NO_TWIN
} Topology;

static inline uint32_t corner_next(uint32_t corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

static inline Double3 corner_position(const Topology *topology, uint32_t corner) {
    return d3(topology->positions[topology->corners[corner]]);
}

// The triangle's normal times twice its area.
Double3 topology_area(const Topology *topology, uint32_t triangle);

// Sets `twins`, which the caller frees.
void topology_link(Topology *topology);
// Winds neighbours alike, and shells outward.
void topology_orient(Topology *topology);
// Whether the triangles enclose a volume and all face out of it.
bool topology_is_closed(const Topology *topology);

// Smooths across edges that bend by less than `crease` degrees; NaN chooses an angle. The corners
// that share a normal get the same entry in `groups`, at which `normals` has it. Both have a place
// for each corner.
void topology_smooth(const Topology *topology, float crease, uint32_t *groups, vec3s *normals);
