#include "scene/model_material.h"

#include <stdlib.h>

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

typedef struct {
    ModelTextures textures;
    ARRAY(Block *) materials;
} Wardrobe;

static void release_wardrobe(void *memory) {
    Wardrobe *wardrobe = memory;
    ARRAY_EACH (Block *, material, wardrobe->materials)
        block_free(*material);
    free(wardrobe->materials.items);
    model_textures_free(&wardrobe->textures);
    free(wardrobe);
}

// A file's number is brought into the parameter's range; a type without the key does without it.
static void set_number(Block *block, const char *key, float number) {
    const Param *row = table_find(block->type->params, key);
    if (row)
        *(float *)((char *)block->values + row->offset) =
            clampf(number, (float)row->min, (float)row->max);
}

static void set_texture(Block *block, const char *key, const Block *texture) {
    const Param *row = table_find(block->type->params, key);
    if (row)
        *(const Block **)((char *)block->values + row->offset) = texture;
}

static void set_base(Block *block, const ModelMaterial *material, MaterialTextures textures) {
    static const AlphaMode modes[] = {[MODEL_ALPHA_AUTO] = ALPHA_AUTO,
                                      [MODEL_OPAQUE] = ALPHA_OPAQUE,
                                      [MODEL_MASK] = ALPHA_MASK,
                                      [MODEL_BLEND] = ALPHA_BLEND};
    MaterialBase *base = block->values;
    base->color = material->color;
    base->alpha_mode = modes[material->alpha_mode];
    base->double_sided = material->double_sided;
    // Without its map, the factor alone would make all of the surface glow.
    if (textures.emission || !material->maps[MODEL_SLOT_EMISSION].used)
        base->emission = material->emission;
    set_number(block, "alpha", material->alpha);
    set_number(block, "alpha_cutoff", material->alpha_cutoff);
    set_number(block, "normal_strength", material->normal_strength);
    set_number(block, "occlusion_strength", material->occlusion_strength);
    set_texture(block, "texture", textures.color);
    set_texture(block, "normal_map", textures.normal);
    set_texture(block, "occlusion_map", textures.occlusion);
    set_texture(block, "emission_map", textures.emission);
}

// Factors that were to multiply a missing map would alone make a dull, dark metal.
static void set_finish(Block *block, const ModelMaterial *material, MaterialTextures textures) {
    const Block *map = textures.metallic_roughness;
    const ModelMap *maps = material->maps;
    bool packed = maps[MODEL_SLOT_METALLIC_ROUGHNESS].used;
    bool lost_metal = !map && (packed || maps[MODEL_SLOT_METALLIC].used);
    bool lost_roughness = !map && (packed || maps[MODEL_SLOT_ROUGHNESS].used);
    set_number(block, "metallic", lost_metal ? 0 : material->metallic);
    set_number(block, "roughness", material->roughness * (lost_roughness ? 0.5f : 1));
    set_texture(block, "metallic_roughness_map", map);
    set_texture(block, "transmission_map", textures.transmission);
    if (material->transmission > 0)
        set_number(block, "transmission", material->transmission);
}

// Our glass has one colour, reached over `depth`. glTF tints once at the surface as well, which
// here is spread over a quarter of the part's length.
static void set_volume(Block *block, const ModelMaterial *material, const Mesh *mesh,
                       double scale) {
    float depth = v3_largest(bounds_size(mesh->bounds)) / 4;
    float lengths = depth / maxf((float)(material->attenuation_distance * scale), FLT_MIN);
    MaterialBase *base = block->values;
    for (int i = 0; i < 3; i++)
        base->color.raw[i] *= powf(material->attenuation.raw[i], lengths);
    set_number(block, "depth", depth);
    set_number(block, "ior", material->ior);
}

static Block *make_material(Wardrobe *wardrobe, ModelMaterial material, const Mesh *mesh,
                            double scale) {
    if (material.absent) {
        material.color = mesh->colored ? v3(1, 1, 1) : clay_color;
        material.roughness = clay_roughness;
        material.metallic = 0;
    }
    // Glass is all clear, so what is partly metal or opaque stays a thin pane.
    bool glass = material.volume && !material.maps[MODEL_SLOT_TRANSMISSION].used &&
                 material.transmission * (1 - material.metallic) >= 0.5f;
    Block *block = block_create(family_find(&material_family, material.unlit ? "unlit"
                                                              : glass        ? "glass"
                                                                             : "pbr"));
    ARRAY_PUSH(wardrobe->materials, block);
    MaterialTextures textures = model_textures_for(&wardrobe->textures, &material);
    set_base(block, &material, textures);
    set_finish(block, &material, textures);
    if (glass)
        set_volume(block, &material, mesh, scale);
    return block;
}

void model_dress(const Block *block, Reader *reader) {
    ModelShape *shape = block->type == &model_shape.block ? block->values : NULL;
    if (!shape || !shape->parts)
        return;
    ARRAY_EACH (const Text, name, shape->model.missing)
        model_report_missing(reader,
                             "%s: cannot find its materials \"%s\"; put the file beside the model",
                             shape->file, text_string(name));
    Wardrobe *wardrobe = shape->wardrobe = mem_alloc(1, sizeof *wardrobe);
    wardrobe->textures = (ModelTextures){.model = &shape->model, .reader = reader};
    shape->release_wardrobe = release_wardrobe;
    for (size_t i = 0; i < shape->posed.parts.count; i++) {
        const ModelPart *part = &shape->posed.parts.items[i];
        Block *material = make_material(wardrobe, shape->model.materials.items[part->material],
                                        &part->mesh, shape->posed.place.x.x);
        material->place = block->place;
        shape->parts[i].material = material;
    }
}
