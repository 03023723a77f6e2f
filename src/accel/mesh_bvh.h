// A mesh prepared for rays.
#pragma once

#include "accel/bvh.h"
#include "accel/ray_packet.h"
#include "mesh/mesh.h"

// A leaf's triangles side by side, as a corner and the two edges from it.
typedef struct {
    Vectors corner, first_edge, second_edge;
} TrianglePack;

// Zero is a valid empty tree.
typedef struct {
    Bvh bvh;
    ARRAY(TrianglePack) packs;
} TriangleTree;

// With `only_moved`, the mesh has the triangles that the tree was last made from.
void triangle_tree_update(TriangleTree *tree, const Mesh *mesh, bool only_moved);
void triangle_tree_free(TriangleTree *tree);

// Returns the lanes that it has replaced.
LaneSet triangle_tree_cross(const TriangleTree *tree, const Beam *beam, Faces faces,
                            Crossings *nearest);

// The vertices of four triangles. Every lane must name a triangle of the mesh.
typedef struct {
    const char *vertices[3][LANES];
} Corners;

INLINE Corners corners_of(const Mesh *mesh, LaneMask triangles) {
    Corners corners;
#pragma GCC unroll 4
    for (int lane = 0; lane < LANES; lane++) {
        const uint32_t *indices = mesh->triangles.items[triangles[lane]].corners;
#pragma GCC unroll 3
        for (int corner = 0; corner < 3; corner++)
            corners.vertices[corner][lane] = (const char *)&mesh->vertices.items[indices[corner]];
    }
    return corners;
}

// Three floats of Vertex, from the offset `field`, and the one after them if `w` is not NULL.
INLINE Vectors corners_read(const Corners *corners, int corner, size_t field, Lanes *w) {
    const char *const *vertices = corners->vertices[corner];
    return vs_from_rows(lanes_load(vertices[0] + field), lanes_load(vertices[1] + field),
                        lanes_load(vertices[2] + field), lanes_load(vertices[3] + field), w);
}

INLINE Lanes corners_blend_lane(const Corners *corners, const Crossings *at, size_t field,
                                int lane) {
    Lanes first = lanes_load(corners->vertices[0][lane] + field);
    return first + (lanes_load(corners->vertices[1][lane] + field) - first) * at->weights[0][lane] +
           (lanes_load(corners->vertices[2][lane] + field) - first) * at->weights[1][lane];
}

// The same, blended over the triangles.
INLINE Vectors corners_blend(const Corners *corners, const Crossings *at, size_t field, Lanes *w) {
    return vs_from_rows(
        corners_blend_lane(corners, at, field, 0), corners_blend_lane(corners, at, field, 1),
        corners_blend_lane(corners, at, field, 2), corners_blend_lane(corners, at, field, 3), w);
}

// Completes crossings whose triangles a rasterizer found within the rays' pixels: each is the
// triangle's point nearest to where the ray meets its plane.
void triangles_cross_near(const Mesh *mesh, const Beam *beam, Crossings *crossings);
