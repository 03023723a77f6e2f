// A flipbook or contact sheet: pictures in a grid, and a JSON file of their rectangles.
#pragma once

#include <cjson/cJSON.h>

#include "job/plan.h"

// Zero is an empty one.
typedef struct {
    Image image;
    size_t count;
    cJSON *cells;
} Sheet;

// Puts the clip's frame number `index` into the next cell, in reading order.
void sheet_add(Sheet *sheet, const Plan *plan, const Clip *clip, size_t index,
               const Image *picture);
// Settles image.opaque, and gives the JSON for a sheet saved as `path`. The caller frees it.
char *sheet_finish(Sheet *sheet, const Plan *plan, const Clip *clip, const char *path);
void sheet_free(Sheet *sheet);

// The JSON file that goes with the sheet `path`. The caller frees it.
char *sheet_index_path(const char *path);
