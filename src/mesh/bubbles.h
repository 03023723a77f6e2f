// Bubbles that rise through a liquid. Each is a sphere turned inside out: a hole in its mesh.
#pragma once

#include "mesh/mesh.h"
#include "params/moment.h"

typedef struct {
    int count;
    float radius, period;
    const Mesh *hollow; // that they rise in
    mat4s turn;         // from its space to the mesh's
} Bubbles;

// The liquid's surface is the plane at `height` along `up`.
void bubbles_add(Mesh *mesh, const Bubbles *bubbles, vec3s up, float height, const Moment *moment);
