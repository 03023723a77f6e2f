// A soft shadow is as wide as its caster is far away, so each point must find the casters around
// it. Searching with scattered taps is slow and speckles the edges. This map holds the answers
// instead: for each block of a shadow map, the nearest depth within four distances.
#pragma once

#include "gl/target.h"
#include "render/shadow_frame.h"

enum { CASTER_BLOCK = 4 }; // texels; cells of the atlas start at multiples of it

// Zero is valid before the first update.
typedef struct {
    Target nearest, scratch;
} CasterMap;

// The four distances, in blocks.
vec4s caster_radii(const ShadowFrame *frame, const ShadowFace *face);
// Redraws the part for one face, whose corner in the atlas is `cell`. The scissor test must be on.
bool caster_map_update(CasterMap *map, const Target *atlas, const ShadowFrame *frame,
                       const ShadowFace *face, const int cell[2], Error *error);
void caster_map_free(CasterMap *map);
