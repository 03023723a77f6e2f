// Encoding JPEG, WebP and EXR files in memory. It is safe to call from several threads.
#pragma once

#include "image/image.h"

enum { QUALITY_DEFAULT = 90, QUALITY_BEST = 100, WEBP_MAX_SIDE = 16383 };

typedef struct {
    const char *name;    // of the file, for messages
    const char *comment; // stored as it is; may be NULL
    int quality;         // of JPEG and WebP, from 1; the best WebP is lossless
    bool half;           // an EXR has 16 bits a sample
} EncodeOptions;

// Each appends the file to `file`.

// From 8 bits a sample. Alpha is ignored.
bool jpeg_encode(const Image *image, const EncodeOptions *options, Text *file, Error *error);
// From 8-bit RGBA.
bool webp_encode(const Image *image, const EncodeOptions *options, Text *file, Error *error);
// From floats. A colour is premultiplied by its alpha, as the format asks; data is not.
bool exr_encode(const Image *image, const EncodeOptions *options, Text *file, Error *error);

// Joins files from webp_encode() into an animation that repeats for ever. Set `fps`, and leave the
// rest zero.
typedef struct {
    double fps;
    int frames;
    struct WebPMux *mux;
} WebpAnimation;

bool webp_animation_add(WebpAnimation *animation, const void *webp, size_t size, const char *name,
                        Error *error);
// A single frame makes a still picture.
bool webp_animation_finish(WebpAnimation *animation, const EncodeOptions *options, Text *file,
                           Error *error);
void webp_animation_free(WebpAnimation *animation);
