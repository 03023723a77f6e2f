// Shades the hits that wait in tiles. They are sorted by instance into one list, and each
// instance's program runs over its own stretch of it, so no lane idles and no material pays for
// another.
#pragma once

#include "render/integrator/shading_programs.h"
#include "render/integrator/tile.h"

enum { MAX_BATCH_TILES = 64 };

typedef struct Shading Shading;

Shading *shading_create(void);
void shading_destroy(Shading *shading);

// Shades and follows until no hit is left. The samples' `noise` must be set.
bool shading_finish(Shading *shading, const TraceContext *context, Programs *programs, Tile *tiles,
                    size_t tile_count, Error *error);
