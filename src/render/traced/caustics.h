// Sends photons from the lamps at all that focuses light. They depend on nothing of the camera, so
// a turntable sends them once.
#pragma once

#include "render/traced/wavefront.h"

// Replaces the world's photon map. Its kinds and lamps must be up to date.
bool caustics_trace(World *world, Wavefront *wavefront, float quality, Error *error);
// Whether there is anything to send photons at.
bool caustics_are_possible(const World *world);
