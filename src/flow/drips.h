// Runs of wax, painted as strings of beads.
#pragma once

#include "flow/basin.h"

// Those that go over edges, and the drops that fall from them.
void drips_paint_spouts(const Basin *basin, VoxelGrid *field);
// Those that creep down a body's own sides.
void drips_paint_sides(const Body *body, Terrain *terrain, VoxelGrid *field);
