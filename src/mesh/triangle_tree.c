#include "mesh/triangle_tree.h"

#include <stdlib.h>

// Neighbours overlap by this share of their size, so that no ray slips between them.
static const float OVERLAP = 2e-5f;

static vec3s corner_position(const Mesh *mesh, size_t triangle, int corner) {
    return mesh->vertices.items[mesh->triangles.items[triangle].corners[corner]].position;
}

static Bounds triangle_box(const Mesh *mesh, size_t triangle) {
    Bounds box = bounds_empty();
    for (int corner = 0; corner < 3; corner++)
        box = bounds_with(box, corner_position(mesh, triangle, corner));
    vec3s margin = v3_scale(bounds_size(box), 4 * OVERLAP);
    return (Bounds){v3_sub(box.low, margin), v3_add(box.high, margin)};
}

// Unused lanes stay zero: triangles that no ray meets.
static TrianglePack pack_leaf(const Mesh *mesh, const BvhLeaf *leaf) {
    TrianglePack pack = {0};
    for (int lane = 0; lane < LANES && leaf->items[lane] != BVH_NO_ITEM; lane++) {
        vec3s corner = corner_position(mesh, leaf->items[lane], 0);
        vec3s first = v3_sub(corner_position(mesh, leaf->items[lane], 1), corner);
        vec3s second = v3_sub(corner_position(mesh, leaf->items[lane], 2), corner);
        for (int axis = 0; axis < 3; axis++) {
            pack.corner[axis][lane] = corner.raw[axis];
            pack.first_edge[axis][lane] = first.raw[axis];
            pack.second_edge[axis][lane] = second.raw[axis];
        }
    }
    return pack;
}

void triangle_tree_update(TriangleTree *tree, const Mesh *mesh, bool only_moved) {
    Bounds *boxes = mem_resize(NULL, mesh->triangles.count, sizeof *boxes);
    for (size_t i = 0; i < mesh->triangles.count; i++)
        boxes[i] = triangle_box(mesh, i);
    if (!only_moved || !bvh_refit(&tree->bvh, boxes))
        bvh_build(&tree->bvh, boxes, mesh->triangles.count, LANES);
    free(boxes);
    tree->packs.count = 0;
    ARRAY_RESERVE(tree->packs, tree->bvh.leaves.count);
    ARRAY_EACH (BvhLeaf, leaf, tree->bvh.leaves)
        ARRAY_PUSH(tree->packs, pack_leaf(mesh, leaf));
}

void triangle_tree_free(TriangleTree *tree) {
    bvh_free(&tree->bvh);
    free(tree->packs.items);
    *tree = (TriangleTree){0};
}

static inline Lanes dot(const Lanes a[3], const Lanes b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline void cross(const Lanes a[3], const Lanes b[3], Lanes product[3]) {
    product[0] = a[1] * b[2] - a[2] * b[1];
    product[1] = a[2] * b[0] - a[0] * b[2];
    product[2] = a[0] * b[1] - a[1] * b[0];
}

// Möller and Trumbore's test (1997), on four triangles at once.
static inline bool cross_pack(const TrianglePack *pack, const BvhLeaf *leaf, const Lanes origin[3],
                              const Lanes direction[3], Faces faces, Crossing *nearest) {
    Lanes p[3], q[3];
    Lanes offset[3] = {origin[0] - pack->corner[0], origin[1] - pack->corner[1],
                       origin[2] - pack->corner[2]};
    cross(direction, pack->second_edge, p);
    cross(offset, pack->first_edge, q);
    Lanes determinant = dot(pack->first_edge, p), scale = 1 / determinant;
    Lanes u = dot(offset, p) * scale, v = dot(direction, q) * scale;
    Lanes distance = dot(pack->second_edge, q) * scale;
    unsigned met = lanes_bits((u >= -OVERLAP) & (v >= -OVERLAP) & (u + v <= 1 + OVERLAP) &
                              (distance > 0) & (distance <= nearest->distance));
    bool found = false;
    for (; met; met &= met - 1) {
        int lane = __builtin_ctz(met);
        bool back = determinant[lane] < 0;
        // Ties go by index, not by the order of the walk, which a refitted tree would change.
        bool nearer = distance[lane] < nearest->distance || (distance[lane] == nearest->distance &&
                                                             leaf->items[lane] < nearest->triangle);
        if (nearer && (faces & (back ? FACES_BACK : FACES_FRONT))) {
            *nearest = (Crossing){distance[lane], leaf->items[lane], {u[lane], v[lane]}, back};
            found = true;
        }
    }
    return found;
}

bool triangle_tree_cross(const TriangleTree *tree, vec3s origin, vec3s direction, Faces faces,
                         Crossing *nearest) {
    BvhWalk walk;
    bvh_start(&walk, &tree->bvh, origin, direction);
    Lanes along[3] = {lanes_of(direction.x), lanes_of(direction.y), lanes_of(direction.z)};
    bool found = false;
    for (int32_t leaf; (leaf = bvh_next(&walk, nearest->distance)) >= 0;)
        found |= cross_pack(&tree->packs.items[leaf], &tree->bvh.leaves.items[leaf], walk.origin,
                            along, faces, nearest);
    return found;
}

void triangle_cross_near(const Mesh *mesh, uint32_t triangle, vec3s origin, vec3s direction,
                         Crossing *crossing) {
    vec3s corner = corner_position(mesh, triangle, 0), offset = v3_sub(origin, corner);
    vec3s first = v3_sub(corner_position(mesh, triangle, 1), corner);
    vec3s second = v3_sub(corner_position(mesh, triangle, 2), corner);
    vec3s p = v3_cross(direction, second), q = v3_cross(offset, first);
    float determinant = v3_dot(first, p), scale = determinant != 0 ? 1 / determinant : 0;
    float u = clampf(v3_dot(offset, p) * scale, 0, 1);
    float v = clampf(v3_dot(direction, q) * scale, 0, 1 - u);
    vec3s way = v3_sub(v3_step(v3_scale(first, u), second, v), offset);
    float distance = v3_dot(way, direction) / v3_dot(direction, direction);
    *crossing = (Crossing){distance, triangle, {u, v}, determinant < 0};
}
