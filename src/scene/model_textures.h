// The textures of a model's materials.
#pragma once

#include "image/image.h"
#include "import/model/model.h"
#include "params/param.h"

// Zero but for `model` and `reader` is a valid start.
typedef struct {
    const Model *model;
    Reader *reader; // while the preset is being read
    Arena arena;    // the pixels and the blocks
    struct Decoded *decoded;
    size_t image_count;
    ARRAY(struct MadeTexture) made;
} ModelTextures;

// Decodes the pictures of the surfaces' materials, side by side. It comes first.
void model_textures_decode(ModelTextures *textures);
// For one of the model's own materials. NULL where it has no such map, or the picture cannot be
// had. The older formats' separate maps come packed into the slots that glTF has.
const Block *model_texture(ModelTextures *textures, const ModelMaterial *material, ModelSlot role);
// Follows the transforms that have been animated.
void model_textures_refresh(const ModelTextures *textures);
void model_textures_free(ModelTextures *textures);
