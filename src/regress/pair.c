#include "regress/pair.h"

#include <string.h>

static bool spans(const Region *region, int axis, int position) {
    return position >= region->at[axis] && position - region->at[axis] < region->size[axis];
}

bool pair_sizes_agree(const ImagePair *pair) {
    return pair->expected->width == pair->actual->width &&
           pair->expected->height == pair->actual->height;
}

bool pair_rows_identical(const ImagePair *pair, int y) {
    const Image *a = pair->expected, *b = pair->actual;
    return a->channels == b->channels && a->type == b->type && a->opaque == b->opaque &&
           memcmp(image_row(a, y), image_row(b, y), image_row_size(a)) == 0;
}

void pair_read_rows(const ImagePair *pair, int y, uint16_t *expected, uint16_t *actual) {
    image_read_row(pair->expected, y, expected);
    image_read_row(pair->actual, y, actual);
    for (size_t i = 0; i < pair->ignored_count; i++) {
        const Region *region = &pair->ignored[i];
        if (spans(region, 1, y))
            for (int x = region->at[0]; x < pair->actual->width && spans(region, 0, x); x++)
                memcpy(actual + 4 * x, expected + 4 * x, 4 * sizeof *actual);
    }
}

bool pair_ignores(const ImagePair *pair, int x, int y) {
    for (size_t i = 0; i < pair->ignored_count; i++)
        if (spans(&pair->ignored[i], 0, x) && spans(&pair->ignored[i], 1, y))
            return true;
    return false;
}
