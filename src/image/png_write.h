// Encoding PNG files in memory. It is safe to call from several threads.
#pragma once

#include "image/image.h"

typedef enum { COMPRESSION_FAST, COMPRESSION_SMALL } Compression;

typedef struct {
    const char *key, *value;
} PngNote;

typedef struct {
    Compression compression;
    const PngNote *notes; // text chunks, written before the pixels
    size_t note_count;
} PngOptions;

// Appends the PNG to `file`. The image has 8 or 16 bits a sample.
bool png_encode(const Image *image, const PngOptions *options, Text *file, Error *error);
