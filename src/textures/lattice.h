// The distorted grids that patterns draw their motifs on.
#pragma once

#include "textures/cell_table.h"

typedef enum { GRID_QUAD, GRID_HEX } Grid;
typedef enum { MAPPING_SMOOTH, MAPPING_FAN } Mapping;

extern const Choices grid_choices, mapping_choices;

// The rows for a struct with the fields `grid`, `tiles`, `distortion` and `mapping`. The default
// distortion is JSON text, or NULL.
// clang-format off
#define LATTICE_PARAMS(S, default_grid, default_distortion)                                        \
    PARAM_CHOICE(S, grid, default_grid, grid_choices,                                              \
                 "the shape of the cells; on a sphere they are always hexagons",                   \
                 .flags = PARAM_LAYS_CELLS),                                                       \
    PARAM_INT2(S, tiles, "[8, 8]", 1, MAX_TILES,                                                   \
               "cells along u and v; rows of hexagons are rounded up to an even number, and "      \
               "7 to 8 is regular", .flags = PARAM_SPLAT | PARAM_LAYS_CELLS),                      \
    PARAM_RANGE(S, distortion, float, KIND_FLOAT, default_distortion, 0, 0.24,                     \
                "how far the cells' corners wander, in side lengths; 0 or unset is a regular "     \
                "grid", .flags = PARAM_LAYS_CELLS),                                                \
    PARAM_CHOICE(S, mapping, "smooth", mapping_choices,                                            \
                 "how a cell is bent: smoothly, or as a fan of triangles, whose creases show "     \
                 "when lit", .flags = PARAM_LAYS_CELLS)
// clang-format on

enum { MOTIF_NUMBERS = 8 };

typedef struct {
    Grid grid;
    const int *tiles;
    float distortion, period;
    // Optional: the numbers that the shader gets from lattice_motif() in this cell.
    void (*motif)(const TextureUse *use, CellKey cell, float numbers[MOTIF_NUMBERS]);
} Lattice;

// For the prepare() of a type whose state is a CellTable; shaders/textures/common/lattice.glsl
// reads the result.
bool lattice_prepare(const TextureUse *use, const Lattice *lattice, Sampled *result, Error *error);
