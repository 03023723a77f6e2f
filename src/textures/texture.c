#include "textures/texture.h"

extern const TextureType bricks_texture, camera_texture, caustics_texture, checker_texture,
    image_texture, island_texture, noise_texture, pores_texture, scanlines_texture, shader_texture,
    tiles_texture, voronoi_texture, waves_texture;

// clang-format off
static const BlockType *const types[] = {
    &bricks_texture.block,
    &camera_texture.block,
    &caustics_texture.block,
    &checker_texture.block,
    &image_texture.block,
    &island_texture.block,
    &noise_texture.block,
    &pores_texture.block,
    &scanlines_texture.block,
    &shader_texture.block,
    &tiles_texture.block,
    &voronoi_texture.block,
    &waves_texture.block,
    NULL,
};
// clang-format on

const Family texture_family = {"texture", types, NULL};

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

unsigned pattern_traits(float period) {
    return TEXTURE_PATTERN | (period == 0 ? TEXTURE_STILL : 0U);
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
