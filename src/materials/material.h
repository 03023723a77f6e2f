#pragma once

#include "params/param.h"

// The further bodies that a material asks for. Lengths are in the object's own units; 0 is none.
typedef struct {
    float wall;    // a cavity this far inside the surface
    float shell;   // a skin this far outside it
    float outline; // a hull this far outside both
} Layers;

Layers material_layers(const Block *material);

extern const Family material_family;
