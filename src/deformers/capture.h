// Runs the vertex stages alone, and reads what they give back through transform feedback.
#pragma once

#include "gl/target.h"

// Zero is a valid one, which touches no GL until it is used.
typedef struct {
    Target target; // nothing is drawn, but GL wants a framebuffer
    GLuint layout, input, output;
    size_t output_size;
} Capture;

// `components` floats, at `offset` within each item.
typedef struct {
    int components;
    size_t offset;
} CaptureAttribute;

typedef struct {
    const void *items;
    size_t count, item_size;
    const CaptureAttribute *attributes; // for locations 0, 1, ...; ended by {0}
    bool patches;       // each item is a patch that gives triangles, and not a point
    size_t output_size; // bytes, at the most
} CaptureJob;

// Runs the current program. Its output stays mapped until capture_release(); NULL on failure.
const void *capture_run(Capture *capture, const CaptureJob *job, size_t *primitives, Error *error);
void capture_release(Capture *capture);
void capture_free(Capture *capture);
