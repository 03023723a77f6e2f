// The gate counts in levels, which a picture of floats does not have.
#pragma once

#include "image/image.h"

// Gives both pictures 16-bit samples, if either has floats. Light is sRGB-encoded, and data is not.
// Against a file of levels, floats are clipped to 0 and 1, as that file was. Between two files of
// floats nothing is clipped: beyond 1, a difference is measured relative to the larger value.
void float_levels_convert(Image *a, Image *b);
