// Under traced lighting, the camera's rays go on from a hit only as far as they stay sharp. All its
// other light is left for later, as a ShadingPoint.
#pragma once

#include "render/integrator/tile.h"

// paths_resume(), for hits that have been described, one for each lane.
void paths_defer(const TraceContext *context, Tile *tile, const Hits *hits,
                 const Description descriptions[LANES]);
