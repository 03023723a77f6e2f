// The texels of the stand-ins in stock.h. Goldens depend on every one of them.
#pragma once

#include <stdint.h>

#include "base/vector.h"

typedef enum {
    STOCK_GREY_NOISE,
    STOCK_COLOR_NOISE,
    STOCK_BLUE_NOISE,
    STOCK_BAYER,
    STOCK_FONT,
    STOCK_SPRITES,
    STOCK_MOTTLE,
    STOCK_GRAIN,
    STOCK_STONES,
    STOCK_STARS,
    STOCK_STREET,
    STOCK_SURROUNDINGS,
    STOCK_SOUND,
} StockKind;

typedef struct {
    const char *addresses; // how its file's name starts, today and in older exports
    const char *name;
    StockKind kind;
    int size[3];           // a depth of 6 is a cube map, and a greater one a volume
    uint32_t dark, bright; // 0xRRGGBB
} Stock;

// Rows count from the top, and `z` is the face or the slice.
vec4s stock_paint(const Stock *stock, int x, int y, int z);
