// The first pass: objects become drawables, the finished meshes that every later pass shares. A
// deformer therefore runs once a frame, and shows alike in shadows, in glass and on screens.
#pragma once

#include "accel/analytic_shape.h"
#include "materials/material.h"
#include "mesh/mesh.h"
#include "program/binding.h"
#include "scene/preset.h"

typedef struct {
    const Object *object;
    const Block *material;
    DrawableRole role;
    const Mesh *mesh;       // in the drawable's own space; several drawables may share one
    AnalyticShape analytic; // what the mesh stands for, if anything
    mat4s world;
    uint64_t revision; // equal in two drawables, or two frames, only if the meshes are equal
    uint64_t topology; // the same, for the triangles' indices alone
    Bounds rest;       // of the whole shape before deformers, for projecting textures
    const struct SurfaceTable *cells; // if its material's textures are laid over them
    float fill; // for a cavity: the share of its height in the world that its medium fills
} Drawable;

// An object's drawables follow one another: a cavity and a liquid come straight after their
// surface.
typedef struct {
    const Drawable *items;
    size_t count;
} DrawableList;

typedef struct Geometry Geometry;

Geometry *geometry_create(void);
void geometry_destroy(Geometry *geometry);

// The drawables at the preset's moment, valid until the next call. What has not changed is kept.
// `eye` is the main camera's position, for tessellation by distance and grass that faces it.
bool geometry_update(Geometry *geometry, const Preset *preset, TextureCache *textures, vec3s eye,
                     DrawableList *drawables, Error *error);
