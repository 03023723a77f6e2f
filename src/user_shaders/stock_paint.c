#include "user_shaders/stock_paint.h"

#include <ctype.h>

static float random_at(int x, int y, uint32_t seed) {
    uint32_t bits = (uint32_t)x * 0x9E3779B1U ^ (uint32_t)y * 0x85EBCA77U ^ seed * 0xC2B2AE3DU;
    for (int round = 0; round < 2; round++)
        bits = (bits ^ bits >> 16) * 0x7FEB352DU;
    return (float)(bits >> 8) / (1 << 24);
}

static float fraction(float x) {
    return x - floorf(x);
}

// Value noise that tiles the unit square, with `across` by `down` cells in its first octave.
static float fractal(float u, float v, int across, int down, uint32_t seed) {
    float sum = 0, weight = 0.3f;
    for (int octave = 0; octave < 5; octave++, across *= 2, down *= 2, seed++) {
        float x = u * (float)across, y = v * (float)down, corners[4];
        for (int i = 0; i < 4; i++)
            corners[i] = random_at(((int)x + i % 2) % across, ((int)y + i / 2) % down, seed);
        float s = glm_smooth(fraction(x)), t = glm_smooth(fraction(y));
        sum += weight * (2 * glm_lerp(glm_lerp(corners[0], corners[1], s),
                                      glm_lerp(corners[2], corners[3], s), t) -
                         1);
        weight *= 0.8f;
    }
    return 0.5f + sum;
}

// Each stone is a dome of its own tone, in a Voronoi cell.
static float stones(float u, float v, uint32_t seed) {
    enum { CELLS = 10 };
    float nearest = 9, second = 9, tone = 0;
    for (int i = 0; i < 9; i++) {
        int x = (int)(u * CELLS) + i % 3 - 1, y = (int)(v * CELLS) + i / 3 - 1;
        int column = (x + CELLS) % CELLS, row = (y + CELLS) % CELLS;
        float distance =
            glms_vec2_norm((vec2s){{(float)x + random_at(column, row, seed) - u * CELLS,
                                    (float)y + random_at(column, row, seed + 1) - v * CELLS}});
        second = minf(second, maxf(nearest, distance));
        tone = distance < nearest ? random_at(column, row, seed + 2) : tone;
        nearest = minf(nearest, distance);
    }
    return sqrtf(minf(3 * (second - nearest), 1)) * (0.5f + 0.4f * tone);
}

static vec3s unpack(uint32_t rgb) {
    return v3_scale(v3((float)(rgb >> 16), (float)(rgb >> 8 & 255), (float)(rgb & 255)),
                    1.0f / 255);
}

static vec4s shade(const Stock *stock, float brightness) {
    return glms_vec4(glms_vec3_lerp(unpack(stock->dark), unpack(stock->bright), brightness), 1);
}

static vec4s grey(float value) {
    return (vec4s){{value, value, value, 1}};
}

// Shaders get two slices of 3D noise from one lookup: green is red, and alpha is blue, moved by
// (37, 17).
static vec4s color_noise(const Stock *stock, int x, int y, int z) {
    int mask = stock->size[0] - 1, moved_x = (x - 37) & mask, moved_y = (y - 17) & mask;
    uint32_t seed = 2 * (uint32_t)z;
    return (vec4s){{random_at(x, y, seed), random_at(moved_x, moved_y, seed),
                    random_at(x, y, seed + 1), random_at(moved_x, moved_y, seed + 1)}};
}

// Roberts's R2 sequence, in which neighbours differ much, turned another way for each channel.
static vec4s blue_noise(int x, int y) {
    const uint32_t a = 3242174889U, b = 2447445414U, u = (uint32_t)x, v = (uint32_t)y;
    const uint32_t phases[] = {a * u + b * v, b * u + a * v, a * u - b * v, b * u - a * v};
    vec4s value;
    for (uint32_t c = 0; c < 4; c++)
        value.raw[c] = fraction((float)(phases[c] >> 8) / (1 << 24) + 0.2f * random_at(x, y, c));
    return value;
}

static float bayer(int x, int y) {
    int rank = 0;
    for (int bit = 0; bit < 3; bit++)
        rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    return (float)rank / 64;
}

// The characters from "!" to "Z", as strokes between the keys of a numeric keypad.
// clang-format off
static const char *const glyphs[] = {
    "85 22", "74 85", "82 93 46 13", "974631 82", "19 77 33", "378412 26", "85", "842", "862",
    "82 19 37", "46 82", "51", "46", "22", "19", "13971 19", "482 13", "796413", "7931 56", "746 93",
    "974631", "971364", "792", "13971 46", "647931", "55 22", "88 51", "943", "46 13", "761",
    "7965 22", "56971 13", "14863 46", "178542 2654 13 63", "9713", "178621", "9713 45", "971 45",
    "971365", "17 39 46", "79 82 13", "9314", "17 943", "713", "17593", "1739", "13971", "17964",
    "13971 53", "179643", "974631", "79 82", "7139", "729", "71539", "19 37", "759 52", "7913"};
// clang-format on

static vec2s keypad(char key) {
    int column = (key - '1') % 3, row = (key - '1') / 3;
    return (vec2s){{0.15f * (float)(column - 1), 0.25f * (float)(row - 1)}};
}

