// Pictures of all directions as textures, with mipmaps and trilinear filtering. With `decode`,
// 8- and 16-bit samples are sRGB, and shaders read linear values. `name` is for messages.
#pragma once

#include "gl/context.h"
#include "image/cube.h"

GLuint cube_upload(const Image faces[CUBE_FACES], bool decode, const char *name);
// It repeats in u, and its top row is at v = 0.
GLuint panorama_upload(const Image *panorama, bool decode, const char *name);
