// Ray queries against the scene and its instances, in world space.
#pragma once

#include "render/geometry/render_scene.h"

// Closest hit: these replace intersections by nearer ones. The first two return each ray's
// instance, or NO_INSTANCE, and the third the lanes that it has replaced.
Int4 scene_intersect(const RenderScene *scene, const RayPacket *rays, Intersections *nearest);
Int4 scene_intersect_except(const RenderScene *scene, const Instance *skipped,
                            const RayPacket *rays, Intersections *nearest);
LaneSet instance_intersect(const Instance *instance, const RayPacket *rays, Faces faces,
                           Intersections *nearest);

// Any hit: these return the rays that meet a surface before `limit`, and stop at the first found.
// For the scene, that is a surface of an instance that `blocks` accepts.
LaneSet scene_occluded(const RenderScene *scene, const RayPacket *rays, Float4 limit,
                       bool (*blocks)(const Instance *instance));
LaneSet instance_occludes(const Instance *instance, const RayPacket *rays, Faces faces,
                          Float4 limit);

// The same two for one ray of light, which meets the instances' `transport_faces`.
bool scene_intersect_ray(const RenderScene *scene, const Ray *ray, float limit, RayHit *hit);
bool scene_occluded_ray(const RenderScene *scene, const Ray *ray, float limit, RayHit *hit);

// The intersections of camera rays with the triangles that the rasterizer found in their pixels.
void instance_intersect_rasterized(const Instance *instance, const RayPacket *rays, Int4 ids,
                                   Leeway leeway, Intersections *intersections);
