// Textures to draw into.
#pragma once

#include "gl/context.h"

enum { TARGET_MAX_COLORS = 8 };

typedef struct {
    int width, height;
    GLenum colors[TARGET_MAX_COLORS]; // internal formats, up to the first 0
    GLenum depth;                     // or 0
    bool mipmaps;
} TargetDesc;

// Its textures clamp at the edges, and filter linearly unless they hold integers. Zero is a valid
// target with no storage.
typedef struct {
    TargetDesc desc;
    GLuint framebuffer, colors[TARGET_MAX_COLORS], depth;
} Target;

// Makes the target fit `desc`; one that fits already is kept, with its contents.
bool target_ensure(Target *target, const TargetDesc *desc, Error *error);
// Binds it for drawing and reading, with the viewport over all of it.
void target_bind(const Target *target);
void target_free(Target *target);

// The levels of a full chain of mipmaps, down to one texel.
int mipmap_levels(int width, int height);
