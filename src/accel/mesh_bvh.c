#include "accel/mesh_bvh.h"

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

INLINE TrianglePack pack_triangles(const Mesh *mesh, LaneMask triangles) {
    Corners corners = corners_of(mesh, triangles);
    const size_t field = offsetof(Vertex, position);
    Vectors corner = corners_read(&corners, 0, field, NULL);
    return (TrianglePack){corner, vs_sub(corners_read(&corners, 1, field, NULL), corner),
                          vs_sub(corners_read(&corners, 2, field, NULL), corner)};
}

// Spare lanes repeat the first triangle.
static TrianglePack pack_leaf(const Mesh *mesh, const BvhLeaf *leaf) {
    LaneMask items;
    memcpy(&items, leaf->items, sizeof items);
    return pack_triangles(mesh, masks_select(items < 0, (LaneMask){0} + items[0], items));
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

// Where rays meet the planes of triangles (Möller and Trumbore, 1997).
typedef struct {
    Lanes u, v, distance, determinant;
} Meeting;

INLINE Meeting meet(const TrianglePack *pack, Vectors origin, Vectors direction) {
    Vectors offset = vs_sub(origin, pack->corner);
    Vectors p = vs_cross(direction, pack->second_edge), q = vs_cross(offset, pack->first_edge);
    Lanes determinant = vs_dot(pack->first_edge, p), scale = 1 / determinant;
    return (Meeting){vs_dot(offset, p) * scale, vs_dot(direction, q) * scale,
                     vs_dot(pack->second_edge, q) * scale, determinant};
}

INLINE Vectors spread_lane(Vectors v, unsigned lane) {
    return vs_of(v3(v.x[lane], v.y[lane], v.z[lane]));
}

// One of the beam's rays against all of a leaf's triangles.
INLINE bool cross_leaf(const TriangleTree *tree, int32_t leaf, const Beam *beam, unsigned ray,
                       Faces faces, Crossings *nearest) {
    Meeting m = meet(&tree->packs.items[leaf], spread_lane(beam->origin, ray),
                     spread_lane(beam->direction, ray));
    LaneSet back = lanes_where(m.determinant < 0);
    LaneSet met = lanes_where((m.u >= -OVERLAP) & (m.v >= -OVERLAP) & (m.u + m.v <= 1 + OVERLAP) &
                              (m.distance > 0) & (m.distance <= nearest->distance[ray]));
    bool found = false;
    EACH_LANE (i, met & ((faces & FACES_BACK ? back : 0) | (faces & FACES_FRONT ? ~back : 0))) {
        uint32_t triangle = tree->bvh.leaves.items[leaf].items[i];
        // Ties go by index, not by the order of the walk, which a refitted tree would change.
        if (m.distance[i] > nearest->distance[ray] ||
            (m.distance[i] == nearest->distance[ray] &&
             triangle >= (uint32_t)nearest->triangle[ray]))
            continue;
        nearest->distance[ray] = m.distance[i];
        nearest->triangle[ray] = (int32_t)triangle;
        nearest->weights[0][ray] = m.u[i];
        nearest->weights[1][ray] = m.v[i];
        nearest->back = (nearest->back & ~(1U << ray)) | (back >> i & 1) << ray;
        found = true;
    }
    return found;
}

LaneSet triangle_tree_cross(const TriangleTree *tree, const Beam *beam, Faces faces,
                            Crossings *nearest) {
    BvhWalk walk;
    bvh_start(&walk, &tree->bvh, beam);
    LaneSet found = 0;
    int32_t leaf;
    for (LaneSet lanes; (lanes = bvh_next(&walk, nearest->distance, &leaf));)
        EACH_LANE (ray, lanes)
            found |= (LaneSet)cross_leaf(tree, leaf, beam, ray, faces, nearest) << ray;
    return found;
}

void triangles_cross_near(const Mesh *mesh, const Beam *beam, Crossings *crossings) {
    TrianglePack pack = pack_triangles(mesh, crossings->triangle);
    Meeting m = meet(&pack, beam->origin, beam->direction);
    Lanes u = lanes_clamp(m.u, 0, 1), v = lanes_min(lanes_clamp(m.v, 0, 1), 1 - u);
    Vectors point = vs_step(vs_step(pack.corner, pack.first_edge, u), pack.second_edge, v);
    crossings->distance = vs_dot(vs_sub(point, beam->origin), beam->direction) /
                          vs_dot(beam->direction, beam->direction);
    crossings->weights[0] = u;
    crossings->weights[1] = v;
    crossings->back = lanes_where(m.determinant < 0);
}
