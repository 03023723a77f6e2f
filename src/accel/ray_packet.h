// Rays, four at a time, and where they cross a surface. Neighbouring rays mostly go the same way,
// and one ray alone would leave the processor waiting on each division and root in turn.
#pragma once

#include "base/vec3x4.h"

typedef enum { FACES_FRONT = 1, FACES_BACK = 2, FACES_BOTH = 3 } Faces;

typedef struct {
    Vec3x4 origin, direction;
    LaneSet lanes; // the ones in use; the others may hold anything
} RayPacket;

// A search only replaces a lane by a nearer one, so `distance` starts as the search's limit.
typedef struct {
    Float4 distance; // in lengths of the ray's direction
    Int4 triangle;
    Float4 barycentrics[2]; // of the triangle's second and third corners
    LaneSet back;           // where the ray comes from inside
} Intersections;

// Light that has bounced goes every way, so the path tracer follows one ray at a time.
typedef struct {
    vec3s origin, direction;
} Ray;

typedef struct {
    uint32_t instance, triangle;
    float distance;
    float u, v; // the barycentric coordinates of the triangle's second and third corners
    bool back;
} RayHit;
