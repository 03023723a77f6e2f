// From pixels in memory to a GL texture.
#pragma once

#include "gl/context.h"
#include "image/image.h"
#include "params/param.h"

typedef struct {
    float deviation; // in pixels; 0 for none
    bool wraps[2];   // across and down
} Blur;

// A texture with mipmaps and v = 0 at the picture's bottom. Colour is decoded from sRGB, unless it
// is floating-point already; heights become one channel of luminance. `name` is for messages.
GLuint picture_upload(const Image *image, SlotRole role, const Blur *blur, const char *name);

// Whether any pixel is less than opaque.
bool picture_has_alpha(const Image *image);
