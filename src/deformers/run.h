// One deformer's pass over one mesh.
#pragma once

#include "deformers/capture.h"
#include "deformers/deformer.h"

// Moves the mesh's vertices and turns their normals and tangents to match. It may tear seams, which
// the caller welds.
bool deformer_run(Capture *capture, TextureCache *textures, const Block *deformer,
                  const DeformInput *input, Mesh *mesh, Error *error);
