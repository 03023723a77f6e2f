// Which medium rays are in, as they enter and leave glass, liquids and the air above them.
#pragma once

#include "render/integrator/hit.h"

// The instance whose medium the rays are in, or NULL in the open air.
INLINE const Instance *innermost_medium(const RenderScene *scene, const PathPacket *paths) {
    return paths->media_count ? &scene->instances.items[paths->media[paths->media_count - 1]]
                              : NULL;
}

// Rays from this point, with nothing set but the media around it.
PathPacket media_around(const RenderScene *scene, vec3s point);

// Notes that the rays have crossed the instance's surface, outward if `leaving`.
void media_cross(PathPacket *paths, uint32_t instance, bool leaving);

// The index of refraction before the hits' surface over the index behind it, at these heights.
Float4 media_eta(const RenderScene *scene, const Hits *hits, Float4 heights);

// How far the rays go before they meet the level of the liquid in their cavity, or FLT_MAX.
INLINE Float4 distance_to_level(const RenderScene *scene, const PathPacket *paths) {
    const Instance *instance = innermost_medium(scene, paths);
    Float4 never = f4_splat(FLT_MAX);
    if (!instance || fabsf(instance->fill_height) == FLT_MAX)
        return never;
    Float4 distance = (instance->fill_height - paths->rays.origin.y) / paths->rays.direction.y;
    return f4_select(distance > 0, f4_min(distance, never), never);
}

// Dims the rays over the way to their hits, by Beer and Lambert's law. Returns whether the medium
// glows, and if so leaves what it adds in `glow`, already weighted.
bool media_traverse(const RenderScene *scene, Hits *hits, Vec3x4 *glow);
