// Whitted's ray tracing, but for the shading: hits that need it wait in their tile for GL.
#pragma once

#include "render/integrator/tile.h"

// Sends rays on to whatever is next along them. It may change `next`.
void paths_trace(const TraceContext *context, Tile *tile, Hits *next);
// The rays have met `instances`, one for each, at their intersections; NO_INSTANCE is none. It may
// change `hits`.
void paths_handle_hits(const TraceContext *context, Tile *tile, Hits *hits, Int4 instances);
// Finds the distorters between the camera and its rays' first hits. The scene is sampled just as it
// is without them, so one that does not distort changes no pixel.
void paths_find_distorters(const TraceContext *context, Tile *tile, const Hits *first);
// The hits have been shaded: accumulates their light, and follows the rays that go on from them.
void paths_resume(const TraceContext *context, Tile *tile, const Hits *hits,
                  const ShadeResults *results);
// The distance that the instance's Measure asks for.
Float4 paths_measure(const TraceContext *context, const Instance *instance, const Hits *hits,
                     const SurfaceInteractions *surface);
