// A mesh prepared for rays.
#pragma once

#include "mesh/bvh.h"
#include "mesh/crossing.h"
#include "mesh/mesh.h"

// A leaf's triangles side by side, as a corner and the two edges from it, each in x, y and z.
typedef struct {
    Lanes corner[3], first_edge[3], second_edge[3];
} TrianglePack;

// Zero is a valid empty tree.
typedef struct {
    Bvh bvh;
    ARRAY(TrianglePack) packs;
} TriangleTree;

// With `only_moved`, the mesh has the triangles that the tree was last made from.
void triangle_tree_update(TriangleTree *tree, const Mesh *mesh, bool only_moved);
void triangle_tree_free(TriangleTree *tree);

bool triangle_tree_cross(const TriangleTree *tree, vec3s origin, vec3s direction, Faces faces,
                         Crossing *nearest);

// The point of the triangle nearest to where the ray meets its plane, for a triangle that a
// rasterizer found within the ray's pixel.
void triangle_cross_near(const Mesh *mesh, uint32_t triangle, vec3s origin, vec3s direction,
                         Crossing *crossing);
