// The smaller levels of a picture in bytes, made on all threads. llvmpipe takes several times as
// long, and rounds differently on each kind of CPU.
#pragma once

#include "image/image.h"

// RGBA bytes of half the size, rounded down, which the caller frees. With `srgb`, colours are
// averaged as light.
Image mipmap_below(const Image *image, bool srgb);
// Row `y` of a picture in bytes as RGBA: the picture's own, or else a copy in `room`.
const uint8_t *image_row_as_rgba(const Image *image, int y, uint8_t *room);
