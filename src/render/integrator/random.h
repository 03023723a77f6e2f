// A stream of random numbers for each path. It depends on the path's pixel, its sample and the
// branches that it took, and not on the order of the work, so any number of threads agree.
#pragma once

#include "base/vec3x4.h"

typedef uint32_t Uint4 __attribute__((vector_size(LANES * sizeof(uint32_t))));

typedef struct {
    Uint4 seeds;
    uint32_t position; // in the streams, which the packet's paths go through together
} RandomStreams;

// The seed for a sample that lies `right` of its pixel's left side. It is interleaved gradient
// noise (Jimenez, 2014), in integers so that every machine agrees.
static inline uint32_t random_seed(int x, int y, float right) {
    uint32_t ramp = (uint32_t)x * 288237660U + (uint32_t)y * 25070368U;
    uint32_t turn = (uint32_t)(((uint64_t)ramp * 3472290U) >> 16);
    return turn + ((uint32_t)(int32_t)((right + 1) * 65536) << 16);
}

// The top bits of the seeds. They are evenly spread among neighbouring pixels, which suits a filter
// that scatters its taps.
INLINE Int4 random_dither(const RandomStreams *streams, int bits) {
    return (Int4)(streams->seeds >> (32 - bits));
}

// Wellons's lowbias32.
INLINE Uint4 random_mix(Uint4 x) {
    x = (x ^ x >> 16) * 0x7feb352dU;
    x = (x ^ x >> 15) * 0x846ca68bU;
    return x ^ x >> 16;
}

// The next number of each stream, in [0, 1).
INLINE Float4 random_next(RandomStreams *streams) {
    streams->position += 0x9e3779b9U;
    Int4 bits = (Int4)(random_mix(streams->seeds ^ streams->position) >> 8);
    return __builtin_convertvector(bits, Float4) * 0x1p-24f;
}

// Makes the streams differ from here on from those that they were copied from.
INLINE void random_branch(RandomStreams *streams) {
    streams->position = streams->position * 747796405U + 2891336453U;
}
