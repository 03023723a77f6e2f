// A finished mesh of an object, with its material and its place.
#pragma once

#include "materials/material.h"
#include "mesh/analytic.h"
#include "mesh/mesh.h"
#include "scene/object.h"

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
