#pragma once

// How an object melts: the keys of the `melt` deformer at a moment.
typedef struct {
    float progress;
    float viscosity, spread; // `spread` is NaN unless it is given
    float unevenness, drips;
    int seed;
} Wax;
