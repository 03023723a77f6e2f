// The moving sites of a Voronoi diagram.
#pragma once

#include "textures/cell_table.h"

// For the prepare() of a type whose state is a CellTable; shaders/textures/common/sites.glsl reads
// the result. A `jitter` of 1 lets each site roam its whole cell.
bool sites_prepare(const TextureUse *use, const int tiles[2], float jitter, float period,
                   Sampled *result, Error *error);
