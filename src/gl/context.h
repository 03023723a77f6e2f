// The process's one offscreen OpenGL 4.5 core context.
#pragma once

#include <epoxy/gl.h>

#include "base/error.h"

typedef struct {
    const char *device; // NULL for llvmpipe; otherwise as --device has it
    int threads;        // for llvmpipe's rasterizer; 0 leaves the choice to the driver
} ContextOptions;

bool gl_open(const ContextOptions *options, Error *error);
void gl_close(void);
// Fails with every GL error since the last call.
bool gl_check(Error *error);
