// Where pictures go that must arrive in order: standard output, an animation, a video or a sheet.
#pragma once

#include "image/apng.h"
#include "job/drawing.h"
#include "output/sheet.h"
#include "output/video.h"

// One map of one output file. Zero is ready for the first picture.
typedef struct {
    size_t count;
    AtomicFile file;
    Apng apng;
    WebpAnimation webp;
    Video video;
    Sheet sheet;
} Sink;

bool sink_add(Sink *sink, const Plan *plan, const Clip *clip, size_t index, BakeMap map,
              const FramePayload *payload, Error *error);
// After the output file's last picture. Only a sheet may be finished with pictures missing.
bool sink_finish(Sink *sink, const Plan *plan, const Clip *clip, BakeMap map, Error *error);
// Makes it zero again, and leaves no trace of a file that was not finished.
void sink_clear(Sink *sink);
