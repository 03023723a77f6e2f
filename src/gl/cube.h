// Pictures of all directions as textures, with mipmaps and trilinear filtering. With `decode`,
// 8- and 16-bit samples are sRGB, and shaders read linear values.
#pragma once

#include "gl/context.h"
#include "image/cube.h"

GLuint cube_upload(const Image faces[CUBE_FACES], bool decode);
// It repeats in u, and its top row is at v = 0.
GLuint panorama_upload(const Image *panorama, bool decode);
