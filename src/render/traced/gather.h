// Lights the points of one tile: sorts them into layers, samples each, samples again where that was
// noisy, and leaves the means in the light buffer.
#pragma once

#include "render/integrator/pixel_sampling.h"
#include "render/traced/estimators.h"

typedef struct {
    EstimatorSetup estimators;
    const PixelSampling *sampling;
    LightBuffer *buffer;
    float effort; // 1 is about four paths for each pixel
    float gain;   // of the exposure
    uint32_t seed;
} GatherSetup;

typedef struct GatherLayer GatherLayer;

// Zero is valid before the first use.
typedef struct {
    ARRAY(Receiver) receivers;
    ARRAY(uint32_t) next_receiver; // in the same layer
    ARRAY(GatherLayer) layers;
    ARRAY(LightSample) samples;
    ARRAY(uint32_t) order;
    size_t extra_layers; // beyond each pixel's first
    size_t first_extra;  // their place in the buffer, which the caller sets before gather_finish()
    unsigned flags;      // of all its layers together
} Gather;

// These go in order, and the queue must be drained after each but the last.
void gather_start(Gather *gather, const GatherSetup *setup, const Tile *tile, PathQueue *queue);
void gather_refine(Gather *gather, const GatherSetup *setup, const Tile *tile, PathQueue *queue);
void gather_finish(Gather *gather, const GatherSetup *setup, const Tile *tile, PathQueue *queue);

void gather_free(Gather *gather);
