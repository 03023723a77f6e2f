// Which medium a ray is in, as it enters and leaves glass, liquids and the air above them.
#pragma once

#include "render/hit.h"

// The one at the ray's origin.
const Medium *medium_of(const Stage *stage, const Ray *ray);
// The one that the prop holds at this height.
const Medium *medium_within(const Prop *prop, float height);

// Notes in `ray` that it has crossed the prop's surface, outward if `leaving`.
void media_cross(Ray *ray, uint32_t prop, bool leaving);

// How far the ray goes before it meets the level of the liquid in its cavity, or FLT_MAX.
float distance_to_level(const Stage *stage, const Ray *ray);
