// Finding an EGL driver, and the device that --device names.
#pragma once

#include <epoxy/egl.h>

#include "base/error.h"

#define DEFAULT_DEVICE "llvmpipe"

enum { MAX_GPUS = 16 };

// How many GPUs there are. --device calls them "gpu0", "gpu1" and so on, and the first also "gpu".
int device_count_gpus(void);
// An initialised display, or EGL_NO_DISPLAY.
EGLDisplay device_open(const char *name, Error *error);
