// What the passes need to know of a material beside its shader: what it does to rays and to light.
#pragma once

#include <stdbool.h>

#include "base/vector.h"

// What fills a refracting drawable.
typedef struct {
    float ior;             // 0 in a drawable that does not refract
    float dispersion;      // how much lower the index is for red, and how much higher for blue
    vec3s absorption;      // per unit of length, for Beer and Lambert's law
    vec3s glow;            // the light that it adds, per unit of length
    int priority;          // where media overlap, the highest fills the space
    bool only_from_within; // seen from outside, its shader accounts for those two
} Medium;

typedef enum {
    CAST_SOLID,
    CAST_NONE,
    CAST_CUTOUT, // solid where the surface's alpha is at least a half
    CAST_TINTED, // lets through the Bsdf's `shadow_tint`
} Casting;

// A distance that the tracer measures for the shader, as Hit.measure.
typedef enum {
    MEASURE_NONE,
    MEASURE_THICKNESS, // through the drawable, along the ray
    MEASURE_BED,       // to whatever the refracted ray meets
} Measure;

// Zero is an opaque surface. A name in `` is a field of the shader's Bsdf, which then counts.
typedef struct {
    bool absent;     // it would change no pixel
    bool one_sided;  // its back faces are not there
    bool smooth;     // its shading changes slowly but at shadows' edges, and may be interpolated
    bool matt;       // it has no small highlights
    bool bumpy;      // its shading can change within a pixel
    bool unfiltered; // and does not average over the pixel by itself
    bool even;       // without textures, its Bsdf depends only on the angle of view
    bool emissive;   // it may glow, so traced lighting looks for light on it
    bool reads_uv;   // even when it has no texture
    bool ungraded;   // where the camera sees it, the exposure and the tone curve are skipped
    bool contact;    // its shader reads the map of what stands close above it

    bool backlit;     // lamps behind it light it, so their shadows matter there too
    bool glints_only; // lamps show in it only as glints, which are too small for a penumbra
    bool untinted;    // it takes no shadows from see-through casters, being one itself

    bool transparent;   // `alpha` and `transparency`: rays go straight on
    bool cutout;        // if transparent: wholly or not at all
    bool holdout;       // if transparent: it shows only shadows, and rays go on to the backdrop
    bool tints;         // `transmission` colours what goes on; in a medium, `normal` bends it too
    bool labelled;      // if it tints a medium: `transparency` counts from within too
    bool frosts;        // under traced lighting, `roughness` blurs what goes on
    bool frosts_evenly; // and does so everywhere, so that nothing behind it can alias
    bool reflects;      // rays are traced for `specular`
    bool distorts;      // `distortion`
    float blur;         // if it reflects: how wide the reflection should spread, in radians
    Medium medium;
    vec3s pane_tint; // what a flat drawable, with no inside for its medium, lets through
    Measure measure;
    float farthest_bed; // for MEASURE_BED: beyond it, any distance is as good as endless
    Casting casting;
} MaterialTraits;

// Glass up to this roughness, which is its default, stays clear.
#define CLEAR_ROUGHNESS 0.0801f
// Below this, traced lighting takes a surface for a perfect mirror.
#define POLISHED_ROUGHNESS 0.045f

// Whether more of the ShadeResult counts than its radiance and its transparency.
static inline bool traits_are_detailed(const MaterialTraits *traits) {
    return traits->tints || traits->reflects || traits->distorts;
}
