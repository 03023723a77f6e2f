// Turns a camera into a view. Where the preset leaves its place open, the objects are framed once
// for the whole clip and for every angle of a turn, so the picture neither pumps nor crops.
#pragma once

#include "render/geometry.h"
#include "render/view.h"

enum { OUTLINE_RINGS = 96 };

// The form that the objects sweep when they turn about the vertical through `axis`.
typedef struct {
    Bounds bounds;
    vec3s axis;
    float radii[OUTLINE_RINGS]; // in equal steps from the bounds' bottom to their top
} Silhouette;

bool camera_needs_framing(const Camera *camera);

// It sets the preset to several times, and leaves it at the last.
bool silhouette_measure(Silhouette *silhouette, Preset *preset, Geometry *geometry,
                        TextureCache *textures, Error *error);

// The silhouette is read only if the camera needs framing.
View camera_view(const Camera *camera, const Preset *preset, const Silhouette *silhouette,
                 int width, int height);
