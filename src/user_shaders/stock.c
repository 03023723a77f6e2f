#include "user_shaders/stock.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/path.h"
#include "gl/target.h"
#include "image/cube.h"

// clang-format off
static const Stock stocks[] = {
    {"0a405623 tex10", "Gray Noise Small",  STOCK_GREY_NOISE,   {64, 64, 1},     0, 0},
    {"0c7bf5fe tex12", "Gray Noise Medium", STOCK_GREY_NOISE,   {256, 256, 1},   0, 0},
    {"3083c722 tex11", "RGBA Noise Small",  STOCK_COLOR_NOISE,  {64, 64, 1},     0, 0},
    {"f735bee5 tex16", "RGBA Noise Medium", STOCK_COLOR_NOISE,  {256, 256, 1},   0, 0},
    {"27012b4e",       "Grey Noise3D",      STOCK_GREY_NOISE,   {32, 32, 32},    0, 0},
    {"aea6b99d",       "RGBA Noise3D",      STOCK_COLOR_NOISE,  {32, 32, 32},    0, 0},
    {"cb49c003",       "Blue Noise",        STOCK_BLUE_NOISE,   {1024, 1024, 1}, 0, 0},
    {"85a6d686 tex15", "Bayer",             STOCK_BAYER,        {8, 8, 1},       0, 0},
    {"08b42b43",       "Font 1",            STOCK_FONT,         {1024, 1024, 1}, 0, 0},
    {"cbcbb5a6 tex14", "Nyancat",           STOCK_SPRITES,      {256, 32, 1},    0x909090, 0xff99dd},
    {"52d2a8f5 tex07", "Abstract 1",        STOCK_MOTTLE,       {512, 512, 1},   0x2a2620, 0xc8b8a0},
    {"bd646477 tex08", "Abstract 2",        STOCK_MOTTLE,       {512, 512, 1},   0x504838, 0xe0d8c0},
    {"8979352a tex20", "Abstract 3",        STOCK_STONES,       {512, 512, 1},   0x302820, 0xc0a888},
    {"fb918796 tex06", "Lichen",            STOCK_MOTTLE,       {512, 512, 1},   0x283018, 0xb8b890},
    {"cd4c518b tex01", "Organic 1",         STOCK_GRAIN,        {512, 512, 1},   0x281c10, 0xb09870},
    {"92d7758c tex09", "Organic 2",         STOCK_MOTTLE,       {512, 512, 1},   0x382010, 0xe0b078},
    {"79520a3d tex18", "Organic 3",         STOCK_STONES,       {512, 512, 1},   0x281808, 0xd0a060},
    {"3871e838 tex17", "Organic 4",         STOCK_MOTTLE,       {512, 512, 1},   0x403020, 0xd8c8a8},
    {"95b90082 tex02", "Rusty Metal",       STOCK_MOTTLE,       {512, 512, 1},   0x48200c, 0xb89878},
    {"ad56fba9 tex19", "Pebbles",           STOCK_STONES,       {512, 512, 1},   0x101010, 0xe0e0e0},
    {"10eb4fe0 tex00", "Rock Tiles",        STOCK_STONES,       {512, 512, 1},   0x282420, 0xb0a490},
    {"1f7dca9c tex05", "Wood",              STOCK_GRAIN,        {512, 512, 1},   0x502810, 0xc08848},
    {"e6e5631c tex03", "Stars",             STOCK_STARS,        {512, 512, 1},   0x04040c, 0xf0f0ff},
    {"8de3a392 tex04", "London",            STOCK_STREET,       {512, 512, 1},   0x585048, 0xc8dcf0},
    {"585f9546 cube00", "Uffizi Gallery",   STOCK_SURROUNDINGS, {128, 128, 6},   0x483c30, 0xe8f0ff},
    {"793a1056 cube01", "Uffizi Gallery Blurred", STOCK_SURROUNDINGS, {16, 16, 6}, 0x483c30, 0xe8f0ff},
    {"488bd403 cube02", "St. Peter's Basilica", STOCK_SURROUNDINGS, {128, 128, 6}, 0x382414, 0xd8b078},
    {"550a8cce cube03", "St. Peter's Basilica Blurred", STOCK_SURROUNDINGS, {16, 16, 6}, 0x382414, 0xd8b078},
    {"94284d43 cube04", "Forest",           STOCK_SURROUNDINGS, {128, 128, 6},   0x304018, 0xd0e8f0},
    {"0681c014 cube05", "Forest Blurred",   STOCK_SURROUNDINGS, {16, 16, 6},     0x304018, 0xd0e8f0},
};
// clang-format on

const Stock stock_sound = {"", "sound", STOCK_SOUND, {512, 2, 1}, 0, 0};

const Stock *stock_find(const char *address) {
    if (!strstr(address, "/media/") && !strstr(address, "/presets/"))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(stocks); i++)
        for (const char *start = stocks[i].addresses; *start; start += *start == ' ') {
            size_t length = strcspn(start, " ");
            if (!strncmp(path_name(address), start, length))
                return &stocks[i];
            start += length;
        }
    return NULL;
}

GLenum stock_target(const Stock *stock) {
    return stock->size[2] == 1            ? GL_TEXTURE_2D
           : stock->size[2] == CUBE_FACES ? GL_TEXTURE_CUBE_MAP
                                          : GL_TEXTURE_3D;
}

GLuint stock_upload(const Stock *stock, bool flip, bool srgb) {
    int width = stock->size[0], height = stock->size[1], depth = stock->size[2];
    flip &= depth == 1 && stock->kind != STOCK_SOUND;
    uint8_t *bytes = mem_alloc((size_t)width * (size_t)height * (size_t)depth, 4), *byte = bytes;
    for (int z = 0; z < depth; z++)
        for (int y = 0; y < height; y++)
            for (int x = 0; x < width; x++) {
                vec4s color = stock_paint(stock, x, flip ? height - 1 - y : y, z);
                for (int c = 0; c < 4; c++)
                    *byte++ = (uint8_t)(255 * clampf(color.raw[c], 0, 1) + 0.5f);
            }
    GLuint texture;
    GLenum target = stock_target(stock), format = srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8;
    glCreateTextures(target, 1, &texture);
    if (target == GL_TEXTURE_3D)
        glTextureStorage3D(texture, mipmap_levels(width, height), format, width, height, depth);
    else
        glTextureStorage2D(texture, mipmap_levels(width, height), format, width, height);
    if (depth == 1)
        glTextureSubImage2D(texture, 0, 0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    else
        glTextureSubImage3D(texture, 0, 0, 0, 0, width, height, depth, GL_RGBA, GL_UNSIGNED_BYTE,
                            bytes);
    glGenerateTextureMipmap(texture);
    free(bytes);
    return texture;
}
