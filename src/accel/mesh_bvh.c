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

INLINE TrianglePack pack_triangles(const Mesh *mesh, Int4 triangles) {
    Corners corners = corners_of(mesh, triangles);
    const size_t field = offsetof(Vertex, position);
    Vec3x4 corner = corners_read(&corners, 0, field, NULL);
    return (TrianglePack){corner, v3x4_sub(corners_read(&corners, 1, field, NULL), corner),
                          v3x4_sub(corners_read(&corners, 2, field, NULL), corner)};
}

// Spare lanes repeat the first triangle.
static TrianglePack pack_leaf(const Mesh *mesh, const BvhLeaf *leaf) {
    Int4 items;
    memcpy(&items, leaf->items, sizeof items);
    return pack_triangles(mesh, i4_select(items < 0, (Int4){0} + items[0], items));
}

void mesh_bvh_update(MeshBvh *bvh, const Mesh *mesh, bool only_moved) {
    Bounds *boxes = mem_resize(NULL, mesh->triangles.count, sizeof *boxes);
    for (size_t i = 0; i < mesh->triangles.count; i++)
        boxes[i] = triangle_box(mesh, i);
    if (!only_moved || !bvh_refit(&bvh->tree, boxes))
        bvh_build(&bvh->tree, boxes, mesh->triangles.count, LANES);
    free(boxes);
    bvh->packs.count = 0;
    ARRAY_RESERVE(bvh->packs, bvh->tree.leaves.count);
    ARRAY_EACH (BvhLeaf, leaf, bvh->tree.leaves)
        ARRAY_PUSH(bvh->packs, pack_leaf(mesh, leaf));
}

void mesh_bvh_free(MeshBvh *bvh) {
    bvh_free(&bvh->tree);
    free(bvh->packs.items);
    *bvh = (MeshBvh){0};
}

// Where rays meet the planes of triangles (Möller and Trumbore, 1997).
typedef struct {
    Float4 u, v, distance, determinant;
} PlaneHits;

INLINE PlaneHits meet(const TrianglePack *pack, Vec3x4 origin, Vec3x4 direction) {
    Vec3x4 offset = v3x4_sub(origin, pack->corner);
    Vec3x4 p = v3x4_cross(direction, pack->second_edge), q = v3x4_cross(offset, pack->first_edge);
    Float4 determinant = v3x4_dot(pack->first_edge, p), scale = 1 / determinant;
    return (PlaneHits){v3x4_dot(offset, p) * scale, v3x4_dot(direction, q) * scale,
                       v3x4_dot(pack->second_edge, q) * scale, determinant};
}

INLINE Vec3x4 spread_lane(Vec3x4 v, unsigned lane) {
    return v3x4_splat(v3(v.x[lane], v.y[lane], v.z[lane]));
}

// One of the packet's rays against all of a leaf's triangles.
INLINE bool intersect_leaf(const MeshBvh *bvh, int32_t leaf, const RayPacket *rays, unsigned ray,
                           Faces faces, Intersections *nearest) {
    PlaneHits m = meet(&bvh->packs.items[leaf], spread_lane(rays->origin, ray),
                       spread_lane(rays->direction, ray));
    LaneSet back = lanes_where(m.determinant < 0);
    LaneSet met = lanes_where((m.u >= -OVERLAP) & (m.v >= -OVERLAP) & (m.u + m.v <= 1 + OVERLAP) &
                              (m.distance > 0) & (m.distance <= nearest->distance[ray]));
    bool found = false;
    EACH_LANE (i, met & ((faces & FACES_BACK ? back : 0) | (faces & FACES_FRONT ? ~back : 0))) {
        uint32_t triangle = bvh->tree.leaves.items[leaf].items[i];
        // Ties go by index, not by the order of the walk, which a refitted BVH would change.
        if (m.distance[i] > nearest->distance[ray] ||
            (m.distance[i] == nearest->distance[ray] &&
             triangle >= (uint32_t)nearest->triangle[ray]))
            continue;
        nearest->distance[ray] = m.distance[i];
        nearest->triangle[ray] = (int32_t)triangle;
        nearest->barycentrics[0][ray] = m.u[i];
        nearest->barycentrics[1][ray] = m.v[i];
        nearest->back = (nearest->back & ~(1U << ray)) | (back >> i & 1) << ray;
        found = true;
    }
    return found;
}

LaneSet mesh_bvh_intersect(const MeshBvh *bvh, const RayPacket *rays, Faces faces,
                           Intersections *nearest) {
    BvhTraversal traversal;
    bvh_start(&traversal, &bvh->tree, rays);
    LaneSet found = 0;
    int32_t leaf;
    for (LaneSet lanes; (lanes = bvh_next(&traversal, nearest->distance, &leaf));)
        EACH_LANE (ray, lanes)
            found |= (LaneSet)intersect_leaf(bvh, leaf, rays, ray, faces, nearest) << ray;
    return found;
}

