// What changes an input as it is loaded.
#pragma once

#include "cli/options.h"

// Zero changes nothing.
typedef struct {
    const char *size, *frames, *fps, *seed, *samples, *lighting;
    int turntable;
    bool loop, strict, stand_ins;
    Strings sets;
    Strings includes, defines, channels;
    const char *mouse;
} InputOptions;
