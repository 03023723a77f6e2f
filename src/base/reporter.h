// How long work tells of its course. The command line supplies one that prints.
#pragma once

#include <stddef.h>

#include "base/error.h"

typedef struct {
    // A fault that does not stop the rest of the work.
    void (*error)(const Error *error);
    void (*note)(const char *format, ...) PRINTF_LIKE(1, 2);
    // `unit` is what is counted, in the plural: "frames".
    void (*progress_begin)(size_t total, const char *unit);
    void (*progress_advance)(size_t count);
    void (*progress_end)(void);
    // The accounts of base/stats.h are complete, for this many frames.
    void (*stats)(size_t frames);
} Reporter;
