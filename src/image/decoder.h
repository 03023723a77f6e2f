// What the readers of the image formats share.
#pragma once

#include "image/image.h"

typedef struct {
    const char *name;
    const char *format; // for messages
    const uint8_t *bytes;
    size_t size;
    bool as_stored;
    Image *image;
    Error *error;
} Decoder;

// Checks the size, and gives the image its layout and its memory.
bool decoder_shape(Decoder *decoder, long width, long height, int channels, SampleType type);
// Reports a damaged file, and yields false.
bool decoder_fail(Decoder *decoder, const char *reason);

#define DECODER_TRUNCATED "the file ends early"

bool decode_png(Decoder *decoder);
bool decode_jpeg(Decoder *decoder);
bool decode_webp(Decoder *decoder);
bool decode_exr(Decoder *decoder);
bool decode_bmp(Decoder *decoder);
bool decode_hdr(Decoder *decoder);
bool decode_tga(Decoder *decoder);

// TGA has no signature: this asks whether the header makes sense.
bool looks_like_tga(const uint8_t *bytes, size_t size);

// Like image_decode(), but a JPEG is not turned as its EXIF tag says: a model's uvs are for the
// stored pixels.
bool image_decode_as_stored(const char *name, const void *bytes, size_t size, Image *image,
                            Error *error);
