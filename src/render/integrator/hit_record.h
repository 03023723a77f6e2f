// A hit as its shader reads it: a few texels, which hold only what that instance's shader needs.
// The layout is one table in hit_record.c, from which both the writer and the GLSL reader come.
#pragma once

#include "render/integrator/tile.h"

enum { HIT_RECORD_MAX_TEXELS = 8 };

// In all of these, a NULL instance stands for rays that have left the scene.
size_t hit_record_texels(const Instance *instance);
// Appends GLSL for `struct HitRecord`, and `HitRecord read_hit_record()` for the fragment's hit.
void hit_record_declare(const Instance *instance, Text *glsl);
// Writes a record for each of the hits, one after another.
void hit_records_write(const TraceContext *context, const Hits *hits, Float4 *texels);
