// How a picture that tiles has moved between two frames.
#pragma once

#include "base/vector.h"

// Each frame is `side` texels square, a power of two, with four signals in each. The result, which
// the caller frees, has for each texel of `before` the offset in texels to its place in `after`.
vec2s *optical_flow(const vec4s *before, const vec4s *after, int side);
