// Fitting a picture to a file that holds less than it has.
#pragma once

#include "image/image.h"

// Turns 16-bit samples into 8-bit ones. Dithering trades bands for fine noise, the same in every
// frame; it leaves alone any sample that 8 bits hold exactly.
void image_narrow(Image *image, bool dither);
// Puts an 8-bit picture on black.
void image_flatten(Image *image);
// Turns 8-bit samples of any layout into RGBA.
void image_expand(Image *image);
// Turns RGBA floats as a shader writes them, sRGB-encoded and with any alpha, into linear light.
void image_linearize(Image *image);
// Makes `grey` one channel of an RGBA picture, as data.
void image_take_channel(const Image *image, size_t channel, Image *grey);
// A new image of half the size, each sample the mean of four. The caller frees it.
Image image_halved(const Image *image);
