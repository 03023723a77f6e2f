// Fits a light's shadow map around the instances that can cast a shadow. The fit ignores the
// camera, so a map stays valid while only the camera moves.
#pragma once

#include "render/light/casters.h"

enum { CUBE_FACES = 6 };

typedef struct {
    vec2s low, high;
} Window;

// A flat projection from the light. A point's place on it is its offset along `right` and `up`
// from the light, divided by that along `forward` unless the light is directional.
typedef struct {
    vec3s right, up, forward;
    Window window; // the part of the projection that is kept
    float scale;   // texels for each unit of the projection; 0 if nothing casts here
    int width, height;
} ShadowFace;

typedef struct {
    bool perspective;
    vec3s origin;
    // In perspective, depth is near / z. Otherwise it falls from 1 at the origin to 0 at `far`.
    float near, far;
    float nearest; // the least distance from the origin to a caster
    float spread;  // the tangent of the light's angular radius
    float reach;   // the widest filter, in units of the projection
    int face_count;
    ShadowFace faces[CUBE_FACES];
} ShadowFrame;

// The way that a directional light, a spot or an area light points, of unit length.
vec3s light_direction(const Light *light);
// 1 or CUBE_FACES.
int shadow_face_count(const Light *light);

// No face is wider or higher than `size` texels.
ShadowFrame shadow_frame_fit(const Light *light, const Casters *casters, int size);
mat4s shadow_face_matrix(const ShadowFrame *frame, const ShadowFace *face);
bool shadow_face_mirrors(const ShadowFace *face);
