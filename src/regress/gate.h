// Decides whether two pictures are the same but for what another CPU or driver changes. Such
// changes are rounding everywhere, and a few lone pixels that fall on the other side of an edge.
// A fault, however faint or small, makes wrong pixels that are many or that lie together.
#pragma once

#include "regress/pair.h"

#define GATE_DEFAULTS                                                                              \
    { .tolerance = -1, .strays = -1, .cluster = -1, .flip = -1 }

// `gate`, with what it leaves unset taken from `fallback`.
Gate gate_over(Gate gate, Gate fallback);

typedef struct {
    Gate limits; // with the defaults filled in
    int expected_size[2], actual_size[2];
    bool same_size; // if not, there are no figures

    double largest, mean;
    double psnr; // in decibels; infinite for equal pictures
    double flip;
    int differing; // pixels that differ at all
    int wrong;
    int cluster;  // the wrong pixels in `worst`
    Region worst; // the window with the most wrong pixels, or else the largest difference
} Comparison;

// Everything but FLIP, which costs more than the rest together.
Comparison gate_measure(const ImagePair *pair, Gate gate);
// With FLIP.
Comparison gate_compare(const ImagePair *pair, Gate gate);

bool comparison_passes(const Comparison *comparison);
// Appends, on one line, each limit that it breaks.
void comparison_explain(const Comparison *comparison, Text *text);

// The expected picture in dim grey, with differences within the tolerance in blue, and wrong pixels
// from red through yellow to white.
void gate_heat_map(const ImagePair *pair, const Comparison *comparison, Image *map);
