// Indexed triangles, counter-clockwise seen from outside.
#pragma once

#include <stdint.h>

#include "base/memory.h"
#include "base/vector.h"

typedef struct {
    vec3s position;
    vec3s normal;
    vec2s uv;         // v = 0 is the bottom of a picture
    vec3s dpdu, dpdv; // how the position changes with u and v: tangents, with length and handedness
    vec3s rest;       // the position before any deformer, from which textures are projected
    float color[4];   // linear, with alpha
} Vertex;

typedef struct {
    uint32_t corners[3];
} Triangle;

// Zero is a valid empty mesh.
typedef struct {
    ARRAY(Vertex) vertices;
    ARRAY(Triangle) triangles;
    Bounds bounds;
    bool closed;    // it encloses a volume, so its back faces are never seen from outside
    bool colored;   // some vertex is not white
    bool lacks_uvs; // textures are projected onto it
    bool spherical; // u is longitude and v latitude
} Mesh;

void mesh_update_bounds(Mesh *mesh);
void mesh_free(Mesh *mesh);
