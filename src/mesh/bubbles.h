// Bubbles that rise through a liquid. Each is a sphere turned inside out: a hole in its mesh.
#pragma once

#include "mesh/liquid.h"

// The liquid's surface is the plane at `height` along `up`, in the turned space, as is `radius`.
void bubbles_add(Mesh *mesh, const Filling *filling, vec3s up, float height, float radius,
                 const Moment *moment);
