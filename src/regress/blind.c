#include "regress/blind.h"

#include <stdlib.h>

void color_range_add(ColorRange *range, const Image *picture) {
    uint16_t *row = mem_alloc(4 * (size_t)picture->width, sizeof *row);
    for (int y = 0; y < picture->height; y++) {
        image_read_row(picture, y, row);
        for (const uint16_t *pixel = row; pixel < row + 4 * picture->width; pixel += 4) {
            for (int c = 0; c < 4; c++) {
                int value = c < 3 ? (int)((unsigned)pixel[c] * pixel[3] / UINT16_MAX) : pixel[c];
                if (!range->seen || value < range->low[c])
                    range->low[c] = value;
                if (value > range->high[c])
                    range->high[c] = value;
            }
            range->seen = true;
        }
    }
    free(row);
}

static bool is_flat(const ColorRange *range) {
    for (int c = 0; c < 4; c++)
        if (range->high[c] - range->low[c] > LEVEL)
            return false;
    return range->seen;
}

char *blind_reason(const TestCase *test_case, const Case *evaluated, const ColorRange *range) {
    if (evaluated->remarks[REMARK_NAN].count)
        return string_format("%s holds NaN, which no golden can tell from black",
                             evaluated->remarks[REMARK_NAN].items[0]);
    // A probe says that the colour is meant.
    if (!is_flat(range) || test_case->plan->probes.count)
        return NULL;
    const Paths *read = &evaluated->remarks[REMARK_READS];
    // A constant colour is all that a shader without inputs can give, but it must be visible.
    if (test_case->preset->show && !read->count && range->high[3])
        return NULL;
    Text reason = {0};
    text_append(&reason, "every pixel is ");
    if (range->high[3])
        text_printf(&reason, "#%02x%02x%02x", range->low[0] / LEVEL, range->low[1] / LEVEL,
                    range->low[2] / LEVEL);
    else
        text_append(&reason, "transparent");
    for (size_t i = 0; i < read->count; i++)
        text_printf(&reason, "%s%s", i ? ", " : ", though it reads ", read->items[i]);
    text_append(&reason, "; give it inputs that show what it does, or a probe if that is right");
    return text_take(&reason);
}
