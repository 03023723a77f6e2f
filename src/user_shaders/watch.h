// Warns of pixels that a user's shader got wrong without failing. pass.frag counts them as it
// draws.
#pragma once

#include "gl/context.h"

enum { WATCH_NOT_FINITE, WATCH_OUT_OF_STEPS, WATCH_NAN, WATCH_COUNT };

// Zero is a valid one to start from. It gives each warning once.
typedef struct {
    GLuint counts;
    bool warned[WATCH_NAN];
} Watch;

// These go around one draw.
void watch_begin(Watch *watch);
void watch_end(Watch *watch, const char *file, int frame);
void watch_free(Watch *watch);
