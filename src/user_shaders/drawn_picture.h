// What the textures that users' code draws have in common when they fill a slot.
#pragma once

#include "textures/image.h"

// The rows for the fields size, wrap, filter and depth of the struct S.
// clang-format off
#define PICTURE_PARAMS(S)                                                                          \
    PARAM_INT2(S, size, "[1024, 1024]", 1, 8192,                                                   \
               "its pixels in a slot or a channel; without objects, by default the picture's",     \
               .flags = PARAM_SPLAT | PARAM_FIXED | PARAM_CPU),                                    \
    PARAM_CHOICE(S, wrap, "repeat", wrap_choices, "what lies beyond its edges",                    \
                 .flags = PARAM_CPU),                                                              \
    PARAM_CHOICE(S, filter, "trilinear", filter_choices,                                           \
                 "nearest shows square pixels; linear is smooth up close, trilinear far away too", \
                 .flags = PARAM_CPU),                                                              \
    PARAM_FLOAT(S, depth, 0.02, -10, 10,                                                           \
                "as a height map, how far white stands above black, in picture widths")
// clang-format on

// Zero is a valid one to start from.
typedef struct {
    Target values, light; // what the code gives, and that decoded from sRGB
    uint64_t revision;    // of `values`
    GLuint sampler;
} DrawnPicture;

typedef struct {
    const int *size;
    Wrap wrap;
    Filter filter;
    bool (*draw)(const TextureUse *use, const Target *target, Error *error);
} DrawnLook;

// For finish(): gives `size` its default.
void drawn_picture_size(int size[2], Reader *reader);
// For prepare(): draws it again if the texture has changed.
bool drawn_picture_prepare(DrawnPicture *picture, const TextureUse *use, const DrawnLook *look,
                           Sampled *result, Error *error);
void drawn_picture_free(DrawnPicture *picture);
