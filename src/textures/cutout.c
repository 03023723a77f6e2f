#include "textures/cutout.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/srgb.h"
#include "base/vector.h"
#include "gl/fit.h"
#include "gl/target.h"
#include "image/color_profile.h"

enum { MAX_LEVELS = 16, ENCODING_STEPS = 1024 };

// Linear colours times their coverage, and that coverage.
typedef struct {
    size_t width, height;
    vec4s *texels;
} Level;

typedef struct {
    float linear[UINT8_MAX + 1];
    uint8_t encoded[ENCODING_STEPS + 1]; // by the root of the linear value
} Tables;

static void fill_tables(Tables *tables) {
    for (int i = 0; i <= UINT8_MAX; i++)
        tables->linear[i] = srgb_to_linear((float)i / UINT8_MAX);
    for (int i = 0; i <= ENCODING_STEPS; i++) {
        float root = (float)i / ENCODING_STEPS;
        tables->encoded[i] = (uint8_t)lroundf(UINT8_MAX * linear_to_srgb(root * root));
    }
}

static Level level_below(size_t width, size_t height) {
    Level level = {width > 1 ? width / 2 : 1, height > 1 ? height / 2 : 1, NULL};
    level.texels = mem_alloc(level.width * level.height, sizeof *level.texels);
    return level;
}

// The texel of `coarse` that holds a texel of the level above it, which has this size.
static size_t parent_of(const Level *coarse, size_t x, size_t y, size_t width, size_t height) {
    return y * coarse->height / height * coarse->width + x * coarse->width / width;
}

// Along an odd side, one texel gathers three and the others two.
static float share_of(size_t at, size_t size, size_t coarse) {
    size_t parent = at * coarse / size;
    size_t first = (parent * size + coarse - 1) / coarse,
           end = ((parent + 1) * size + coarse - 1) / coarse;
    return 1 / (float)(end - first);
}

// Adds a row of the level above.
static void gather(Level *coarse, const vec4s *row, size_t y, size_t width, size_t height) {
    float down = share_of(y, height, coarse->height);
    for (size_t x = 0; x < width; x++) {
        vec4s *sum = &coarse->texels[parent_of(coarse, x, y, width, height)];
        *sum = glms_vec4_muladds(
            row[x], down * (width % 2 ? share_of(x, width, coarse->width) : 0.5f), *sum);
    }
}

static uint8_t to_byte(uint16_t sample) {
    return (uint8_t)((sample + 128) / 257);
}

static Level first_mipmap(const Image *image, float cutoff, const Tables *tables) {
    size_t width = (size_t)image->width, height = (size_t)image->height;
    Level level = level_below(width, height);
    uint16_t *samples = mem_alloc(width, 4 * sizeof *samples);
    vec4s *row = mem_alloc(width, sizeof *row);
    for (size_t y = 0; y < height; y++) {
        image_read_row(image, (int)y, samples);
        for (size_t x = 0; x < width; x++) {
            float alpha = (float)samples[4 * x + 3] / UINT16_MAX;
            row[x].w = cutoff <= 0 ? alpha : alpha >= cutoff ? 1.0f : 0.0f;
            for (size_t c = 0; c < 3; c++)
                row[x].raw[c] = tables->linear[to_byte(samples[4 * x + c])] * row[x].w;
        }
        gather(&level, row, y, width, height);
    }
    free(row);
    free(samples);
    return level;
}

// Makes the colours plain ones. Where nothing shows, a texel takes that of the coarser level, so
// that filtering across an edge finds the same colour on both sides.
static void divide_and_fill(Level *level, const Level *coarse) {
    for (size_t y = 0; y < level->height; y++)
        for (size_t x = 0; x < level->width; x++) {
            vec4s *texel = &level->texels[y * level->width + x];
            if (texel->w > 0)
                *texel = glms_vec4(v3_scale(glms_vec3(*texel), 1 / texel->w), texel->w);
            else if (coarse)
                *texel = glms_vec4(
                    glms_vec3(coarse->texels[parent_of(coarse, x, y, level->width, level->height)]),
                    0);
        }
}

static void encode(const Tables *tables, vec4s texel, uint8_t *bytes) {
    for (size_t c = 0; c < 3; c++)
        bytes[c] = tables->encoded[(int)(sqrtf(minf(texel.raw[c], 1)) * ENCODING_STEPS + 0.5f)];
    bytes[3] = (uint8_t)(minf(texel.w, 1) * UINT8_MAX + 0.5f);
}

static void upload_level(GLuint texture, int index, const Level *level, const Tables *tables) {
    uint8_t *bytes = mem_alloc(level->width * level->height, 4);
    for (size_t y = 0; y < level->height; y++)
        for (size_t x = 0; x < level->width; x++)
            encode(tables, level->texels[y * level->width + x],
                   bytes + 4 * ((level->height - 1 - y) * level->width + x));
    glTextureSubImage2D(texture, index, 0, 0, (GLsizei)level->width, (GLsizei)level->height,
                        GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    free(bytes);
}

// The picture as it is, but for the colours of its wholly clear pixels.
static void upload_picture(GLuint texture, const Image *image, const Level *coarse,
                           const Tables *tables) {
    size_t width = (size_t)image->width, height = (size_t)image->height;
    uint16_t *samples = mem_alloc(width, 4 * sizeof *samples);
    uint8_t *row = mem_alloc(width, 4);
    for (size_t y = 0; y < height; y++) {
        image_read_row(image, (int)y, samples);
        for (size_t x = 0; x < width; x++) {
            if (!samples[4 * x + 3])
                encode(tables, coarse->texels[parent_of(coarse, x, y, width, height)], row + 4 * x);
            for (size_t c = samples[4 * x + 3] ? 0 : 3; c < 4; c++)
                row[4 * x + c] = to_byte(samples[4 * x + c]);
        }
        glTextureSubImage2D(texture, 0, 0, (GLint)(height - 1 - y), image->width, 1, GL_RGBA,
                            GL_UNSIGNED_BYTE, row);
    }
    free(row);
    free(samples);
}

static GLuint upload(const Image *image, float cutoff) {
    Tables tables;
    fill_tables(&tables);
    int count = mipmap_levels(image->width, image->height), last = 1;
    Level levels[MAX_LEVELS] = {[1] = first_mipmap(image, cutoff, &tables)};
    for (; last + 1 < count; last++) {
        const Level *fine = &levels[last];
        levels[last + 1] = level_below(fine->width, fine->height);
        for (size_t y = 0; y < fine->height; y++)
            gather(&levels[last + 1], fine->texels + y * fine->width, y, fine->width, fine->height);
    }
    GLuint texture;
    glCreateTextures(GL_TEXTURE_2D, 1, &texture);
    glTextureStorage2D(texture, count, GL_SRGB8_ALPHA8, image->width, image->height);
    for (int i = last; i > 0; i--) {
        divide_and_fill(&levels[i], i < last ? &levels[i + 1] : NULL);
        if (i < count)
            upload_level(texture, i, &levels[i], &tables);
    }
    upload_picture(texture, image, &levels[1], &tables);
    for (int i = 1; i <= last; i++)
        free(levels[i].texels);
    return texture;
}

GLuint cutout_upload(const Image *image, float cutoff, const char *name) {
    Image converted = {0}, reduced = {0};
    if (color_converted_copy(image, &converted))
        image = &converted;
    GLuint texture = upload(gl_fit_image(image, GL_SRGB8_ALPHA8, false, name, &reduced), cutoff);
    image_free(&converted);
    image_free(&reduced);
    return texture;
}
