#include "user_shaders/drawn_picture.h"

#include <string.h>

#include "program/binding.h"
#include "user_shaders/convert.h"
#include "user_shaders/settings.h"

void drawn_picture_size(int size[2], Reader *reader) {
    const BlockList *objects = reader_top_level(reader, "objects");
    if (!reader_given(reader, "size") && objects && !objects->count)
        memcpy(size, shader_picture_size(reader), 2 * sizeof *size);
}

bool drawn_picture_prepare(DrawnPicture *picture, const TextureUse *use, const DrawnLook *look,
                           Sampled *result, Error *error) {
    TargetDesc desc = {look->size[0], look->size[1], .colors = {GL_RGBA32F}, .mipmaps = true};
    uint64_t revision = block_revision(use->block, use->moment) | 1;
    if (picture->revision != revision) {
        TargetDesc all = desc;
        for (int i = 1; i <= texture_plane_count(use->block); i++)
            all.colors[i] = GL_RGBA32F;
        if (!target_ensure(&picture->values, &all, error) ||
            !look->draw(use, &picture->values, error))
            return false;
        for (int i = 1; i <= texture_plane_count(use->block); i++)
            glGenerateTextureMipmap(picture->values.colors[i]);
        picture->revision = revision;
    }
    if (!picture->sampler)
        picture->sampler = image_sampler(&(ImageTexture){
            .wrap = look->wrap, .wrap_u = -1, .wrap_v = -1, .filter = look->filter});
    *result = (Sampled){picture->values.colors[0], picture->sampler};
    if (use->role != SLOT_COLOR) {
        glGenerateTextureMipmap(result->texture);
        return true;
    }
    bool ok = picture_convert(result->texture, CONVERT_DECODE, &picture->light, &desc, error);
    result->texture = picture->light.colors[0];
    return ok;
}

void drawn_picture_free(DrawnPicture *picture) {
    target_free(&picture->values);
    target_free(&picture->light);
    glDeleteSamplers(1, &picture->sampler);
}
