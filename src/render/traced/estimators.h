// The light at one point that the camera sees: what multiplies each signal, and samples of it.
#pragma once

#include "render/integrator/tile.h"
#include "render/traced/light_buffer.h"
#include "render/traced/vertex.h"

// One sample of a signal. Its light arrives in two radiances of the queue: that of the BSDF's own
// ray, and then that of a ray to a light.
typedef struct {
    uint32_t layer;
    Signal signal;
    vec3s leans[2];   // for each ray, the tangent of its angle to the normal, as a vector
    float unoccluded; // the luminance that it would have if the scene were not there
} LightSample;

typedef struct {
    const World *world;
    const View *view;
    const Background *background;
    bool relative_gloss; // the glossy signal is a share of what the prefiltered environment gives
} EstimatorSetup;

// A point, ready to be sampled.
typedef struct {
    const ShadingPoint *point;
    Path path; // the camera's, at its hit
    PathVertex vertex;
    Float4 weights[SIGNAL_COUNT];
    Float4 hard_light; // of the lamps of no size, before shadows
    bool fills_pixel;  // its shadow rays spread over the pixel
} Receiver;

// `share` is the part of its pixel that the point's camera ray stands for.
void receiver_init(Receiver *receiver, const EstimatorSetup *setup, const ShadingPoint *point,
                   float share, bool fills_pixel);
// The irradiance that photons bring to the receiver.
Float4 receiver_caustic(const Receiver *receiver, const World *world, PhotonMemo *memo);
// Adds to the queue's `result` what needs no filtering: hard lamps, and the caustic unless the
// receiver is a holdout.
void receiver_add_exact(const Receiver *receiver, const EstimatorSetup *setup, PathQueue *queue,
                        uint32_t result, Float4 caustic);
// Starts the rays of a sample, whose radiances are at `result`. `u` are numbers that are evenly
// spread among the samples around it.
void receiver_sample(const Receiver *receiver, const EstimatorSetup *setup, PathQueue *queue,
                     uint32_t result, Float4 u, uint32_t seed, LightSample *sample);

// What is added to both sides of the glossy signal's ratio, so that a dark sky leaves it steady.
INLINE float gloss_floor(const World *world) {
    return 0.5f * rgb_luminance(world->environment.mean) + 1e-6f;
}
