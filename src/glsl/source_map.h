// The source map. Drivers lose the file in #line, so expanded GLSL says where its lines came from
// in comments of our own, which survive being pasted into other GLSL.
#pragma once

#include "base/error.h"

// Added to the names that a user declares, to keep them apart from ours. Messages leave it out.
#define USER_SUFFIX "_vtu"

typedef struct {
    const char *file; // not terminated
    int file_length;
    int line;
    bool users; // the user wrote it, so a fault in it is bad input
} SourceLocation;

SourceLocation source_map_start(const char *file, bool users);
// Appends a line which says that the next one comes from `location`.
void source_map_mark(Text *glsl, SourceLocation location);
// Moves `location` past the line that starts at `line`.
void source_map_advance(SourceLocation *location, const char *line);
// Where line `number` of `glsl` came from, counting from 1. `start` gets the line.
SourceLocation source_map_find(const char *glsl, int number, const char **start);
// Where the last line before `place` that a user wrote came from. False if there is none.
bool source_map_last_users(const char *glsl, const char *place, SourceLocation *location);
// Adds a fault that names the file and the line, and shows it: from the file, or else `line`.
void source_map_fault(SourceLocation location, const char *line, const char *message, Error *error);
void source_map_hide_suffixes(char *text);
