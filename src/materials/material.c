#include "materials/material.h"

#include "base/memory.h"
#include "materials/base.h"
#include "program/binding.h"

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
    MaterialTraits traits = base_traits(material, role);
    if (type_of(material)->traits)
        type_of(material)->traits(material->values, role, &traits);
    return traits;
}

Layers material_layers(const Block *material) {
    const MaterialType *type = type_of(material);
    return type && type->layers ? type->layers(material->values) : (Layers){0};
}

bool material_projects(const Block *material, bool lacks_uvs) {
    const MaterialBase *base = material_base(material);
    Projection projection = base ? base->projection : PROJECTION_AUTO;
    return projection == PROJECTION_BOX || projection == PROJECTION_SURFACE ||
           (projection == PROJECTION_AUTO && lacks_uvs);
}

void material_declare(Text *glsl, const Block *material, const MaterialTraits *traits) {
    const struct {
        const char *name;
        bool holds;
    } constants[] = {
        {"TRANSPARENT", traits->transparent},
        {"CUTOUT", traits->cutout},
        {"HOLDOUT", traits->holdout},
        {"TINTS", traits->tints},
        {"REFLECTS", traits->reflects},
        {"BLURS", traits->reflects && traits->blur > 0},
        {"REFRACTS", traits->medium.ior > 0},
        {"DISTORTS", traits->distorts},
        {"DETAILED", traits_are_detailed(traits)},
        {"SMOOTH", traits->smooth},
        {"BACKLIT", traits->backlit},
        {"GLINTS_ONLY", traits->glints_only},
        {"UNGRADED", traits->ungraded},
        {"UNTINTED", traits->untinted},
    };
    for (size_t i = 0; i < COUNT_OF(constants); i++)
        text_printf(glsl, "#define TRAIT_%s %s\n", constants[i].name,
                    constants[i].holds ? "true" : "false");
    base_declare(glsl, material);
    block_declare(glsl, material, "material");
}
