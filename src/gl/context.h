// The process's one offscreen OpenGL 4.5 core context.
#pragma once

#include <epoxy/gl.h>

#include "base/error.h"

// How pictures in bytes are filtered.
typedef enum {
    FILTERING_FAST,     // in llvmpipe's fixed point, which differs between CPUs
    FILTERING_PORTABLE, // in floats
    FILTERING_LEGACY,   // as in release 1.0.0: fast, and the driver makes the mipmaps too
} Filtering;

// Only a process's first context can choose `filtering` and `quick_compile`.
typedef struct {
    const char *device; // NULL for llvmpipe; otherwise as --device has it
    // For llvmpipe's rasterizer: 1 draws on the calling thread, 0 leaves the choice to the driver.
    int threads;
    Filtering filtering;
    // LLVM does not optimise. Shaders compile twice as fast and run slower, to the same results.
    bool quick_compile;
} ContextOptions;

// What drew a picture. The strings are empty where the driver is not Mesa or has no LLVM.
typedef struct {
    char renderer[128]; // "llvmpipe (LLVM 15.0.6, 256 bits)"
    char version[128];  // "4.5 (Core Profile) Mesa 22.3.6"
    char mesa[32];      // "22.3.6"
    char llvm[32];      // "15.0.6"
    int max_texture_size, max_samples, max_tessellation, max_texture_units;
} Driver;

bool gl_open(const ContextOptions *options, Error *error);
void gl_close(void);
// Sets the one function that gl_close() calls first, for the programs to end with their context.
void gl_before_close(void (*forget)(void));
// The driver of the open context.
const Driver *gl_driver(void);
Filtering gl_filtering(void);
// Fails with every GL error since the last call.
bool gl_check(Error *error);
// Waits for queued drawing, if there is a context.
void gl_finish(void);
