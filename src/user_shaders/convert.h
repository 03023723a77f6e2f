// The small passes that fit a picture to a user's shader, or a user's picture to its place.
#pragma once

#include "gl/target.h"

// As in shaders/user_shaders/convert.frag.
typedef enum {
    CONVERT_COPY,
    CONVERT_FLIP,
    CONVERT_DECODE,     // from sRGB
    CONVERT_FROM_FRAME, // premultiplied light to straight sRGB
    CONVERT_PANORAMA,   // to a row of six cube faces
} Conversion;

// Makes `target` fit `desc`, fills it from `picture`, and makes its mipmaps if it has any.
bool picture_convert(GLuint picture, Conversion conversion, Target *target, const TargetDesc *desc,
                     Error *error);
// For a float target of the picture's size, with mipmaps.
TargetDesc picture_desc(GLuint picture);
