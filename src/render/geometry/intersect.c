#include "render/geometry/intersect.h"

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
                                   Leeway leeway, Intersections *intersections) {
    RayPacket own = to_object_space(instance, rays);
    *intersections = (Intersections){.distance = f4_splat(FLT_MAX),
                                     .triangle = ids - (int32_t)instance->first_id};
    if (instance->analytic && analytic_intersect(&instance->drawable->analytic, &own,
                                                 instance->faces, intersections) == rays->lanes)
        return;
    const Mesh *mesh = instance->drawable->mesh;
    triangles_intersect_near(mesh, &own, leeway, intersections);
    // At a silhouette a ray can just miss the side that the rasterizer saw.
    vec3s eye = v3(rays->origin.x[0], rays->origin.y[0], rays->origin.z[0]);
    if (intersections->back && (instance->faces == FACES_FRONT ||
                                (mesh->closed && !bounds_contain(instance->bounds, eye))))
        intersections->back = 0;
}

Int4 scene_intersect(const RenderScene *scene, const RayPacket *rays, Intersections *nearest) {
    return scene_intersect_except(scene, NULL, rays, nearest);
}

Int4 scene_intersect_except(const RenderScene *scene, const Instance *skipped,
                            const RayPacket *rays, Intersections *nearest) {
    Int4 instances = ~(Int4){0};
    BvhTraversal traversal;
    bvh_start(&traversal, &scene->bvh, rays);
    int32_t leaf;
    for (LaneSet lanes; (lanes = bvh_next(&traversal, nearest->distance, &leaf));) {
        uint32_t index = scene->bvh.leaves.items[leaf].items[0];
        const Instance *instance = &scene->instances.items[index];
        if (instance == skipped)
            continue;
        RayPacket own = to_object_space(instance, rays);
        own.lanes = lanes;
        LaneSet met = intersect_local(instance, &own, instance->faces, nearest);
        instances = i4_select(lanes_mask(met), (Int4){0} + (int32_t)index, instances);
    }
    return instances;
}

LaneSet instance_occludes(const Instance *instance, const RayPacket *rays, Faces faces,
                          Float4 limit) {
    RayPacket own = to_object_space(instance, rays);
    if (!instance->analytic)
        return mesh_bvh_occluded(&instance->stored->bvh, &own, faces, limit);
    Intersections any = {.distance = limit};
    return analytic_intersect(&instance->drawable->analytic, &own, faces, &any);
}

LaneSet scene_occluded(const RenderScene *scene, const RayPacket *rays, Float4 limit,
                       bool (*blocks)(const Instance *instance)) {
    BvhTraversal traversal;
    bvh_start(&traversal, &scene->bvh, rays);
    RayPacket open = *rays;
    LaneSet occluded = 0;
    int32_t leaf;
    while ((open.lanes = bvh_next(&traversal, limit, &leaf))) {
        const Instance *instance = &scene->instances.items[scene->bvh.leaves.items[leaf].items[0]];
        if (blocks(instance))
            occluded |= instance_occludes(instance, &open, instance->faces, limit);
        limit = bvh_retire(limit, occluded);
    }
    return occluded;
}

INLINE bool instance_intersect_ray(const Instance *instance, const Ray *ray, bool any,
                                   RayHit *hit) {
    Ray own = {m4_point(&instance->inverse, ray->origin),
               m4_direction(&instance->inverse, ray->direction)};
    if (!instance->analytic)
        return mesh_bvh_intersect_ray(&instance->stored->bvh, &own, instance->transport_faces, any,
                                      hit);
    return analytic_intersect_ray(&instance->drawable->analytic, &own, instance->transport_faces,
                                  hit);
}

INLINE bool find_hit(const RenderScene *scene, const Ray *ray, float limit, bool any, RayHit *hit) {
    RayTraversal traversal;
    bvh_start_ray(&traversal, &scene->bvh, ray);
    *hit = (RayHit){.instance = NO_INSTANCE, .distance = limit};
    for (int32_t leaf; bvh_next_leaf(&traversal, hit->distance, !any, &leaf);) {
        uint32_t index = scene->bvh.leaves.items[leaf].items[0];
        if (instance_intersect_ray(&scene->instances.items[index], ray, any, hit)) {
            hit->instance = index;
            if (any)
                break;
        }
    }
    return hit->instance != NO_INSTANCE;
}

bool scene_intersect_ray(const RenderScene *scene, const Ray *ray, float limit, RayHit *hit) {
    return find_hit(scene, ray, limit, false, hit);
}

bool scene_occluded_ray(const RenderScene *scene, const Ray *ray, float limit, RayHit *hit) {
    return find_hit(scene, ray, limit, true, hit);
}
