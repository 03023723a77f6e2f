// Spreads the molten wax over the floors. Each frame pours all of it afresh, so a pool depends on
// the progress alone.
#pragma once

#include "flow/basin.h"

// Pours out what the bodies, which are painted in `field`, have lost, and sets their `pool_level`.
void pool_spread(Basin *basin, Body *bodies, size_t count, VoxelGrid *field);
// Paints the pool, with a rounded rim.
void pool_paint(Basin *basin, VoxelGrid *field);
