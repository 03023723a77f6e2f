// Which medium rays are in, as they enter and leave glass, liquids and the air above them.
#pragma once

#include "render/integrator/hit.h"

// The prop whose medium the rays are in, or NULL in the open air.
INLINE const Prop *innermost_medium(const Stage *stage, const Rays *rays) {
    return rays->media_count ? &stage->props.items[rays->media[rays->media_count - 1]] : NULL;
}

// Rays from this point, with nothing set but the media around it.
Rays media_around(const Stage *stage, vec3s point);

// Notes that the rays have crossed the prop's surface, outward if `leaving`.
void media_cross(Rays *rays, uint32_t prop, bool leaving);

// The index of refraction before the hits' surface over the index behind it, at these heights.
Lanes media_eta(const Stage *stage, const Hits *hits, Lanes heights);

// How far the rays go before they meet the level of the liquid in their cavity, or FLT_MAX.
INLINE Lanes distance_to_level(const Stage *stage, const Rays *rays) {
    const Prop *prop = innermost_medium(stage, rays);
    Lanes never = lanes_of(FLT_MAX);
    if (!prop || fabsf(prop->fill_height) == FLT_MAX)
        return never;
    Lanes distance = (prop->fill_height - rays->beam.origin.y) / rays->beam.direction.y;
    return lanes_select(distance > 0, lanes_min(distance, never), never);
}

// Dims the rays over the way to their hits, by Beer and Lambert's law. Returns whether the medium
// glows, and if so leaves what it adds in `glow`, already weighted.
bool media_traverse(const Stage *stage, Hits *hits, Vectors *glow);
