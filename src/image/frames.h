// The frames of an image file, in order: those of an APNG or an animated WebP, or its one picture.
#pragma once

#include "image/image.h"

typedef struct {
    const char *path;
    Text file;
    int count, next;
    struct WebPAnimDecoder *webp;
} ImageFrames;

// Close it even if this fails.
bool image_frames_open(ImageFrames *frames, const char *path, Error *error);
bool image_frames_next(ImageFrames *frames, Image *image, Error *error);
void image_frames_close(ImageFrames *frames);
