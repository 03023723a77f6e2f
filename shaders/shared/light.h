// The kinds of light, and the uniforms that describe them.
#pragma once
#include <shared/enum.h>

SHARED_ENUM
    LIGHT_DIRECTIONAL = 0,
    LIGHT_POINT = 1,
    LIGHT_SPOT = 2,
    LIGHT_AREA = 3
SHARED_ENUM_END(LightKind)

// The vec4s of each light in `light_rows`.
SHARED_ENUM
    LIGHT_ROW_COLOR = 0,       // w: the tangent of its angular radius
    LIGHT_ROW_ORIGIN = 1,      // w: the cosine at a spot's edge
    LIGHT_ROW_AXIS = 2,        // w: the cosine where a spot starts to fade
    LIGHT_ROW_ATTENUATION = 3,
    LIGHT_ROW_RIGHT = 4,       // of its shadow map; w: the distance to the nearest caster
    LIGHT_ROW_UP = 5,          // the same; w: the widest filter
    LIGHT_ROW_DEPTH_RANGE = 6,
    LIGHT_ROWS = 7
SHARED_ENUM_END(LightRow)

// The vec4s of each face of a shadow map in `shadow_faces`.
SHARED_ENUM
    FACE_ROW_PLACEMENT = 0, // the texel of the projection's origin, and texels for each unit
    FACE_ROW_LIMITS = 1,
    FACE_ROW_RADII = 2,
    FACE_ROWS = 3
SHARED_ENUM_END(ShadowFaceRow)
