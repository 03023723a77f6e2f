// Turns a camera into a view. Where the preset leaves its place open, the objects are framed once
// for the whole clip and for every angle of a turn, so the picture neither pumps nor crops.
#pragma once

#include "render/camera/view.h"
#include "render/geometry/geometry.h"

enum { SILHOUETTE_RINGS = 96 };

// The solid of revolution that the objects fill when they turn about the vertical through `axis`.
typedef struct {
    bool measured;
    double also_at; // the time outside the clip, or 0
    Bounds bounds;
    vec3s axis;
    float radii[SILHOUETTE_RINGS]; // in equal steps from the bounds' bottom to their top
} Silhouette;

// Measures the objects, if a camera needs it and that has not been done, over the clip and at a
// `time` that lies outside it. It may leave the preset at any time. Zero is valid to start from.
bool silhouette_update(Silhouette *silhouette, Preset *preset, double time, Geometry *geometry,
                       TextureCache *textures, Error *error);

// The silhouette is read only if the camera needs framing.
View camera_view(const Camera *camera, const Preset *preset, const Silhouette *silhouette,
                 int width, int height);
