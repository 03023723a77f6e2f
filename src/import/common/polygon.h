// Cuts a face into triangles.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/vector.h"

// Writes the vertices of `count` - 2 triangles, wound like the face, which has at least 3 corners.
// They cover it exactly unless it crosses itself. Repeated corners give triangles with no area.
void polygon_triangulate(const vec3s *positions, const uint32_t *corners, size_t count,
                         uint32_t *triangles);
