#include "materials/material.h"

#include "base/memory.h"
#include "materials/base.h"

extern const MaterialType pbr_material, phong_material, unlit_material, glass_material,
    jelly_material, toon_material, water_material, screen_material, mirror_material,
    terrain_material, ground_material, distort_material;

static const BlockType *const types[] = {
    &pbr_material.block,
    &phong_material.block,
    &unlit_material.block,
    &glass_material.block,
    &jelly_material.block,
    &toon_material.block,
    &water_material.block,
    &screen_material.block,
    &mirror_material.block,
    &terrain_material.block,
    &ground_material.block,
    &distort_material.block,
    NULL,
};

const Family material_family = {"material", types, "pbr"};

static const MaterialType *type_of(const Block *material) {
    return (const MaterialType *)material->type;
}

MaterialTraits material_traits(const Block *material, DrawableRole role) {
    return type_of(material)->traits(material->values, role);
}

Layers material_layers(const Block *material) {
    const MaterialType *type = type_of(material);
    return type && type->layers ? type->layers(material->values) : (Layers){0};
}

// A texture or a user's shader, at any depth.
bool material_reads_uv(const Block *material) {
    for (const Param *param = material->type ? material->type->params : NULL; param && param->key;
         param++) {
        const void *field = (const char *)material->values + param->offset;
        bool reads = (param->kind == KIND_TEXTURE && *(const Block *const *)field) ||
                     (param->kind == KIND_FILE && *(const char *const *)field) ||
                     (param->kind == KIND_BLOCK && material_reads_uv(field));
        if (param->kind == KIND_LIST)
            ARRAY_EACH (const Block, item, *(const BlockList *)field)
                reads |= material_reads_uv(item);
        if (reads)
            return true;
    }
    return false;
}

bool material_projects(const Block *material, bool lacks_uvs) {
    for (const Param *param = material->type->params; param->key; param++)
        if (param->choices == &projection_choices) {
            Projection projection = ((const MaterialBase *)material->values)->projection;
            return projection == PROJECTION_BOX || (projection == PROJECTION_AUTO && lacks_uvs);
        }
    return lacks_uvs;
}
