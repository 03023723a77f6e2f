#include "user_shaders/feed.h"

#include "gl/cube.h"
#include "program/binding.h"
#include "textures/flatten.h"
#include "user_shaders/convert.h"

// Shadertoy's defaults.
static GLuint sampler_for(const Channel *channel) {
    bool named = channel->source != SOURCE_TEXTURE;
    Filter filter = channel->filter >= 0 ? (Filter)channel->filter
                    : named              ? FILTER_LINEAR
                                         : FILTER_TRILINEAR;
    Wrap wrap = channel->wrap >= 0 ? (Wrap)channel->wrap : named ? WRAP_CLAMP : WRAP_REPEAT;
    return image_sampler(
        &(ImageTexture){.wrap = wrap, .wrap_u = -1, .wrap_v = -1, .filter = filter});
}

static bool make_cube(Feed *feed, GLuint panorama, Error *error) {
    int side = (picture_desc(panorama).width + 3) / 4;
    side = side < 2048 ? side : 2048; // six of them fit the largest texture
    TargetDesc row = {CUBE_FACES * side, side, .colors = {GL_RGBA32F}};
    if (!picture_convert(panorama, CONVERT_PANORAMA, &feed->converted, &row, error))
        return false;
    if (!feed->cube) {
        glCreateTextures(GL_TEXTURE_CUBE_MAP, 1, &feed->cube);
        glTextureStorage2D(feed->cube, mipmap_levels(side, side), GL_RGBA32F, side, side);
    }
    for (int face = 0; face < CUBE_FACES; face++)
        glCopyImageSubData(feed->converted.colors[0], GL_TEXTURE_2D, 0, face * side, 0, 0,
                           feed->cube, GL_TEXTURE_CUBE_MAP, 0, 0, 0, face, side, side, 1);
    glGenerateTextureMipmap(feed->cube);
    return true;
}

static bool feed_texture(Feed *feed, const Channel *channel, TextureCache *cache, Error *error) {
    GLuint flat;
    if (!texture_flatten(cache, channel->texture, channel->srgb ? SLOT_COLOR : SLOT_DATA,
                         channel->size, &flat, error))
        return false;
    if (channel->flip && !channel->cube) {
        feed->texture = flat;
        return true;
    }
    uint64_t revision = block_revision(channel->texture, texture_cache_moment(cache)) | 1;
    if (feed->revision == revision)
        return true;
    TargetDesc desc = picture_desc(flat);
    if (!(channel->cube ? make_cube(feed, flat, error)
                        : picture_convert(flat, CONVERT_FLIP, &feed->converted, &desc, error)))
        return false;
    feed->texture = channel->cube ? feed->cube : feed->converted.colors[0];
    feed->revision = revision;
    return true;
}

static bool feed_picture(Feed *feed, const Channel *channel, GLuint picture, Error *error) {
    feed->texture = picture;
    if (channel->filter != FILTER_TRILINEAR)
        return true;
    if (channel->cube) {
        glGenerateTextureMipmap(picture);
        return true;
    }
    TargetDesc desc = picture_desc(picture);
    bool ok = picture_convert(picture, CONVERT_COPY, &feed->converted, &desc, error);
    feed->texture = feed->converted.colors[0];
    return ok;
}

bool feed_update(Feed *feed, const Channel *channel, GLuint picture, TextureCache *cache,
                 Error *error) {
    if (!feed->sampler)
        feed->sampler = sampler_for(channel);
    if (channel->face_images[0].pixels) {
        if (!feed->cube)
            feed->texture = feed->cube =
                cube_upload(channel->face_images, channel->srgb, "a channel's cube map");
        return true;
    }
    if (channel->stock && !feed->stock)
        feed->texture = feed->stock = stock_upload(channel->stock, channel->flip, channel->srgb);
    if (channel->texture)
        return feed_texture(feed, channel, cache, error);
    return !picture || feed_picture(feed, channel, picture, error);
}

void feed_free(Feed *feed) {
    glDeleteSamplers(1, &feed->sampler);
    glDeleteTextures(1, &feed->cube);
    glDeleteTextures(1, &feed->stock);
    target_free(&feed->converted);
}
