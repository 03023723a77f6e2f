#include "stand_ins/texture.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/remark.h"
#include "gl/target.h"
#include "stand_ins/card.h"

enum { LAYERS = 4, MULTISAMPLE_PATCH = 8 };

typedef struct {
    int width, height, depth;
} Extent;

static Extent extent_of(GLenum target, const int size[2]) {
    int width = size ? size[0] : STAND_IN_SIDE, height = size ? size[1] : STAND_IN_SIDE;
    switch (target) {
    case GL_TEXTURE_1D:
    case GL_TEXTURE_BUFFER:
        return (Extent){width, 1, 1};
    case GL_TEXTURE_1D_ARRAY:
        return (Extent){width, LAYERS, 1};
    case GL_TEXTURE_3D:
        return (Extent){32, 32, 32};
    case GL_TEXTURE_CUBE_MAP:
        return (Extent){64, 64, 6};
    case GL_TEXTURE_CUBE_MAP_ARRAY:
        return (Extent){64, 64, 6 * LAYERS};
    case GL_TEXTURE_2D_ARRAY:
    case GL_TEXTURE_2D_MULTISAMPLE_ARRAY:
        return (Extent){width, height, LAYERS};
    default:
        return (Extent){width, height, 1};
    }
}

typedef union {
    float real[4];
    int32_t whole[4]; // from 0 to 255
} CardTexel;

static CardTexel *paint(const char *name, GlslType type, Extent extent) {
    CardTexel *texels = mem_alloc(
        (size_t)extent.width * (size_t)extent.height * (size_t)extent.depth, sizeof *texels);
    CardTexel *texel = texels;
    for (int z = 0; name && z < extent.depth; z++) {
        Card card = card_for(name, z);
        card.kind = type.shadow ? CARD_DEPTHS : card.kind;
        for (int y = 0; y < extent.height; y++)
            for (int x = 0; x < extent.width; x++, texel++) {
                vec4s value = card_at(&card, ((float)x + 0.5f) / (float)extent.width,
                                      ((float)y + 0.5f) / (float)extent.height);
                for (int i = 0; i < 4; i++)
                    if (scalar_is_integer(type.scalar))
                        texel->whole[i] = (int32_t)(255 * fabsf(value.raw[i]));
                    else
                        texel->real[i] = value.raw[i];
            }
    }
    return texels;
}

typedef struct {
    GLenum internal, layout, scalar;
} Format;

static Format format_for(GlslType type) {
    if (type.shadow)
        return (Format){GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT};
    if (type.scalar == SCALAR_INT)
        return (Format){GL_RGBA32I, GL_RGBA_INTEGER, GL_INT};
    if (type.scalar == SCALAR_UINT)
        return (Format){GL_RGBA32UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT};
    return (Format){GL_RGBA32F, GL_RGBA, GL_FLOAT};
}

// Multisample textures take no uploads, but patches of them can be cleared.
static void fill_multisample(GLuint texture, GLenum target, Format format, Extent extent,
                             const CardTexel *texels) {
    if (target == GL_TEXTURE_2D_MULTISAMPLE)
        glTextureStorage2DMultisample(texture, 4, format.internal, extent.width, extent.height, 1);
    else
        glTextureStorage3DMultisample(texture, 4, format.internal, extent.width, extent.height,
                                      extent.depth, 1);
    for (int z = 0; z < extent.depth; z++)
        for (int y = 0; y + MULTISAMPLE_PATCH <= extent.height; y += MULTISAMPLE_PATCH)
            for (int x = 0; x + MULTISAMPLE_PATCH <= extent.width; x += MULTISAMPLE_PATCH)
                glClearTexSubImage(texture, 0, x, y, z, MULTISAMPLE_PATCH, MULTISAMPLE_PATCH, 1,
                                   format.layout, format.scalar,
                                   &texels[(z * extent.height + y) * extent.width + x]);
}

static void fill_levels(GLuint texture, GlslType type, Format format, Extent extent,
                        const void *texels) {
    bool smooth = !scalar_is_integer(type.scalar) && type.kind == TYPE_SAMPLER;
    bool mipmaps = smooth && !type.shadow && type.target != GL_TEXTURE_RECTANGLE;
    int levels = mipmaps ? mipmap_levels(extent.width, 1) : 1;
    if (type.target == GL_TEXTURE_1D)
        glTextureStorage1D(texture, levels, format.internal, extent.width);
    else if (extent.depth == 1 || type.target == GL_TEXTURE_CUBE_MAP)
        glTextureStorage2D(texture, levels, format.internal, extent.width, extent.height);
    else
        glTextureStorage3D(texture, levels, format.internal, extent.width, extent.height,
                           extent.depth);
    if (type.target == GL_TEXTURE_1D)
        glTextureSubImage1D(texture, 0, 0, extent.width, format.layout, format.scalar, texels);
    else if (extent.depth == 1)
        glTextureSubImage2D(texture, 0, 0, 0, extent.width, extent.height, format.layout,
                            format.scalar, texels);
    else
        glTextureSubImage3D(texture, 0, 0, 0, 0, extent.width, extent.height, extent.depth,
                            format.layout, format.scalar, texels);
    if (mipmaps)
        glGenerateTextureMipmap(texture);
    GLint filter = smooth ? GL_LINEAR : GL_NEAREST;
    glTextureParameteri(texture, GL_TEXTURE_MAG_FILTER, filter);
    glTextureParameteri(texture, GL_TEXTURE_MIN_FILTER, mipmaps ? GL_LINEAR_MIPMAP_LINEAR : filter);
    if (type.shadow)
        glTextureParameteri(texture, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
}

CardTexture stand_in_texture(const char *name, GlslType type, GLenum internal, const int size[2]) {
    Extent extent = extent_of(type.target, size);
    Format format = format_for(type);
    format.internal = internal ? internal : format.internal;
    CardTexel *texels = paint(name, type, extent);
    for (int i = 0; type.shadow && i < extent.width * extent.height * extent.depth; i++)
        texels[i / 4].real[i % 4] = texels[i].real[0];
    CardTexture card = {0};
    glCreateTextures(type.target, 1, &card.texture);
    if (type.target == GL_TEXTURE_BUFFER) {
        glCreateBuffers(1, &card.buffer);
        glNamedBufferStorage(card.buffer, extent.width * (GLsizeiptr)sizeof *texels, texels, 0);
        glTextureBuffer(card.texture, format.internal, card.buffer);
    } else if (type.target == GL_TEXTURE_2D_MULTISAMPLE ||
               type.target == GL_TEXTURE_2D_MULTISAMPLE_ARRAY) {
        fill_multisample(card.texture, type.target, format, extent, texels);
    } else {
        fill_levels(card.texture, type, format, extent, texels);
    }
    free(texels);
    if (name)
        remark(REMARK_INVENTED, "%s = %s", name, card_for(name, 0).meaning);
    return card;
}

void card_texture_free(CardTexture *card) {
    glDeleteTextures(1, &card->texture);
    glDeleteBuffers(1, &card->buffer);
    *card = (CardTexture){0};
}
