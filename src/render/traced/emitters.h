// The surfaces that glow, as points that each stand for the same share of their light.
#pragma once

#include "base/memory.h"
#include "render/traced/color.h"

typedef struct {
    vec3s position, normal;
    uint32_t instance;
    float area;      // that it stands for
    Float4 emission; // on the normal's side
} EmitterPoint;

// Four points that lie far apart, side by side.
typedef struct {
    Vec3x4 position, normal;
    Float4 emissions[LANES];
    uint32_t instances[LANES];
} EmitterGroup;

// Zero is valid, and has no light.
typedef struct {
    ARRAY(EmitterGroup) groups;
    float power; // luminance times area, over all of them
} Emitters;

// Draws the points from these, which are in an order that keeps neighbours together.
void emitters_resample(Emitters *emitters, const EmitterPoint *candidates, size_t count);

typedef struct {
    vec3s direction;
    float distance;
    uint32_t instance;
    float pdf;       // as emitters_pdf() gives it
    Float4 radiance; // over the density with which it was really chosen
} EmitterSample;

// Chooses among a group's points by how much each would light a surface with this normal (Talbot et
// al., "Importance Resampling for Global Illumination", 2005). False if none would.
bool emitters_sample(const Emitters *emitters, vec3s position, vec3s normal, vec2s u,
                     EmitterSample *sample);

// For each unit of solid angle, of a point that is met at this distance and cosine.
INLINE float emitters_pdf(const Emitters *emitters, Float4 emission, float distance, float cosine) {
    return rgb_luminance(emission) * distance * distance / (emitters->power * maxf(cosine, 1e-6f));
}
