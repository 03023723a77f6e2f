// What the medium that rays are in does to them between two hits.
#pragma once

#include "render/integrator/hit.h"

// Dims the rays over the way to their hits, by Beer and Lambert's law. Returns whether the medium
// glows, and if so leaves what it adds in `glow`, already weighted.
bool attenuate(const RenderScene *scene, Hits *hits, Vec3x4 *glow);
