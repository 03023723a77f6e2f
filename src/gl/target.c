#include "gl/target.h"

#include <string.h>

static bool same_desc(const TargetDesc *a, const TargetDesc *b) {
    return a->width == b->width && a->height == b->height && a->depth == b->depth &&
           a->mipmaps == b->mipmaps && !memcmp(a->colors, b->colors, sizeof a->colors);
}

int mipmap_levels(int width, int height) {
    int levels = 1;
    for (int size = width > height ? width : height; size > 1; size /= 2)
        levels++;
    return levels;
}

// An integer texture with a linear filter is incomplete: even texelFetch() would give zero.
static bool holds_integers(GLuint texture) {
    GLint type = 0;
    glGetTextureLevelParameteriv(texture, 0, GL_TEXTURE_RED_TYPE, &type);
    return type == GL_INT || type == GL_UNSIGNED_INT;
}

static GLuint create_texture(const TargetDesc *desc, GLenum format, bool mipmaps) {
    GLuint texture = 0;
    glCreateTextures(GL_TEXTURE_2D, 1, &texture);
    glTextureStorage2D(texture, mipmaps ? mipmap_levels(desc->width, desc->height) : 1, format,
                       desc->width, desc->height);
    GLint filter = holds_integers(texture) ? GL_NEAREST : GL_LINEAR;
    glTextureParameteri(texture, GL_TEXTURE_MAG_FILTER, filter);
    glTextureParameteri(texture, GL_TEXTURE_MIN_FILTER,
                        mipmaps && filter == GL_LINEAR ? GL_LINEAR_MIPMAP_LINEAR : filter);
    glTextureParameteri(texture, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTextureParameteri(texture, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return texture;
}

static void attach_textures(Target *target) {
    const TargetDesc *desc = &target->desc;
    GLenum attachments[TARGET_MAX_COLORS] = {GL_NONE};
    int count = 0;
    for (; count < TARGET_MAX_COLORS && desc->colors[count]; count++) {
        attachments[count] = GL_COLOR_ATTACHMENT0 + (GLenum)count;
        target->colors[count] = create_texture(desc, desc->colors[count], desc->mipmaps);
        glNamedFramebufferTexture(target->framebuffer, attachments[count], target->colors[count],
                                  0);
    }
    glNamedFramebufferDrawBuffers(target->framebuffer, count, attachments);
    glNamedFramebufferReadBuffer(target->framebuffer, attachments[0]);
    if (desc->depth) {
        target->depth = create_texture(desc, desc->depth, false);
        glNamedFramebufferTexture(target->framebuffer, GL_DEPTH_ATTACHMENT, target->depth, 0);
    }
}

bool target_ensure(Target *target, const TargetDesc *desc, Error *error) {
    if (target->framebuffer && same_desc(&target->desc, desc))
        return true;
    TargetDesc wanted = *desc;
    int limit = gl_driver()->max_texture_size;
    target_free(target);
    if (wanted.width > limit || wanted.height > limit)
        return FAIL(error, STATUS_ENVIRONMENT,
                    "a buffer of %dx%d is over the driver's limit of %d a side; use a smaller size",
                    wanted.width, wanted.height, limit);
    target->desc = wanted;
    glCreateFramebuffers(1, &target->framebuffer);
    attach_textures(target);
    GLenum status = glCheckNamedFramebufferStatus(target->framebuffer, GL_FRAMEBUFFER);
    if (gl_check(error) && status == GL_FRAMEBUFFER_COMPLETE)
        return true;
    target_free(target);
    return FAIL(error, STATUS_ENVIRONMENT, "the driver cannot make a buffer of %dx%d (status 0x%x)",
                wanted.width, wanted.height, status);
}

void target_bind(const Target *target) {
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    glViewport(0, 0, target->desc.width, target->desc.height);
}

void target_free(Target *target) {
    if (target->framebuffer) {
        glDeleteFramebuffers(1, &target->framebuffer);
        glDeleteTextures(TARGET_MAX_COLORS, target->colors);
        glDeleteTextures(1, &target->depth);
    }
    *target = (Target){0};
}
