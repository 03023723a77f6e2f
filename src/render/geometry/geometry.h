// The first pass: objects become bodies, the finished meshes that every later pass shares. A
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
    BodyRole role;
    const Mesh *mesh; // in the body's own space; several bodies may share one
    Solid solid;      // the exact form of the mesh, if it has one
    mat4s world;
    uint64_t revision; // equal in two bodies, or two frames, only if the meshes are equal
    uint64_t topology; // the same, for the triangles' indices alone
    Bounds rest;       // of the whole shape before deformers, for projecting textures
} Body;

// An object's bodies follow one another: a cavity comes straight after its surface.
typedef struct {
    const Body *items;
    size_t count;
} BodyList;

typedef struct Geometry Geometry;

Geometry *geometry_create(void);
void geometry_destroy(Geometry *geometry);

// The bodies at the preset's moment, valid until the next call. What has not changed is kept.
// `eye` is the main camera's position, for tessellation by distance and grass that faces it.
bool geometry_update(Geometry *geometry, const Preset *preset, TextureCache *textures, vec3s eye,
                     BodyList *bodies, Error *error);
