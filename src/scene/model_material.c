#include "scene/model_material.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/table.h"
#include "import/shape.h"
#include "materials/base.h"
#include "materials/material.h"
#include "params/block.h"
#include "params/table.h"
#include "scene/model_textures.h"

// For a model with no material: a warm, satin clay, dark enough to show its form against a light
// background and light enough for a dark one.
static const vec3s clay_color = {{0.46f, 0.39f, 0.33f}};
static const float clay_roughness = 0.48f;

#define NUMBER(field, idle)                                                                        \
    { #field, offsetof(ModelMaterial, field), idle }

// The numbers that have a key of their own name. One that is always at its idle value is left
// unset, so that the shader goes without that lobe.
static const struct {
    const char *key;
    size_t offset;
    float idle;
} numbers[] = {
    NUMBER(color, NAN),
    NUMBER(alpha, NAN),
    NUMBER(alpha_cutoff, NAN),
    NUMBER(metallic, NAN),
    NUMBER(roughness, NAN),
    NUMBER(normal_strength, NAN),
    NUMBER(occlusion_strength, NAN),
    NUMBER(emission, NAN),
    NUMBER(emission_strength, NAN),
    NUMBER(ior, 1.5f),
    NUMBER(specular, 1),
    NUMBER(specular_color, NAN),
    NUMBER(glossiness, NAN),
    NUMBER(anisotropy, 0),
    NUMBER(anisotropy_rotation, NAN),
    NUMBER(iridescence, 0),
    NUMBER(iridescence_ior, NAN),
    NUMBER(iridescence_thickness_min, NAN),
    NUMBER(iridescence_thickness_max, NAN),
    NUMBER(sheen_color, 0),
    NUMBER(sheen_roughness, NAN),
    NUMBER(clearcoat, 0),
    NUMBER(clearcoat_roughness, NAN),
    NUMBER(clearcoat_normal_strength, NAN),
    NUMBER(transmission, 0),
    NUMBER(diffuse_transmission, 0),
    NUMBER(diffuse_transmission_color, NAN),
    NUMBER(thickness, 0),
    NUMBER(attenuation_color, NAN),
    NUMBER(attenuation_distance, NAN),
    NUMBER(dispersion, NAN),
};

// A map is not even decoded unless its lobe is set.
static const struct {
    ModelSlot slot;
    const char *key, *lobe;
} maps[] = {
    {MODEL_SLOT_COLOR, "texture", NULL},
    {MODEL_SLOT_METALLIC_ROUGHNESS, "metallic_roughness_map", NULL},
    {MODEL_SLOT_NORMAL, "normal_map", NULL},
    {MODEL_SLOT_OCCLUSION, "occlusion_map", NULL},
    {MODEL_SLOT_EMISSION, "emission_map", NULL},
    {MODEL_SLOT_SPECULAR, "specular_map", NULL},
    {MODEL_SLOT_SPECULAR_COLOR, "specular_color_map", NULL},
    {MODEL_SLOT_SPECULAR_GLOSSINESS, "specular_glossiness_map", NULL},
    {MODEL_SLOT_ANISOTROPY, "anisotropy_map", "anisotropy"},
    {MODEL_SLOT_IRIDESCENCE, "iridescence_map", "iridescence"},
    {MODEL_SLOT_IRIDESCENCE_THICKNESS, "iridescence_thickness_map", "iridescence"},
    {MODEL_SLOT_SHEEN_COLOR, "sheen_color_map", "sheen_color"},
    {MODEL_SLOT_SHEEN_ROUGHNESS, "sheen_roughness_map", "sheen_color"},
    {MODEL_SLOT_CLEARCOAT, "clearcoat_map", "clearcoat"},
    {MODEL_SLOT_CLEARCOAT_ROUGHNESS, "clearcoat_roughness_map", "clearcoat"},
    {MODEL_SLOT_CLEARCOAT_NORMAL, "clearcoat_normal_map", "clearcoat"},
    {MODEL_SLOT_TRANSMISSION, "transmission_map", "transmission"},
    {MODEL_SLOT_DIFFUSE_TRANSMISSION, "diffuse_transmission_map", "diffuse_transmission"},
    {MODEL_SLOT_DIFFUSE_TRANSMISSION_COLOR, "diffuse_transmission_color_map",
     "diffuse_transmission"},
    {MODEL_SLOT_THICKNESS, "thickness_map", "thickness"},
};

// One of the file's materials, as some of the parts wear it.
typedef struct {
    Block *block;
    int material;
    bool colored;      // by their vertices
    double mesh_scale; // from their meshes' units to the shape's
    bool animated;
} Outfit;

typedef struct {
    ModelShape *shape;
    ModelTextures textures;
    ARRAY(Outfit) outfits;
    Table by_likeness;
} Wardrobe;

static void release_wardrobe(void *memory) {
    Wardrobe *wardrobe = memory;
    ARRAY_EACH (Outfit, outfit, wardrobe->outfits)
        block_free(outfit->block);
    free(wardrobe->outfits.items);
    table_free(&wardrobe->by_likeness);
    model_textures_free(&wardrobe->textures);
    free(wardrobe);
}

// NULL if the type does without the key.
static void *field_of(const Block *block, const char *key) {
    const Param *row = table_find(block->type->params, key);
    return row ? (char *)block->values + row->offset : NULL;
}

static bool lacks_map(const Block *block, const char *key, const ModelMap *map) {
    const Block *const *texture = field_of(block, key);
    return (map->used || map->lost) && !(texture && *texture);
}

// Factors that were to multiply a missing map would alone make a dull, dark metal, a mirror, or a
// surface that glows all over.
static void make_up_for_maps(const Block *block, ModelMaterial *material) {
    const ModelMap *own = material->maps;
    const char *packed = "metallic_roughness_map";
    bool both = lacks_map(block, packed, &own[MODEL_SLOT_METALLIC_ROUGHNESS]);
    if (both || lacks_map(block, packed, &own[MODEL_SLOT_METALLIC]))
        material->metallic = 0;
    if (both || lacks_map(block, packed, &own[MODEL_SLOT_ROUGHNESS]))
        material->roughness /= 2;
    if (lacks_map(block, "specular_glossiness_map", &own[MODEL_SLOT_SPECULAR_GLOSSINESS])) {
        material->specular_color = v3_scale(material->specular_color, 0.04f);
        material->glossiness /= 2;
    }
    if (lacks_map(block, "emission_map", &own[MODEL_SLOT_EMISSION]))
        material->emission = v3(0, 0, 0);
}

// The material in the parameters' units.
static ModelMaterial tailor(const ModelShape *shape, const Outfit *outfit) {
    ModelMaterial material = shape->model.materials.items[outfit->material];
    if (material.absent) {
        material.color = outfit->colored ? v3(1, 1, 1) : clay_color;
        material.roughness = clay_roughness;
    }
    make_up_for_maps(outfit->block, &material);
    // Points and lines that are drawn unlit show the sum, as glTF advises.
    if (!material.unlit && !field_of(outfit->block, "emission"))
        material.color = v3_madd(material.color, material.emission, material.emission_strength);
    material.anisotropy_rotation = glm_deg(material.anisotropy_rotation);
    material.thickness *= (float)outfit->mesh_scale;
    material.attenuation_distance *= (float)shape->posed.place.x.x;
    return material;
}

// A file's number is brought into the parameter's range.
static void set_numbers(const ModelShape *shape, const Outfit *outfit) {
    ModelMaterial material = tailor(shape, outfit);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        const Param *row = table_find(outfit->block->type->params, numbers[i].key);
        const float *values = (const float *)((const char *)&material + numbers[i].offset);
        int width = row && !isnan(values[0]) ? row_components(row) : 0;
        bool active = outfit->animated && model_animates(&shape->model, outfit->material,
                                                         numbers[i].offset, sizeof(float));
        for (int k = 0; k < width; k++)
            active |= values[k] != numbers[i].idle;
        for (int k = 0; active && k < width; k++)
            ((float *)field_of(outfit->block, row->key))[k] =
                clampf(values[k], (float)row->min, (float)row->max);
    }
}

