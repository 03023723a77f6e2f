// What a program wrote, of whatever type and range, as a picture.
#pragma once

#include <stdint.h>

#include "base/vector.h"
#include "gl/reflect.h"

// Straight RGBA, with the bottom row first.
typedef struct {
    int width, height;
    vec4s *pixels;
    // It is for a test, so diagonal stripes show what clamping to 8 bits would hide: values outside
    // 0 to 1, colour under no alpha, and an integer's low and high bits.
    bool revealing;
    size_t not_finite, nan; // how many of the values were
} OutputPicture;

// Each fills the picture, and stretches what has another size.
// `depth` is optional, and tells where something was drawn. `components` is how many count.
void picture_from_texture(OutputPicture *picture, GLuint texture, Scalar scalar, int components,
                          GLuint depth);
void picture_from_depth(OutputPicture *picture, GLuint depth);
// A cell for each number of the block, in rows from the top.
void picture_from_buffer(OutputPicture *picture, GLuint buffer, const Variables *members,
                         int block);
