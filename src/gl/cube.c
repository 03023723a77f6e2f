#include "gl/cube.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/remark.h"
#include "base/srgb.h"
#include "base/vector.h"
#include "gl/fit.h"
#include "gl/target.h"

#define LARGEST_HALF 65504.0f

static float read_sample(const Image *image, const void *row, int index, bool decode) {
    if (image->type == SAMPLE_F32)
        return clampf(((const float *)row)[index], 0, LARGEST_HALF);
    float value = image->type == SAMPLE_U8 ? (float)((const uint8_t *)row)[index] / 255
                                           : (float)((const uint16_t *)row)[index] / 65535;
    return decode ? srgb_to_linear(value) : value;
}

static void upload_rows(GLuint texture, int face, int y, int width, int count, GLenum format,
                        GLenum type, const void *pixels) {
    if (face < 0)
        glTextureSubImage2D(texture, 0, 0, y, width, count, format, type, pixels);
    else
        glTextureSubImage3D(texture, 0, 0, y, face, width, count, 1, format, type, pixels);
}

static bool is_plain(const Image *image) {
    return image->type == SAMPLE_U8 && image->channels >= 3;
}

// `face` is negative for a flat texture.
static void upload(GLuint texture, int face, const Image *image, bool plain, bool decode) {
    if (plain) {
        upload_rows(texture, face, 0, image->width, image->height,
                    image->channels == 3 ? GL_RGB : GL_RGBA, GL_UNSIGNED_BYTE, image->pixels);
        return;
    }
    vec4s *texels = mem_alloc((size_t)image->width, sizeof *texels);
    int channels = image->channels;
    for (int y = 0; y < image->height; y++) {
        const void *row = image_row(image, y);
        for (int x = 0; x < image->width; x++) {
            for (int c = 0; c < 3; c++)
                texels[x].raw[c] =
                    read_sample(image, row, x * channels + (channels < 3 ? 0 : c), decode);
            texels[x].w = channels % 2 ? 1 : read_sample(image, row, (x + 1) * channels - 1, false);
        }
        upload_rows(texture, face, y, image->width, 1, GL_RGBA, GL_FLOAT, texels);
    }
    free(texels);
}

static GLuint create(GLenum kind, const Image *images, int count, bool decode, const char *name) {
    bool plain = true;
    for (int i = 0; i < count; i++)
        plain = plain && is_plain(&images[i]);
    GLenum format = !plain ? GL_RGBA16F : decode ? GL_SRGB8_ALPHA8 : GL_RGBA8;
    if (format == GL_RGBA8)
        remark(REMARK_RESAMPLED, "%s", name);
    GLuint texture;
    glCreateTextures(kind, 1, &texture);
    for (int i = 0; i < count; i++) {
        Image reduced = {0};
        const Image *image =
            gl_fit_image(&images[i], format, kind != GL_TEXTURE_2D, name, &reduced);
        if (i == 0)
            glTextureStorage2D(texture, mipmap_levels(image->width, image->height), format,
                               image->width, image->height);
        upload(texture, kind == GL_TEXTURE_2D ? -1 : i, image, plain, decode);
        image_free(&reduced);
    }
    glTextureParameteri(texture, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTextureParameteri(texture, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTextureParameteri(texture, GL_TEXTURE_WRAP_S,
                        kind == GL_TEXTURE_2D ? GL_REPEAT : GL_CLAMP_TO_EDGE);
    glGenerateTextureMipmap(texture);
    return texture;
}

GLuint cube_upload(const Image faces[CUBE_FACES], bool decode, const char *name) {
    return create(GL_TEXTURE_CUBE_MAP, faces, CUBE_FACES, decode, name);
}

GLuint panorama_upload(const Image *panorama, bool decode, const char *name) {
    return create(GL_TEXTURE_2D, panorama, 1, decode, name);
}
