// The line map. Drivers lose the file in #line, so expanded GLSL says where its lines came from in
// comments of our own, which survive being pasted into other GLSL.
#pragma once

#include "base/text.h"

typedef struct {
    const char *file; // not terminated
    int file_length;
    int line;
    bool users; // the user wrote it, so a fault in it is bad input
} Origin;

Origin origin_of_file(const char *file, bool users);
// Appends a line which says that the next one comes from `origin`.
void origin_mark(Text *glsl, Origin origin);
// Moves `origin` past the line that starts at `line`.
void origin_advance(Origin *origin, const char *line);
// Where line `number` of `glsl` came from, counting from 1. `start` gets the line.
Origin origin_find(const char *glsl, int number, const char **start);
