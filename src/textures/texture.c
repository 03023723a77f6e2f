#include "textures/texture.h"

extern const TextureType camera_texture, checker_texture, image_texture;

static const BlockType *const types[] = {
    &camera_texture.block,
    &checker_texture.block,
    &image_texture.block,
    NULL,
};

const Family texture_family = {"texture", types, NULL};

const TextureType *texture_type(const Block *block) {
    for (const BlockType *const *type = types; *type; type++)
        if (*type == block->type)
            return (const TextureType *)*type;
    return NULL;
}

unsigned texture_traits(const Block *texture, SlotRole role) {
    return texture ? texture_type(texture)->traits(texture->values, role) : 0;
}

unsigned picture_traits(SlotRole role) {
    switch (role) {
    case SLOT_NORMAL:
        return TEXTURE_NORMAL;
    case SLOT_HEIGHT:
        return TEXTURE_HEIGHT | TEXTURE_NORMAL;
    default:
        return 0;
    }
}

bool texture_is_placed(const Block *texture) {
    const Placement *placement = texture->values;
    return !isnan(placement->repeat.x) || !isnan(placement->offset.x) ||
           !isnan(placement->rotation);
}

bool texture_has_alpha(const Block *texture) {
    return texture_traits(texture, SLOT_COLOR) & TEXTURE_ALPHA;
}

bool texture_filters_itself(const Block *texture) {
    return !texture || texture_traits(texture, SLOT_COLOR) & TEXTURE_FILTERED;
}
