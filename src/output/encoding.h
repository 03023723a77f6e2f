// From a picture to the bytes of its file.
#pragma once

#include "image/encoder.h"
#include "image/png_write.h"
#include "output/output_name.h"

// What the options ask of the files. Zero is the default of each.
typedef struct {
    Compression compression;
    int quality;
    int depth; // bits a sample
    bool dither;
} Encoding;

// The samples to draw a colour with.
SampleType encoding_samples(const Encoding *encoding, Format format);
// Gives the picture the samples and channels that the format has. It is safe on any thread.
void encoding_fit(const Encoding *encoding, Format format, Image *picture);

// Each of these fills `file`, which starts empty, and stamps it (output/stamp.h).

// A fitted picture, as a still. `path` is for messages.
bool encoding_write(const Encoding *encoding, Format format, const Image *picture,
                    uint64_t fingerprint, const char *path, Text *file, Error *error);
bool encoding_write_animation(WebpAnimation *animation, uint64_t fingerprint, const char *path,
                              Text *file, Error *error);
