// The first pass: objects become drawables, the finished meshes that every later pass shares. A
// deformer therefore runs once a frame, and shows alike in shadows, in glass and on screens.
#pragma once

#include "accel/analytic_shape.h"
#include "program/binding.h"
#include "render/geometry/drawable.h"
#include "scene/preset.h"

typedef struct Geometry Geometry;

Geometry *geometry_create(void);
void geometry_destroy(Geometry *geometry);

// The drawables at the preset's moment, valid until the next call. What has not changed is kept.
// `eye` is the main camera's position, for tessellation by distance and grass that faces it.
bool geometry_update(Geometry *geometry, const Preset *preset, TextureCache *textures, vec3s eye,
                     DrawableList *drawables, Error *error);
