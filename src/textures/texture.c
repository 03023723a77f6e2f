#include "textures/texture.h"

extern const TextureType advect_texture, blend_texture, blur_texture, bricks_texture,
    camera_texture, caustics_texture, cells_texture, checker_texture, gradient_texture,
    image_texture, island_texture, levels_texture, maps_texture, noise_texture, ocean_texture,
    pick_texture, pores_texture, program_texture, ramp_texture, scanlines_texture, shader_texture,
    shape_texture, solid_texture, tiles_texture, voronoi_texture, warp_texture, waves_texture;

// clang-format off
static const BlockType *const types[] = {
    &advect_texture.block,
    &blend_texture.block,
    &blur_texture.block,
    &bricks_texture.block,
    &camera_texture.block,
    &caustics_texture.block,
    &cells_texture.block,
    &checker_texture.block,
    &gradient_texture.block,
    &image_texture.block,
    &island_texture.block,
    &levels_texture.block,
    &maps_texture.block,
    &noise_texture.block,
    &ocean_texture.block,
    &pick_texture.block,
    &pores_texture.block,
    &program_texture.block,
    &ramp_texture.block,
    &scanlines_texture.block,
    &shader_texture.block,
    &shape_texture.block,
    &solid_texture.block,
    &tiles_texture.block,
    &voronoi_texture.block,
    &warp_texture.block,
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

bool texture_has_alpha(const Block *texture) {
    return texture_traits(texture, SLOT_COLOR) & TEXTURE_ALPHA;
}

bool texture_filters_itself(const Block *texture) {
    return !texture || texture_traits(texture, SLOT_COLOR) & TEXTURE_FILTERED;
}
