// What a soft light adds to each face of its shadow map. `cell` is the face's corner in the atlas,
// and the scissor test must be on.
#pragma once

#include "gl/target.h"
#include "render/light/shadow_frame.h"

enum { CASTER_BLOCK = 4 }; // texels; cells of the atlas start at multiples of it

// Zero is valid before the first use.
typedef struct {
    // A shadow is as soft as its caster is far away, so each point must find the casters around it.
    // Searching with scattered taps is slow and speckles the edges. This holds the answers instead:
    // for each block of the atlas, the nearest depth within four distances.
    Target casters;
    Target casters_scratch, tint_scratch;
} SoftShadows;

// The four distances, in blocks.
vec4s caster_radii(const ShadowFrame *frame, const ShadowFace *face);
bool soft_shadows_find_casters(SoftShadows *soft, const Target *atlas, const ShadowFrame *frame,
                               const ShadowFace *face, const int cell[2], Error *error);
// A see-through caster's shadow is faint, so one width of blur does for all.
bool soft_shadows_blur_tint(SoftShadows *soft, const Target *tint, const ShadowFrame *frame,
                            const ShadowFace *face, const int cell[2], Error *error);
void soft_shadows_free(SoftShadows *soft);
