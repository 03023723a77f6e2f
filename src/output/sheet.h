// A flipbook or contact sheet: pictures in a grid, and a JSON file of their rectangles.
#pragma once

#include <cjson/cJSON.h>

#include "image/image.h"

// Zero is an empty one.
typedef struct {
    Image image;
    size_t count;
    cJSON *cells;
} Sheet;

// What the JSON file says of one picture.
typedef struct {
    const char *name;
    const char *sweep; // may be empty
    int frame;
    double time;
} SheetCell;

// Puts the picture into the next cell, in reading order. `grid` is the columns and the rows.
void sheet_add(Sheet *sheet, const int grid[2], const SheetCell *about, const Image *picture);
// Settles image.opaque, and gives the JSON for a sheet saved as `path`. The caller frees it.
char *sheet_finish(Sheet *sheet, const int grid[2], double fps, const char *path);
void sheet_free(Sheet *sheet);

// The JSON file that goes with the sheet `path`. The caller frees it.
char *sheet_index_path(const char *path);
