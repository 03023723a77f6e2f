// A model at one time in its animation.
#pragma once

#include "import/model/model.h"

// Zero is a valid pose to start from.
typedef struct {
    double time;
    Affine *worlds; // for each node
    int *morphs;    // for each node, the track of its morph weights, or MODEL_NONE
    bool *hidden;   // for each node
} Pose;

// `place` moves the whole model.
void pose_set(Pose *pose, const Model *model, const Affine *place, double time);
void pose_free(Pose *pose);

// What carries the instance into place: its node, or for a skin its first joint.
Affine pose_frame(const Pose *pose, const Model *model, const ModelInstance *instance);
// False if it is hidden, or scaled to nothing, which is how files hid things before they could.
bool pose_shows(const Pose *pose, const Model *model, const ModelInstance *instance);
// Adds the instance's triangles to the mesh: morphed, then skinned or moved with their node.
void pose_append(const Pose *pose, const Model *model, const ModelInstance *instance, Mesh *mesh);

// Sets the numbers that tracks animate.
void model_animate_materials(Model *model, double time);
// Whether a track writes to any of these bytes of a material.
bool model_animates(const Model *model, int material, size_t offset, size_t size);

// For each instance, whether the animation moves it. The caller frees the result.
bool *model_find_moving(const Model *model);
