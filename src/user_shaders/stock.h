// Our own stand-ins for the pictures that Shadertoy offers, which its exports name and do not hold.
// The noises and the Bayer matrix have the originals' sizes and structure; the rest have their
// mood.
#pragma once

#include "gl/context.h"
#include "user_shaders/stock_paint.h"

extern const Stock stock_sound;

// NULL if the address is none of the site's own.
const Stock *stock_find(const char *address);
GLenum stock_target(const Stock *stock);
// A new texture with mipmaps. `flip` puts the bottom of a flat picture at v = 0.
GLuint stock_upload(const Stock *stock, bool flip, bool srgb);
