// Pictures that are more than the driver holds in one texture. llvmpipe's limit is one or two
// gigabytes, which a picture of floats reaches at 8192 pixels a side.
#pragma once

#include "gl/context.h"
#include "image/image.h"

// The image itself if it fits a texture of this format with mipmaps, or the faces of a cube map if
// `cube`. Otherwise `reduced`, which gets it halved as often as needed; the caller frees that.
const Image *gl_fit_image(const Image *image, GLenum format, bool cube, const char *name,
                          Image *reduced);
