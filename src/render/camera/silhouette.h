// Measures what cameras frame, once for the whole clip, so that the picture neither pumps nor
// crops.
#pragma once

#include "render/geometry/geometry.h"

enum { SILHOUETTE_RINGS = 96 };

// The solid of revolution that objects fill when they turn about the vertical through `axis`.
typedef struct {
    // NULL for the scene. Otherwise it is of this object and its children, measured from its
    // origin.
    const Object *subject;
    bool empty;      // nothing shows, and the bounds are made up
    bool has_specks; // which the bounds leave out
    Bounds bounds;
    vec3s axis;
    float radii[SILHOUETTE_RINGS]; // in equal steps from the bounds' bottom to their top
} Silhouette;

// One for each subject of the preset's cameras. Zero is valid to start from.
typedef struct {
    Silhouette *items;
    size_t count, capacity;
    bool measured;
    double also_at; // the time outside the clip, or 0
} Silhouettes;

// Measures what the cameras need, if that has not been done, over the clip and at a `time` that
// lies outside it. It may leave the preset at any time.
bool silhouettes_update(Silhouettes *silhouettes, Preset *preset, double time, Geometry *geometry,
                        TextureCache *textures, Error *error);
void silhouettes_free(Silhouettes *silhouettes);

// The camera's, in the world at the preset's moment. It is empty if the camera needs none.
Silhouette silhouette_for(const Silhouettes *silhouettes, const Camera *camera);
