// What the finish() of cameras, lights and objects share.
#pragma once

#include "params/param.h"

// The bound on coordinates; a float resolves a sixteenth of a unit there.
#define FARTHEST 1e6

// Refuses a vector that stays zero.
void check_direction(Reader *reader, const char *key, const vec3s *direction);
// Refuses a target that stays at the position it is seen from. Either may be unset.
void check_apart(Reader *reader, const char *key, const vec3s *target, const vec3s *position);
