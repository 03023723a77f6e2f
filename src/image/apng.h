// Joins PNG files from png_encode() into one animated PNG, a frame at a time, and parts them.
#pragma once

#include <stdint.h>

#include "base/error.h"

// Set `frames` and `fps`, and leave the rest zero. The animation repeats for ever.
typedef struct {
    int frames;
    double fps;

    int added;
    uint32_t sequence;
    uint8_t header[13]; // the first frame's, which all must share
} Apng;

// Appends the next part of the file to `out`, which the caller may write and empty between calls.
// The first frame gives the notes, and the last one ends the file.
bool apng_add(Apng *apng, const void *png, size_t size, Text *out, Error *error);

// How many frames an animated PNG says that it has; 1 for any other file.
int apng_frame_count(const void *file, size_t size);
// Appends one frame as a plain PNG. False if it is missing, or is only a patch on the one before.
bool apng_extract(const void *file, size_t size, int index, Text *png);
