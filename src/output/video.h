// MP4, WebM and GIF files, through ffmpeg.
#pragma once

#include "image/image.h"
#include "output/atomic_file.h"
#include "output/ffmpeg.h"
#include "output/output_name.h"

// Set `format`, `fps` and `path`, and leave the rest zero.
typedef struct {
    Format format;
    double fps;
    const char *path;

    size_t offered, written; // frames
    Ffmpeg ffmpeg;
    AtomicFile file;
    AtomicFile frames, palette; // a GIF's first pass; they never get a name
} Video;

// A GIF's pixels are opaque or clear, so a soft shadow on a transparent background would turn into
// a black blob. This takes it out of a scene's picture, which is 8-bit RGBA.
void video_clear_shadows(Image *picture);

// The frame is 8-bit RGBA.
bool video_add(Video *video, const Image *frame, Error *error);
bool video_finish(Video *video, Error *error);
// Leaves no trace of one that is not finished.
void video_free(Video *video);
