// Test cards as GL textures, for samplers and images of every type.
#pragma once

#include "gl/types.h"

enum { STAND_IN_SIDE = 256 };

typedef struct {
    GLuint texture, buffer; // the second holds the texels of a buffer texture
} CardTexture;

// It has its own filtering, and is listed in a test's report. `internal` is an internal format and
// `size` that of a flat picture; without them it takes what suits the type. Without a `name` it
// is blank.
CardTexture stand_in_texture(const char *name, GlslType type, GLenum internal, const int size[2]);
void card_texture_free(CardTexture *card);
