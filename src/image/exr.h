// OpenEXR's C++ library, for C. Its own C interface lacks the DWA compression of many published
// files.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

// A picture of interleaved floats, rows from the top down.
typedef struct {
    long width, height;
    int channels; // 1 grey, 2 grey and alpha, 3 RGB, 4 RGBA
    bool data;    // marked as no colour
    bool has_chromaticities;
    float chromaticities[8]; // x and y of red, green, blue and white
} ExrLayout;

typedef struct {
    char reason[256];
} ExrFailure;

// Reads the display window of the first part. `allocate` gives the memory for the pixels, or NULL
// to give up; then `failure` is left alone.
bool exr_read(const void *bytes, size_t size, float *(*allocate)(void *context, const ExrLayout *),
              void *context, ExrFailure *failure);

typedef struct {
    ExrLayout layout;
    bool half; // 16 bits a sample in the file
    const char *comment;
    void *context;
    void (*fill_row)(void *context, int y, float *rgba);
    void (*take_file)(void *context, const void *bytes, size_t size);
} ExrSource;

bool exr_write(const ExrSource *source, ExrFailure *failure);

#ifdef __cplusplus
}
#endif
