// Whitted's ray tracing, but for the shading: hits that need it wait in their tile for GL.
#pragma once

#include "render/integrator/tile.h"

// Sends rays on to whatever is next along them. It may change `next`.
void paths_follow(const World *world, Tile *tile, Hits *next);
// The rays have met `props`, one for each, at their crossings; NO_PROP is none. It may change
// `hits`.
void paths_arrive(const World *world, Tile *tile, Hits *hits, LaneMask props);
// Finds the distorters between the camera and its rays' first hits. The scene is sampled just as it
// is without them, so one that does not distort changes no pixel.
void paths_meet_distorters(const World *world, Tile *tile, const Hits *first);
// The hits have been shaded: gathers their light, and follows the rays that go on from them.
void paths_resume(const World *world, Tile *tile, const Hits *hits, const Responses *responses);
// The distance that the prop's Measure asks for.
Lanes paths_measure(const World *world, const Prop *prop, const Hits *hits, const Spots *spots);
