// A hit as its material describes it for traced lighting: the outputs of a shading program, as
// shaders/shading/describe.glsl writes them. All is already scaled by the surface's alpha.
#pragma once

#include <shared/shading.h>

#include "base/vec3x4.h"

// The functions below name the fourth lanes.
typedef union {
    struct {
        Float4 emission;
        Float4 diffuse;
        Float4 specular;
        Float4 normal; // or a distorter's offset and blur; zero stands for the mesh's
        Float4 lamps;  // what they would give without shadows; for transport, the shadow's tint
        Float4 transmission;
        Float4 diffuse_transmission;
    };
    Float4 outputs[DESCRIPTION_OUTPUTS];
} Description;

#define DESCRIPTION_HOLDS(member, output)                                                          \
    _Static_assert(offsetof(Description, member) == (output) * sizeof(Float4), #member)
DESCRIPTION_HOLDS(emission, DESCRIBED_EMISSION);
DESCRIPTION_HOLDS(diffuse, DESCRIBED_DIFFUSE);
DESCRIPTION_HOLDS(specular, DESCRIBED_SPECULAR);
DESCRIPTION_HOLDS(normal, DESCRIBED_NORMAL);
DESCRIPTION_HOLDS(lamps, DESCRIBED_LAMPS);
DESCRIPTION_HOLDS(transmission, DESCRIBED_TRANSMISSION);
DESCRIPTION_HOLDS(diffuse_transmission, DESCRIBED_DIFFUSE_TRANSMISSION);

INLINE float description_transparency(const Description *description) {
    return description->emission[3];
}

INLINE float description_roughness(const Description *description) {
    return description->diffuse[3];
}

INLINE float description_clearcoat(const Description *description) {
    return description->specular[3];
}

INLINE float description_clearcoat_roughness(const Description *description) {
    return description->normal[3];
}

// The way through a body to where its diffuse transmission enters.
INLINE float description_thickness(const Description *description) {
    return description->diffuse_transmission[3];
}

INLINE vec3s description_normal(const Description *description) {
    return v3(description->normal[0], description->normal[1], description->normal[2]);
}
