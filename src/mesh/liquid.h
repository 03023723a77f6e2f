// The liquid in a vessel: where its surface stands, and a closed mesh of it.
#pragma once

#include "mesh/mesh.h"
#include "params/moment.h"

// Lengths are in the vessel's own units.
typedef struct {
    float level;    // the share of the hollow's height that is filled while it stands upright
    float meniscus; // NaN for the default
    float ripples, ripple_size, ripple_period;
    float slosh, slosh_direction, slosh_period;
    int bubbles;
    float bubble_size, bubble_period;
} LiquidForm;

// Whether it is more than a level plane.
static inline bool liquid_has_relief(const LiquidForm *form) {
    return form->meniscus > 0 || form->ripples > 0 || form->slosh > 0 || form->bubbles > 0;
}

static inline bool liquid_moves(const LiquidForm *form) {
    return form->ripples > 0 || form->slosh > 0 || form->bubbles > 0;
}

typedef struct {
    const LiquidForm *form;
    const Mesh *hollow; // closed, in the vessel's own space
    bool open;          // the hollow's flat top is the vessel's mouth, over which the liquid spills
    mat4s turn;         // from the vessel's space to the world's, without the move
} Filling;

// The height of a surface with this normal, measured along it in the turned space, that has as much
// liquid below it as the upright vessel holds. -FLT_MAX if it is empty.
float liquid_height(const Filling *filling, vec3s normal);

// Fills an empty mesh, in the turned space. Its sides are those of `sides`, which is the hollow
// grown by `margin`, so that they lie within the wall.
void liquid_build(const Filling *filling, const Mesh *sides, float margin, const Moment *moment,
                  Mesh *mesh);
