// Two pictures of one size, read side by side whatever their layouts.
#pragma once

#include "image/image.h"
#include "scene/test_plan.h"

enum { LEVEL = 257 }; // one step of an 8-bit sample, in 16-bit samples

typedef struct {
    const Image *expected, *actual; // with 8 or 16 bits a sample
    const Region *ignored;          // where `actual` reads as `expected`
    size_t ignored_count;
} ImagePair;

bool pair_sizes_agree(const ImagePair *pair);
// A shortcut: it may say no of rows that only differ in layout, or where it does not matter.
bool pair_rows_identical(const ImagePair *pair, int y);
// As image_read_row().
void pair_read_rows(const ImagePair *pair, int y, uint16_t *expected, uint16_t *actual);
bool pair_ignores(const ImagePair *pair, int x, int y);