static void refresh_wardrobe(void *memory) {
    Wardrobe *wardrobe = memory;
    ARRAY_EACH (const Outfit, outfit, wardrobe->outfits)
        if (outfit->animated)
            set_numbers(wardrobe->shape, outfit);
    model_textures_refresh(&wardrobe->textures);
}

static void set_maps(Wardrobe *wardrobe, const Block *block, const ModelMaterial *material) {
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        const Block **texture = field_of(block, maps[i].key);
        const float *lobe = maps[i].lobe ? field_of(block, maps[i].lobe) : NULL;
        if (texture && !(lobe && isnan(*lobe)))
            *texture = model_texture(&wardrobe->textures, material, maps[i].slot);
    }
}

static Outfit make_outfit(Wardrobe *wardrobe, const ModelPart *part, Outfit outfit) {
    static const AlphaMode modes[] = {[MODEL_ALPHA_AUTO] = ALPHA_AUTO,
                                      [MODEL_OPAQUE] = ALPHA_OPAQUE,
                                      [MODEL_MASK] = ALPHA_MASK,
                                      [MODEL_BLEND] = ALPHA_BLEND};
    const ModelShape *shape = wardrobe->shape;
    const ModelMaterial *material = &shape->model.materials.items[outfit.material];
    bool unlit = material->unlit || part->surface->unlit;
    outfit.block = block_create(family_find(&material_family, unlit ? "unlit" : "pbr"));
    outfit.animated = model_animates(&shape->model, outfit.material, 0, sizeof *material);
    Affine frame = pose_frame(&shape->posed.pose, &shape->model,
                              &shape->model.instances.items[part->instances.items[0]]);
    double scale = cbrt(fabs(affine_determinant(&frame)));
    outfit.mesh_scale = scale > 0 ? scale : shape->posed.place.x.x;
    MaterialBase *base = outfit.block->values;
    base->alpha_mode = modes[material->alpha_mode];
    base->double_sided = material->double_sided || part->surface->kind != SURFACE_TRIANGLES;
    // The numbers say which maps are needed, and the maps that are found correct the numbers.
    set_numbers(shape, &outfit);
    set_maps(wardrobe, outfit.block, material);
    set_numbers(shape, &outfit);
    bool *frosted = field_of(outfit.block, "frosted");
    if (frosted)
        *frosted = material->transmission > 0 && material->roughness > CLEAR_ROUGHNESS;
    return outfit;
}

