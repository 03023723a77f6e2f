// A preset's `test` block: what `vitrine test` draws, and how it judges that.
#pragma once

#include "params/param.h"

// In pixels from the top left corner.
typedef struct {
    int at[2], size[2];
} Region;

// The colour that a pixel or a rectangle must have.
typedef struct {
    int at[2], size[2];
    vec3s color; // linear; NaN asks for the alpha alone
    float alpha;
    double tolerance; // levels
    bool average;
    NumberList frames, times; // with neither, it holds for every picture
} Probe;

// What a call to a function in GLSL must return.
typedef struct {
    const char *call;
    NumberList equals; // a matrix by columns
    float within;      // NaN if unset
} Expectation;

// The square in which wrong pixels count as a cluster.
enum { GATE_WINDOW = 8, GATE_WINDOW_PIXELS = GATE_WINDOW * GATE_WINDOW };

// Differences are in levels, 255ths of the range, of premultiplied colour and of alpha.
// A negative limit is unset, and takes its default.
typedef struct {
    double tolerance; // a pixel that is off by more than this is wrong
    int strays;       // the most wrong pixels in the picture
    int cluster;      // the most wrong pixels in any window
    double flip;      // the largest mean FLIP
    bool exact;       // allows nothing, whatever the others say
} Gate;

typedef struct {
    NumberList frames, times;
    int size[2]; // zero if unset
    float tolerance, flip;
    int strays, cluster;
    bool exact;
    BlockList ignore; // of Region
    BlockList probes; // of Probe
    BlockList expect; // of Expectation
    StringList include;
    UniformList uniforms;
    bool golden, skip;

    struct ShaderPasses *calls; // makes the calls of `expect`, if there are any
    Gate gate;
    bool golden_if_present; // probes need no golden, but adding one does not drop the goldens
} TestPlan;

extern const Family test_family;
