// Generates the stages that a user's program lacks. The caller frees the GLSL.
#pragma once

#include "user_programs/stage_code.h"

// It gives each input of the stage `next` what the mesh has for that name. `in_view` puts the mesh
// before the camera; else its positions are those of the picture, from -1 to 1.
char *partner_vertex(const StageCode *next, Stage next_stage, bool in_view);
// Its colour depends on the depth and on every output of `previous`.
char *partner_fragment(const StageCode *previous);
