// Pixels in memory.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum { IMAGE_MAX_SIDE = 16384, IMAGE_MAX_BYTES = 1 << 30 }; // of a file that is read

typedef enum { SAMPLE_U8 = 1, SAMPLE_U16 = 2, SAMPLE_F32 = 4 } SampleType; // its size in bytes

// Rows run from the top down, with no padding. Alpha is straight; 16-bit samples are native-endian.
// A colour is sRGB-encoded in whole numbers, and linear in floats.
typedef struct {
    int width, height;
    int channels; // 1 grey, 2 grey and alpha, 3 RGB, 4 RGBA
    SampleType type;
    bool opaque; // the alpha channel is padding, and files leave it out
    bool data;   // not a colour, so files state no colour space
    void *pixels;
    size_t profile_size; // of an ICC profile that follows the pixels; see image/color_profile.h
} Image;

// Gives the image this layout, reusing its memory. Zero is a valid image to start from.
void image_reshape(Image *image, int width, int height, int channels, SampleType type);
size_t image_row_size(const Image *image);
void *image_row(const Image *image, int y);
bool image_has_alpha(const Image *image);
// Whether every pixel is, whatever the channels.
bool image_is_opaque(const Image *image);
// Row `y` of an 8- or 16-bit image as straight RGBA, each sample from 0 to 65535.
void image_read_row(const Image *image, int y, uint16_t *rgba);
// The same for an image of floats.
void image_read_floats(const Image *image, int y, float *rgba);
void image_free(Image *image);

// PNG of every type, JPEG, WebP, EXR, TGA, BMP and Radiance HDR, known by content. An animation
// gives its first frame. `name` is for messages.
bool image_decode(const char *name, const void *bytes, size_t size, Image *image, Error *error);
bool image_load(const char *path, Image *image, Error *error);
