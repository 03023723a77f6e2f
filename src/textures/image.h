// The `image` texture, for those who have their picture in memory.
#pragma once

#include "base/memory.h"
#include "image/image.h"
#include "textures/texture.h"

typedef enum { WRAP_REPEAT, WRAP_CLAMP, WRAP_MIRROR, WRAP_BORDER } Wrap;
typedef enum { FILTER_NEAREST, FILTER_LINEAR, FILTER_TRILINEAR } Filter;

// What the materials that have it as their colour make of its alpha.
typedef enum {
    IMAGE_ALPHA_UNUSED,
    IMAGE_ALPHA_PLAIN,
    IMAGE_ALPHA_BLENDS,
    IMAGE_ALPHA_CUTS
} ImageAlpha;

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
    ImageAlpha alpha_use;
    float cutoff; // if it cuts
    int uv_set;   // 0, or one of a model's extra sets, counted from 1
} ImageTexture;

extern const Choices wrap_choices, filter_choices;

// A new GL sampler with the texture's wrapping and filter.
GLuint image_sampler(const ImageTexture *texture);
// NULL for any other texture, or none.
const ImageTexture *texture_as_image(const Block *texture);
// Lets an image's mipmaps suit a material. Where materials disagree, and for other textures, it
// does nothing.
void texture_note_alpha(const Block *texture, ImageAlpha use, float cutoff);
// Whether the alpha of its mipmaps is the share that reaches the cutoff.
bool texture_has_coverage(const Block *texture);

// A texture with the default parameters, which the caller may change through its values, an
// ImageTexture. It borrows the image's pixels, and lasts as long as the arena.
Block *texture_from_image(Arena *arena, const Image *image, const char *place);