LaneSet mesh_bvh_occluded(const MeshBvh *bvh, const RayPacket *rays, Faces faces, Float4 limit) {
    BvhTraversal traversal;
    bvh_start(&traversal, &bvh->tree, rays);
    Intersections any = {.distance = limit};
    LaneSet occluded = 0;
    int32_t leaf;
    for (LaneSet lanes; (lanes = bvh_next(&traversal, bvh_retire(limit, occluded), &leaf));)
        EACH_LANE (ray, lanes)
            occluded |= (LaneSet)intersect_leaf(bvh, leaf, rays, ray, faces, &any) << ray;
    return occluded;
}

bool mesh_bvh_intersect_ray(const MeshBvh *bvh, const Ray *ray, Faces faces, bool any,
                            RayHit *hit) {
    RayTraversal traversal;
    bvh_start_ray(&traversal, &bvh->tree, ray);
    RayPacket rays = {traversal.origin, v3x4_splat(ray->direction), 1};
    Intersections nearest = {.distance = f4_splat(hit->distance)};
    bool found = false;
    int32_t leaf;
    while (!(found && any) && bvh_next_leaf(&traversal, nearest.distance[0], !any, &leaf))
        found |= intersect_leaf(bvh, leaf, &rays, 0, faces, &nearest);
    if (found)
        *hit = (RayHit){hit->instance,
                        (uint32_t)nearest.triangle[0],
                        nearest.distance[0],
                        nearest.barycentrics[0][0],
                        nearest.barycentrics[1][0],
                        nearest.back & 1};
    return found;
}

// How far along an edge lies its point nearest to the origin, and that point's squared distance.
INLINE Float4 nearest_on_edge(Vec3x4 start, Vec3x4 edge, Float4 *distance2) {
    Float4 share = f4_clamp(-v3x4_dot(start, edge) / v3x4_dot(edge, edge), 0, 1);
    Vec3x4 point = v3x4_madd(start, edge, share);
    *distance2 = v3x4_dot(point, point);
    return share;
}

INLINE Vec3x4 seen_along(Vec3x4 vector, Vec3x4 direction, Float4 length2) {
    return v3x4_madd(vector, direction, -v3x4_dot(vector, direction) / length2);
}

// Moves the barycentrics of the rays that `miss` to the point of the outline that they pass
// closest.
static void move_to_outline(const TrianglePack *pack, const RayPacket *rays, Int4 miss, Float4 *u,
                            Float4 *v) {
    Float4 length2 = v3x4_dot(rays->direction, rays->direction), gaps[3];
    Vec3x4 corner = seen_along(v3x4_sub(pack->corner, rays->origin), rays->direction, length2);
    Vec3x4 first = seen_along(pack->first_edge, rays->direction, length2);
    Vec3x4 second = seen_along(pack->second_edge, rays->direction, length2);
    Float4 on_first = nearest_on_edge(corner, first, &gaps[0]);
    Float4 on_second = nearest_on_edge(corner, second, &gaps[1]);
    Float4 on_third = nearest_on_edge(v3x4_add(corner, first), v3x4_sub(second, first), &gaps[2]);
    Int4 takes_third = gaps[2] < f4_min(gaps[0], gaps[1]), takes_first = gaps[0] < gaps[1];
    Float4 zero = f4_splat(0);
    *u = f4_select(
        miss, f4_select(takes_third, 1 - on_third, f4_select(takes_first, on_first, zero)), *u);
    *v = f4_select(miss, f4_select(takes_third, on_third, f4_select(takes_first, zero, on_second)),
                   *v);
}

INLINE Vec3x4 way_to(const TrianglePack *pack, const RayPacket *rays, Float4 u, Float4 v) {
    return v3x4_sub(v3x4_madd(v3x4_madd(pack->corner, pack->first_edge, u), pack->second_edge, v),
                    rays->origin);
}

void triangles_intersect_near(const Mesh *mesh, const RayPacket *rays, Leeway leeway,
                              Intersections *intersections) {
    TrianglePack pack = pack_triangles(mesh, intersections->triangle);
    PlaneHits m = meet(&pack, rays->origin, rays->direction);
    Float4 u = f4_clamp(m.u, 0, 1), v = f4_min(f4_clamp(m.v, 0, 1), 1 - u);
    Float4 length2 = v3x4_dot(rays->direction, rays->direction);
    Vec3x4 way = way_to(&pack, rays, u, v), gap = seen_along(way, rays->direction, length2);
    Float4 distance = v3x4_dot(way, rays->direction) / length2,
           allowed = leeway.width + leeway.spread * distance;
    Int4 astray = ((u != m.u) | (v != m.v)) & (v3x4_dot(gap, gap) > allowed * allowed * length2);
    if (rays->lanes & lanes_where(astray)) {
        move_to_outline(&pack, rays, astray, &u, &v);
        // Just beside a large triangle its plane is better still, since it keeps the hit on its
        // ray.
        Int4 beside = astray & (f4_min(f4_min(m.u, m.v), 1 - m.u - m.v) > -0.05f);
        u = f4_select(beside, m.u, u);
        v = f4_select(beside, m.v, v);
        distance = v3x4_dot(way_to(&pack, rays, u, v), rays->direction) / length2;
    }
    intersections->distance = distance;
    intersections->barycentrics[0] = u;
    intersections->barycentrics[1] = v;
    intersections->back = lanes_where(m.determinant < 0);
}
