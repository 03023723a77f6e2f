#pragma once

#include "params/param.h"

// How a texture is to be laid over a surface's own cells.
typedef struct {
    bool wanted;
    float size; // NaN leaves it to the surface's area
} CellRequest;

// What a deformer of any type asks for, on an object whose material asks for `inherited`.
CellRequest deformer_cell_request(const Block *deformer, CellRequest inherited);
