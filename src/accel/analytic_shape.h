// The shapes that rays can meet by formula rather than triangle by triangle.
#pragma once

#include "accel/ray_packet.h"
#include "base/vector.h"

typedef enum { SOLID_NONE, SOLID_SPHERE, SOLID_CYLINDER, SOLID_BOX } SolidKind;

// Centred on the origin; a cylinder lies along Y.
typedef struct {
    SolidKind kind;
    vec3s half_size;
} Solid;

// Returns the lanes that it has replaced.
LaneSet solid_cross(const Solid *solid, const Beam *beam, Faces faces, Crossings *nearest);

// The outward normals, not of unit length, at points on the surface.
INLINE Vectors solid_normal(const Solid *solid, Vectors point) {
    if (solid->kind == SOLID_SPHERE)
        return point;
    Lanes zero = {0};
    Vectors gap = vs_sub(vs_of(solid->half_size), vs_abs(point));
    if (solid->kind == SOLID_CYLINDER) {
        Vectors outward = {point.x, zero, point.z};
        LaneMask on_end = gap.y < solid->half_size.x - lanes_sqrt(vs_dot(outward, outward));
        return vs_select(on_end, (Vectors){zero, point.y, zero}, outward);
    }
    return vs_select(
        (gap.x < gap.y) & (gap.x < gap.z), (Vectors){point.x, zero, zero},
        vs_select(gap.y < gap.z, (Vectors){zero, point.y, zero}, (Vectors){zero, zero, point.z}));
}
