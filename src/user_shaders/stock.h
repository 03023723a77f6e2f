// Our own stand-ins for the pictures that Shadertoy offers, which its exports name and do not hold.
// The noises and the Bayer matrix have the originals' sizes and structure; the rest have their
// mood.
#pragma once

#include "gl/context.h"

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

extern const Stock stock_sound;

// NULL if the address is none of the site's own.
const Stock *stock_find(const char *address);
GLenum stock_target(const Stock *stock);
// A new texture with mipmaps. `flip` puts the bottom of a flat picture at v = 0.
GLuint stock_upload(const Stock *stock, bool flip, bool srgb);
