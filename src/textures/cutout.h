// Mipmaps for a picture whose alpha cuts holes or blends. Plain means would tint its edges with the
// colour of the holes, and would thin a fence until the cutoff took all of it.
#pragma once

#include "gl/context.h"
#include "image/image.h"

// A colour texture with v = 0 at the bottom, from a picture with alpha and 8 or 16 bits a sample.
// In the mipmaps a colour is the mean of what shows, and alpha is the share that reaches `cutoff`.
// With a cutoff of 0 it is the mean alpha. `name` is for messages.
GLuint cutout_upload(const Image *image, float cutoff, const char *name);
