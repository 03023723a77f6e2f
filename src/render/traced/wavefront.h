// Has GL describe the hits at which paths wait, many at a time, and sends the paths on.
#pragma once

#include "render/integrator/shading.h"
#include "render/traced/path.h"

// Zero is valid once `shading` is set, which must have begun its picture.
typedef struct {
    Shading *shading;
    PathQueue queues[MAX_BATCH_TILES];
    Tile tiles[MAX_BATCH_TILES];
    ARRAY(Path) described[MAX_BATCH_TILES]; // the paths whose hits each tile holds
} Wavefront;

// How many queues are worth filling at a time. No result may depend on it.
size_t wavefront_width(void);
// Returns when no path waits in the first `count` queues.
bool wavefront_drain(Wavefront *wavefront, size_t count, Error *error);
void wavefront_free(Wavefront *wavefront);
