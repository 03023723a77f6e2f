// The environment as the path tracer sees it. Its suns are taken out and become directional lamps,
// whose shadows are sharp and whose light photons can carry; what remains is smooth and easy to
// sample.
#pragma once

#include "render/light/lighting.h"
#include "render/traced/color.h"

enum { SAMPLER_SIZE = 64 };

// Zero is valid before the first update.
typedef struct {
    Float4 mean;
    bool varies; // with direction; if not, it is `mean` everywhere
    bool peaked; // enough to be worth sampling by its brightness
    int sun_count;
    Light suns[MAX_SUNS];

    float intensity;
    vec2s turn; // the cosine and sine of its rotation

    // The rest is before intensity and rotation.
    uint64_t revision;
    SphereMap levels[ATLAS_LEVELS];
    Float4 own_mean;
    Light own_suns[MAX_SUNS];
    // An octahedral map, with each cell's chance of being sampled in w.
    Float4 cells[SAMPLER_SIZE][SAMPLER_SIZE];
    float row_sums[SAMPLER_SIZE + 1], cell_sums[SAMPLER_SIZE][SAMPLER_SIZE + 1];
} EnvironmentSampler;

void environment_sampler_update(EnvironmentSampler *sampler, const Preset *preset,
                                const EnvironmentLight *light);
void environment_sampler_free(EnvironmentSampler *sampler);

// The radiance, a few degrees wide, and in w the density with which it would be sampled.
Float4 environment_coarse(const EnvironmentSampler *sampler, vec3s direction);
// The radiance, filtered by GGX.
Float4 environment_filtered(const EnvironmentSampler *sampler, vec3s direction, float roughness);
// A direction, chosen by its brightness. Only for a peaked environment.
vec3s environment_sample(const EnvironmentSampler *sampler, vec2s u);
