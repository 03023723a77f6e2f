// The shaders, presets and assets that are compiled into the program.
#pragma once

#include <stddef.h>

typedef struct {
    const char *path;  // as in the source tree: "presets/lab.json"
    const char *bytes; // followed by a NUL
    size_t size;
} EmbeddedFile;

// Sorted by path, and ended by a row without one. The build generates it.
extern const EmbeddedFile embedded_files[];

const EmbeddedFile *embedded_find(const char *path);
