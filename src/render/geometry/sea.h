// Surfaces with more waves than an even mesh can hold. A plane is then cut finely only near the
// camera. Waves too short for the mesh show in the shading, and those too short for a pixel in the
// roughness.
#pragma once

#include "mesh/graded_plane.h"
#include "scene/object.h"

// The deformer whose waves the object's material finds at each hit, or NULL. `rest` bounds the
// object's shape.
const Block *sea_swell(const Object *object, Bounds rest);

// Whether the mesh of an object with such a deformer is to be graded.
bool sea_is_graded(const Object *object);
// For an object with such a deformer. `growth` is 0 if its mesh is even.
Grading sea_grading(const Object *object, Bounds rest, vec3s eye);
