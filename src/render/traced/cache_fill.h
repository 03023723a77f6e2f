// Fills the radiance cache, by tracing whole paths from points spread over every surface.
#pragma once

#include "render/traced/wavefront.h"

// Replaces the world's cache. All else in the world must be up to date.
bool cache_fill(World *world, Wavefront *wavefront, float quality, Error *error);
void cache_clear(RadianceCache *cache);
