// Finds the cases that would pass whatever happened to their shaders.
#pragma once

#include "regress/results.h"
#include "regress/test_case.h"

// The range of premultiplied colour over a case's pictures. Zero is a valid one to start from.
typedef struct {
    bool seen;
    int low[4], high[4];
} ColorRange;

void color_range_add(ColorRange *range, const Image *picture);
// Why the case is blind, or NULL. The caller frees it.
char *blind_reason(const TestCase *test_case, const Case *evaluated, const ColorRange *range);
