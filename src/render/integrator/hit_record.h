// A hit as its shader reads it: a few texels, in the order of shaders/shading/shade.frag.
#pragma once

#include "render/integrator/tile.h"

enum { HIT_RECORD_MAX_TEXELS = 6 };

// Each instance's records hold only what its shader needs. NULL stands for the backdrop.
size_t hit_record_texels(const Instance *instance);
// Appends the #defines that tell GLSL what they hold.
void hit_record_declare(const Instance *instance, Text *glsl);
// Writes a record for each of the hits, one after another.
void hit_records_write(const TraceContext *context, const Tile *tile, const Hits *hits,
                       Float4 *texels);
