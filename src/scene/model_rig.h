// The cameras and lights of model files, where a preset asks for them. Other objects are left
// alone.
#pragma once

#include "scene/camera.h"
#include "scene/object.h"

// For the preset's finish(): adds the object's lights to `lights`, and claims the camera.
void model_rig_attach(const Object *object, Camera *camera, BlockList *lights, Reader *reader);
// Puts them where their nodes are at this moment. The object must have been placed.
void model_rig_pose(const Object *object, Camera *camera, const BlockList *lights,
                    const Moment *moment);
