#include "render/integrator/hit.h"

// Directions are not normalised again, so distances stay those of the world.
INLINE RayPacket to_object_space(const Instance *instance, const RayPacket *rays) {
    return (RayPacket){v3x4_point(&instance->inverse, rays->origin),
                       v3x4_direction(&instance->inverse, rays->direction), rays->lanes};
}

static LaneSet intersect_local(const Instance *instance, const RayPacket *own, Faces faces,
                               Intersections *nearest) {
    return instance->analytic
               ? analytic_intersect(&instance->drawable->analytic, own, faces, nearest)
               : mesh_bvh_intersect(&instance->stored->bvh, own, faces, nearest);
}

LaneSet instance_intersect(const Instance *instance, const RayPacket *rays, Faces faces,
                           Intersections *nearest) {
    RayPacket own = to_object_space(instance, rays);
    return intersect_local(instance, &own, faces, nearest);
}

void instance_intersect_rasterized(const Instance *instance, const RayPacket *rays, Int4 ids,
                                   Intersections *intersections) {
    RayPacket own = to_object_space(instance, rays);
    *intersections = (Intersections){.distance = f4_splat(FLT_MAX),
                                     .triangle = ids - (int32_t)instance->first_id};
    if (instance->analytic && analytic_intersect(&instance->drawable->analytic, &own,
                                                 instance->faces, intersections) == rays->lanes)
        return;
    const Mesh *mesh = instance->drawable->mesh;
    triangles_intersect_near(mesh, &own, intersections);
    // At a silhouette a ray can just miss the side that the rasterizer saw.
    vec3s eye = v3(rays->origin.x[0], rays->origin.y[0], rays->origin.z[0]);
    if (intersections->back && (instance->faces == FACES_FRONT ||
                                (mesh->closed && !bounds_contain(instance->bounds, eye))))
        intersections->back = 0;
}

Int4 scene_intersect(const RenderScene *scene, const PathPacket *paths, Intersections *nearest) {
    Int4 instances = ~(Int4){0};
    BvhTraversal traversal;
    bvh_start(&traversal, &scene->bvh, &paths->rays);
    int32_t leaf;
    for (LaneSet lanes; (lanes = bvh_next(&traversal, nearest->distance, &leaf));) {
        uint32_t index = scene->bvh.leaves.items[leaf].items[0];
        const Instance *instance = &scene->instances.items[index];
        RayPacket own = to_object_space(instance, &paths->rays);
        own.lanes = lanes;
        LaneSet met = intersect_local(instance, &own, instance->faces, nearest);
        instances = i4_select(lanes_mask(met), (Int4){0} + (int32_t)index, instances);
    }
    return instances;
}

INLINE Vec3x4 facing_rays(const Instance *instance, const Hits *hits, Vec3x4 outward) {
    Vec3x4 normal = v3x4_normalize(v3x4_normal(&instance->inverse, outward));
    return hits->back ? v3x4_negated(normal) : normal;
}

void hits_interactions(const Instance *instance, const Hits *hits, bool spawning,
                       SurfaceInteractions *surface) {
    const Intersections *at = &hits->intersections;
    if (instance->analytic) {
        surface->position =
            v3x4_madd(hits->paths.rays.origin, hits->paths.rays.direction, at->distance);
        Vec3x4 own = v3x4_point(&instance->inverse, surface->position);
        surface->normal = surface->geometric_normal =
            facing_rays(instance, hits, analytic_normal(&instance->drawable->analytic, own));
        return;
    }
    const size_t position = offsetof(Vertex, position), normal = offsetof(Vertex, normal);
    Corners corners = hits_corners(instance, hits);
    surface->position = v3x4_point(&instance->world, corners_blend(&corners, at, position, NULL));
    surface->normal = facing_rays(instance, hits, corners_blend(&corners, at, normal, NULL));
    if (!spawning)
        return;
    Vec3x4 first = corners_read(&corners, 0, position, NULL);
    Vec3x4 geometric_normal =
        v3x4_cross(v3x4_sub(corners_read(&corners, 1, position, NULL), first),
                   v3x4_sub(corners_read(&corners, 2, position, NULL), first));
    surface->geometric_normal = facing_rays(instance, hits, geometric_normal);
}
