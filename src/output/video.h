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

    Ffmpeg ffmpeg;
    AtomicFile file;
    AtomicFile frames, palette; // a GIF's first pass; they never get a name
} Video;

// Turns a picture into the 8-bit RGBA that video_add() takes. It is safe on any thread.
void video_prepare_frame(Format format, Image *picture);

bool video_add(Video *video, const Image *frame, Error *error);
bool video_finish(Video *video, Error *error);
// Leaves no trace of one that is not finished.
void video_free(Video *video);
