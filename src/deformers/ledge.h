// Flat tops that wax can stand on and run off.
#pragma once

#include "deformers/deformer.h"

// In world space. Two-component vectors are x and z.
typedef struct {
    float top;
    vec2s center;
    vec2s axis; // the direction of its first side
    vec2s half_size;
    float corner; // the radius of its corners: a disc is all corner
} Ledge;

// The top of any object; for one that has no level, flat top, that of the box around it.
Ledge ledge_of(const Footprint *footprint);
// The highest level, flat top under `point`, leaving out the object itself. False if there is none.
bool ledge_below(const Surroundings *surroundings, vec3s point, Ledge *ledge);
// How far outside its edge a point is; negative inside.
float ledge_distance(const Ledge *ledge, vec2s point);
