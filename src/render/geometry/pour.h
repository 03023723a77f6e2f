// Liquids, which answer to gravity and so are made once their vessels have found their places.
#pragma once

#include "render/geometry/drawable.h"
#include "render/geometry/evaluate_mesh.h"

// Finishes a drawable that stands for the hollow of a vessel with a liquid: a cavity gets its
// `fill`, and a liquid its mesh. It leaves other drawables alone.
void pour(MeshEvaluator *evaluator, Drawable *drawable);
