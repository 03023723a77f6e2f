#include "gl/fit.h"

#include "gl/target.h"
#include "image/convert.h"

// A proxy texture takes no memory, and has no size if the real one would fail.
static bool fits(int width, int height, GLenum format, bool cube) {
    GLenum proxy = cube ? GL_PROXY_TEXTURE_CUBE_MAP : GL_PROXY_TEXTURE_2D;
    GLint accepted = 0;
    glTexStorage2D(proxy, mipmap_levels(width, height), format, width, height);
    glGetTexLevelParameteriv(proxy, 0, GL_TEXTURE_WIDTH, &accepted);
    return accepted;
}

const Image *gl_fit_image(const Image *image, GLenum format, bool cube, const char *name,
                          Image *reduced) {
    const Image *fitted = image;
    int limit = gl_driver()->max_texture_size;
    while (fitted->width > limit || fitted->height > limit ||
           (fitted->width * fitted->height > 1 &&
            !fits(fitted->width, fitted->height, format, cube))) {
        Image half = image_halved(fitted);
        image_free(reduced);
        *reduced = half;
        fitted = reduced;
    }
    if (fitted != image)
        warning("%s: at %dx%d it is too large for the driver, so it is reduced to %dx%d", name,
                image->width, image->height, fitted->width, fitted->height);
    return fitted;
}
