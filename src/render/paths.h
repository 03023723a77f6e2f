// Whitted's ray tracing, but for the shading: a hit that needs it waits in its tile for GL.
#pragma once

#include "render/tile.h"

// The ray has met a prop or, for NO_PROP, left the scene.
void path_arrive(const World *world, Tile *tile, const Hit *hit);
// Finds the distorters between the camera and its ray's first hit. The scene is sampled just as it
// is without them, so one that does not distort changes no pixel.
void path_meet_distorters(const World *world, Tile *tile, const Hit *first);
// The hit has been shaded: gathers its light, and follows the rays that go on from it.
void path_resume(const World *world, Tile *tile, const Hit *hit, const Response *response);
// The distance that the prop's Probe asks for.
float path_probe(const World *world, const Prop *prop, const Hit *hit, const Spot *spot);
