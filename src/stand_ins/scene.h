// The scene that stand-ins describe: a mesh within the unit ball, a camera and a light.
#pragma once

#include "base/vector.h"
#include "glsl/words.h"

#define STAND_IN_EYE 0.45f, 0.5f, 1.45f
#define STAND_IN_LIGHT 1.1f, 1.3f, 1.4f
#define STAND_IN_NEAR 0.5f
#define STAND_IN_FAR 8.0f

extern const char stand_in_unknown_matrix[]; // the meaning of a name that tells nothing

// The matrix that the name asks for, as 4x4. `meaning` gets what it was taken for.
mat4s stand_in_matrix(const char *name, const Words *words, float aspect, const char **meaning);
