// A camera at one moment, for a picture of one size, and the rays that start from it.
#pragma once

#include "base/vec3x4.h"
#include "scene/camera.h"

typedef struct {
    int width, height;
    CameraProjection projection;
    vec3s eye, right, up, forward; // the axes are of unit length
    // At the depth z, half the picture's height is half_height + z · tan_half_fov. The first is 0
    // in perspective, and the second in an orthographic view. A view of all directions has the
    // field of a perspective with pixels of the same angle.
    float half_height, tan_half_fov;
    float near;         // what is closer along the axis is cut away
    bool fades_shadows; // a ground's shadows end before the picture does
} View;

typedef struct {
    Vec3x4 origin, direction;
    Float4 width,
        spread;    // of a pixel's cone: at the origin, and the growth for each unit of length
    Float4 axial;  // depth for each unit of distance
    Float4 weight; // 1, or 0 in the empty corners of a cube's cross
} CameraRays;

// The rays through these points, in pixels from the picture's top left, in any projection.
CameraRays view_rays(const View *view, Float4 x, Float4 y);

// Takes a point to (x·w, y·w, depth, w), with x and y in pixels right of and below `corner`, which
// is measured from the picture's top left. Not for a view of all directions.
mat4s view_pixel_matrix(const View *view, vec2s corner);
