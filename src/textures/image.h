// The `image` texture, for those who have their picture in memory.
#pragma once

#include "base/memory.h"
#include "image/image.h"
#include "textures/texture.h"

typedef enum { WRAP_REPEAT, WRAP_CLAMP, WRAP_MIRROR, WRAP_BORDER } Wrap;
typedef enum { FILTER_NEAREST, FILTER_LINEAR, FILTER_TRILINEAR } Filter;

typedef struct {
    Placement placement;
    const char *file;
    Wrap wrap;
    int wrap_u, wrap_v; // a Wrap, or -1 to follow `wrap`
    vec4s border;
    Filter filter;
    float blur;
    bool directx;
    float depth;

    Image image;
    bool has_alpha;
    int uv_set; // 0, or one of a model's extra sets, counted from 1
} ImageTexture;

extern const Choices wrap_choices, filter_choices;

// A new GL sampler with the texture's wrapping and filter.
GLuint image_sampler(const ImageTexture *texture);
// NULL for any other texture, or none.
const ImageTexture *texture_as_image(const Block *texture);

// A texture with the default parameters, which the caller may change through its values, an
// ImageTexture. It borrows the image's pixels, and lasts as long as the arena.
Block *texture_from_image(Arena *arena, const Image *image, const char *place);
