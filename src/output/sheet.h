// A flipbook or contact sheet: pictures in a grid, and a JSON file of their rectangles.
#pragma once

#include <cjson/cJSON.h>

#include "image/image.h"

typedef enum { PADDING_CLAMP, PADDING_WRAP } PaddingMode;

typedef struct {
    int grid[2]; // columns and rows; 0 for no sheet
    int padding; // pixels on each side of each picture
    PaddingMode padding_mode;
} SheetLayout;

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

// The sheet's width (axis 0) or height, for pictures that are `length` along it.
int sheet_side(const SheetLayout *layout, int axis, int length);
// Puts the picture into the next cell, in reading order.
void sheet_add(Sheet *sheet, const SheetLayout *layout, const SheetCell *about,
               const Image *picture);
// Settles image.opaque, and gives the JSON for a sheet saved as `path`. The caller frees it.
char *sheet_finish(Sheet *sheet, const SheetLayout *layout, double fps, const char *path);
void sheet_free(Sheet *sheet);

// The JSON file that goes with the sheet `path`. The caller frees it.
char *sheet_index_path(const char *path);
