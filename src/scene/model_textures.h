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
    ARRAY(struct MadeTexture) made;
} ModelTextures;

// Each is NULL where the material has no map, or its picture cannot be had.
typedef struct {
    const Block *color, *metallic_roughness, *normal, *occlusion, *emission, *transmission;
} MaterialTextures;

MaterialTextures model_textures_for(ModelTextures *textures, const ModelMaterial *material);
void model_textures_free(ModelTextures *textures);

// Reports a file that the model can be drawn without: a warning, or a fault when strict.
void model_report_missing(Reader *reader, const char *format, ...) PRINTF_LIKE(2, 3);
