// One ray's hit, and the surface there.
#pragma once

#include "render/geometry/intersect.h"

// In world space. The normals are of unit length, on the ray's side.
typedef struct {
    vec3s position, normal, geometric_normal;
    vec3s lifted; // where rays start on this side
    float gap;    // how far off the surface rounding makes a ray start
} Interaction;

Interaction interaction_at(const Instance *instance, const Ray *ray, const RayHit *hit);

// Where rays start on the far side.
INLINE vec3s interaction_below(const Interaction *at) {
    return v3_madd(at->position, at->geometric_normal, -at->gap);
}

// A ray that meets a point of a triangle at a distance of 0, at this cosine to its normal
// and from this share of a turn around it.
void interaction_probe(const Instance *instance, RayHit *hit, float cosine, float turn, Ray *ray);