// Sixteen by sixteen cells in the order of ASCII. Red is the coverage, green and blue the direction
// to the outside, and alpha the distance from the outline, plus a half.
static vec4s font(float u, float v) {
    int code = 16 * (int)(16 * v) + (int)(16 * u), capital = code < 128 ? toupper(code) : 0;
    vec2s point = {{fraction(16 * u) - 0.5f, 0.5f - fraction(16 * v)}}, away = {{0, 0.5f}};
    if (capital && capital != code)
        point.y = (point.y + 0.075f) / 0.7f; // small capitals
    const char *keys = capital > ' ' && capital <= 'Z' ? glyphs[capital - '!']
                       : code == ' '                   ? ""
                                                       : "48624";
    for (; keys[0] && keys[1]; keys++) {
        if (keys[0] == ' ' || keys[1] == ' ')
            continue;
        vec2s along = glms_vec2_sub(keypad(keys[1]), keypad(keys[0]));
        vec2s offset = glms_vec2_sub(point, keypad(keys[0]));
        float t = clampf(glms_vec2_dot(offset, along) / maxf(glms_vec2_norm2(along), 1e-6f), 0, 1);
        offset = glms_vec2_sub(offset, glms_vec2_scale(along, t));
        away = glms_vec2_norm2(offset) < glms_vec2_norm2(away) ? offset : away;
    }
    float distance = glms_vec2_norm(away) - 0.04f;
    away = glms_vec2_normalize(away);
    return (vec4s){
        {0.5f - 64 * distance, 0.5f + 0.5f * away.x, 0.5f - 0.5f * away.y, 0.5f + distance}};
}

// Six frames, 40 texels apart, of a ball that bobs.
static vec4s sprites(const Stock *stock, int x, int y) {
    int dx = x % 40 - 20, dy = y - 14 - x / 40 % 3 * 2, radius2 = dx * dx + dy * dy;
    return x < 240 && radius2 < 121 ? shade(stock, radius2 < 64 ? 1.0f : 0.0f) : (vec4s){{0}};
}

// Houses with windows under a clouded sky. `v` runs down from the zenith, and the horizon is at
// 0.5.
static vec4s street(const Stock *stock, float u, float v, int houses) {
    int house = (int)(u * (float)houses);
    float clouds = fractal(u, v, 4, 4, 0), tone = random_at(house, 0, stock->dark);
    if (v < 0.2f + 0.22f * random_at(house, 1, stock->dark))
        return shade(stock, 0.7f + 0.4f * clouds);
    if (v > 0.6f)
        return shade(stock, 0.35f * clouds);
    bool window = fraction(3 * (float)houses * u - 0.25f) < 0.5f && fraction(16 * v) < 0.5f;
    vec3s wall = glms_vec3_lerp(unpack(stock->dark), v3(0.75f, 0.3f + 0.4f * tone, 0.3f),
                                0.3f + 0.4f * tone);
    return window ? shade(stock, 0.6f * clouds * tone) : glms_vec4(wall, 1);
}

// The street, wrapped around the viewer.
static vec4s surroundings(const Stock *stock, float u, float v, int face) {
    float s = 2 * u - 1, t = 2 * v - 1, side = face % 2 ? -1 : 1;
    vec3s d = face < 2   ? v3(side, -t, -side * s)
              : face < 4 ? v3(s, side, side * t)
                         : v3(side * s, -t, side);
    float turn = d.x / (fabsf(d.x) + fabsf(d.z)); // in place of atan2(), which differs by system
    return street(stock, fraction(d.z < 0 ? 0.25f + turn / 4 : 0.75f - turn / 4),
                  0.5f - 0.499f * d.y / v3_length(d), 12);
}

vec4s stock_paint(const Stock *stock, int x, int y, int z) {
    float u = ((float)x + 0.5f) / (float)stock->size[0],
          v = ((float)y + 0.5f) / (float)stock->size[1];
    uint32_t seed = stock->bright;
    switch (stock->kind) {
    case STOCK_GREY_NOISE:
        return grey(random_at(x, y, (uint32_t)z + 64));
    case STOCK_COLOR_NOISE:
        return color_noise(stock, x, y, z);
    case STOCK_BLUE_NOISE:
        return blue_noise(x, y);
    case STOCK_BAYER:
        return grey(bayer(x, y));
    case STOCK_FONT:
        return font(u, v);
    case STOCK_SPRITES:
        return sprites(stock, x, y);
    case STOCK_MOTTLE:
        return shade(stock, fractal(u, v, 8, 8, seed));
    case STOCK_GRAIN:
        return shade(stock, fractal(u, v, 2, 24, seed));
    case STOCK_STONES:
        return shade(stock, stones(u, v, seed) * (0.7f + 0.6f * fractal(u, v, 16, 16, seed)));
    case STOCK_STARS:
        return shade(stock,
                     0.2f * fractal(u, v, 4, 4, seed) + maxf(0, 100 * random_at(x, y, seed) - 99));
    case STOCK_STREET:
        return street(stock, u, 0.75f * v, 6);
    case STOCK_SURROUNDINGS:
        return surroundings(stock, u, v, z);
    default: // the spectrum, and below it the waveform
        return grey(y ? fractal(u, 0, 8, 1, 0)
                      : (0.9f - 0.7f * u) * (0.4f + fractal(u, 0, 16, 1, 7)));
    }
}
