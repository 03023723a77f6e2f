// A model as few meshes: all that share a material become one, in the shape's own space. An
// assembly of a thousand nodes then costs what its triangles cost, and deforms as one thing. Only
// the copies of a large instanced mesh stay apart, and share it.
#pragma once

#include "import/model/pose.h"

typedef enum { ANCHOR_CENTER, ANCHOR_BASE, ANCHOR_ORIGIN } Anchor;

typedef struct {
    const ModelSurface *surface; // the first; the others are drawn alike
    bool moves;
    Indices instances;
    Mesh merged;      // unless the surface is shared
    const Mesh *mesh; // NULL while nothing of it shows
    mat4s matrix;     // from that mesh's space to the shape's
    Bounds bounds;
    // Of a part that moves: where its vertices start, so that patterns stay on them.
    struct {
        vec3s position, normal;
    } * rests;
} ModelPart;

typedef struct {
    ARRAY(ModelPart) parts;
    Affine place;
    Bounds reach; // of all that the animation covers
    Pose pose;
    double poster_time; // 0, unless there is nothing to see then
} ModelParts;

// Poses the parts at time 0. What is fitted and anchored is all that the animation covers,
// less any distant specks. `fit` is the length of the longest side, or NaN for the file's own.
// False if the model has no size, or none that a float can hold.
bool model_parts_create(ModelParts *parts, const Model *model, Anchor anchor, float fit);
void model_parts_pose(ModelParts *parts, const Model *model, double time);
void model_parts_free(ModelParts *parts);
