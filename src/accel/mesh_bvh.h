// A mesh prepared for rays.
#pragma once

#include "accel/bvh.h"
#include "accel/ray_packet.h"
#include "mesh/mesh.h"

// A leaf's triangles side by side, as a corner and the two edges from it.
typedef struct {
    Vec3x4 corner, first_edge, second_edge;
} TrianglePack;

// Zero is a valid empty BVH.
typedef struct {
    Bvh tree;
    ARRAY(TrianglePack) packs;
} MeshBvh;

// With `only_moved`, the mesh has the triangles that the BVH was last made from.
void mesh_bvh_update(MeshBvh *bvh, const Mesh *mesh, bool only_moved);
void mesh_bvh_free(MeshBvh *bvh);

// Returns the lanes that it has replaced.
LaneSet mesh_bvh_intersect(const MeshBvh *bvh, const RayPacket *rays, Faces faces,
                           Intersections *nearest);
// Returns the rays that meet any triangle before `limit`.
LaneSet mesh_bvh_occluded(const MeshBvh *bvh, const RayPacket *rays, Faces faces, Float4 limit);

// Replaces a hit, but for its instance, by a nearer one: the nearest, unless `any` will do.
bool mesh_bvh_intersect_ray(const MeshBvh *bvh, const Ray *ray, Faces faces, bool any, RayHit *hit);

// The vertices of four triangles. Every lane must name a triangle of the mesh.
typedef struct {
    const char *vertices[3][LANES];
} Corners;

INLINE Corners corners_of(const Mesh *mesh, Int4 triangles) {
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
INLINE Vec3x4 corners_read(const Corners *corners, int corner, size_t field, Float4 *w) {
    const char *const *vertices = corners->vertices[corner];
    return v3x4_from_rows(f4_load(vertices[0] + field), f4_load(vertices[1] + field),
                          f4_load(vertices[2] + field), f4_load(vertices[3] + field), w);
}

INLINE Float4 corners_blend_lane(const Corners *corners, const Intersections *at, size_t field,
                                 int lane) {
    Float4 first = f4_load(corners->vertices[0][lane] + field);
    return first +
           (f4_load(corners->vertices[1][lane] + field) - first) * at->barycentrics[0][lane] +
           (f4_load(corners->vertices[2][lane] + field) - first) * at->barycentrics[1][lane];
}

// The same, blended over the triangles.
INLINE Vec3x4 corners_blend(const Corners *corners, const Intersections *at, size_t field,
                            Float4 *w) {
    return v3x4_from_rows(
        corners_blend_lane(corners, at, field, 0), corners_blend_lane(corners, at, field, 1),
        corners_blend_lane(corners, at, field, 2), corners_blend_lane(corners, at, field, 3), w);
}

// How far to one side of its ray a hit may lie: `width`, and `spread` for each unit of distance.
typedef struct {
    Float4 width, spread;
} Leeway;

// Completes intersections whose triangles a rasterizer found within the rays' pixels. Where a ray
// misses its triangle, the barycentrics are clamped. Beside a sliver that can give a point many
// pixels away, so beyond the leeway the triangle's point nearest to the ray is taken.
void triangles_intersect_near(const Mesh *mesh, const RayPacket *rays, Leeway leeway,
                              Intersections *intersections);
