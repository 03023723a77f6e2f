// Shades the hits that wait in tiles. They are sorted by instance into one list, and each
// instance's program runs over its own stretch of it, so no lane idles and no material pays for
// another.
#pragma once

#include "render/integrator/tile.h"

enum { MAX_BATCH_TILES = 64 };

typedef struct Shading Shading;

Shading *shading_create(void);
void shading_destroy(Shading *shading);

// Starts on a picture. Both arguments must last until it is done.
void shading_begin(Shading *shading, const ViewRequest *request, const TraceContext *context);
// Shades and traces until no hit is left.
bool shading_finish(Shading *shading, Tile *tiles, size_t tile_count, Error *error);
// Under traced lighting: puts each hit's description in its tile's `descriptions`, at the index
// that its lane has in `samples`, and sends no ray on.
bool shading_describe(Shading *shading, Tile *tiles, size_t tile_count, Error *error);
// Whether the instance has shown in this picture, and not just in a faint reflection.
bool shading_saw_clearly(const Shading *shading, size_t instance);
