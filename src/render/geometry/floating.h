// Objects that ride on another's surface.
#pragma once

#include "render/geometry/drawable.h"
#include "render/geometry/evaluate_mesh.h"

// Moves the drawables of floating objects to their places, and pours the liquids. Each waits for
// the other, since a vessel may float and things may float in it. It fails if objects float on each
// other.
bool settle(MeshEvaluator *evaluator, Drawable *drawables, size_t count);
