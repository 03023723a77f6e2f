// Objects that ride on another's surface.
#pragma once

#include "render/geometry/drawable.h"
#include "render/geometry/evaluate_mesh.h"

// Moves the drawables of floating objects to their places, and pours the liquids. Each waits for
// the other, since a vessel may float and things may float in it.
void settle_floats(MeshEvaluator *evaluator, Drawable *drawables, size_t count);
