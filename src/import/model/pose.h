// A model at one time in its animation.
#pragma once

#include "import/model/model.h"

// Zero is a valid pose to start from.
typedef struct {
    double time;
    Affine *worlds; // for each node
    int *morphs;    // for each node, the track of its morph weights, or MODEL_NONE
} Pose;

// `place` moves the whole model.
void pose_set(Pose *pose, const Model *model, const Affine *place, double time);
void pose_free(Pose *pose);

// Adds the instance's triangles to the mesh: morphed, then skinned or moved with their node.
void pose_append(const Pose *pose, const Model *model, const ModelInstance *instance, Mesh *mesh);

// For each instance, whether the animation moves it. The caller frees the result.
bool *model_find_moving(const Model *model);