static Block *material_for(Wardrobe *wardrobe, const ModelPart *part) {
    const ModelSurface *surface = part->surface;
    Outfit outfit = {.material = surface->material,
                     .colored = surface->shared ? surface->mesh.colored : part->merged.colored};
    int likeness[] = {outfit.material, outfit.colored, surface->unlit, (int)surface->kind};
    uint32_t fresh = (uint32_t)wardrobe->outfits.count;
    uint32_t index = table_intern(&wardrobe->by_likeness, HASH_VALUE(0, likeness), fresh);
    if (index == fresh) {
        outfit = make_outfit(wardrobe, part, outfit);
        ARRAY_PUSH(wardrobe->outfits, outfit);
    }
    return wardrobe->outfits.items[index].block;
}

void model_dress(const Block *block, Reader *reader) {
    ModelShape *shape = block->type == &model_shape.block ? block->values : NULL;
    if (!shape || !shape->parts)
        return;
    ARRAY_EACH (const ModelOmission, omission, shape->model.omissions)
        if (omission->kind != OMITTED_GEOMETRY)
            model_report_omission(reader, "shape", omission->kind, "%s: %s", shape->file,
                                  text_string(&omission->message));
    Wardrobe *wardrobe = shape->wardrobe = mem_alloc(1, sizeof *wardrobe);
    *wardrobe = (Wardrobe){.shape = shape, .textures = {.model = &shape->model, .reader = reader}};
    shape->release_wardrobe = release_wardrobe;
    shape->refresh_wardrobe = refresh_wardrobe;
    model_textures_decode(&wardrobe->textures);
    for (size_t i = 0; i < shape->posed.parts.count; i++) {
        Block *material = material_for(wardrobe, &shape->posed.parts.items[i]);
        material->place = block->place;
        shape->parts[i].material = material;
    }
}
