// A worker's side of a job. Each clip of the plan is a batch, and each of its frames a task.
#pragma once

#include "job/frame_renderer.h"
#include "job/plan.h"

// Start from {.plan = plan}.
typedef struct {
    const Plan *plan;
    const Variant *variant; // the one whose caches are warm
    FrameRenderer renderer;
} Drawing;

// Work.run and Work.finish. A frame that is a file of its own is written; the pictures of any other
// go into the reply.
bool drawing_run(Drawing *drawing, Task task, Text *reply, Error *error);
bool drawing_finish(const Plan *plan, Task task, Text *reply, Error *error);

// A picture in a reply: a file, or pixels if it is for a sheet or a video.
typedef struct {
    Image image;
    const void *file;
    size_t size;
} FramePayload;

// Steps through a reply's pictures, a map each, from *offset = 0. They point into the reply.
FramePayload drawing_next_payload(const Text *reply, size_t *offset);
