// The materials of the formats older than glTF, recast as metallic-roughness ones.
#include <assimp/commonMetaData.h>
#include <assimp/material.h>
#include <stdlib.h>
#include <string.h>

#include "base/printable.h"
#include "import/assimp/assimp.h"
#include "import/common/files.h"

// Each of Assimp's keys is a macro for `key`, `type` and `index`.
static float number(const struct aiMaterial *material, const char *key, unsigned type,
                    unsigned index, float fallback) {
    float value;
    bool found = aiGetMaterialFloatArray(material, key, type, index, &value, &(unsigned){1}) ==
                 aiReturn_SUCCESS;
    return found && isfinite(value) ? value : fallback;
}

static vec3s color(const struct aiMaterial *material, const char *key, unsigned type,
                   unsigned index, float fallback) {
    struct aiColor4D c;
    if (aiGetMaterialColor(material, key, type, index, &c) != aiReturn_SUCCESS)
        return v3(fallback, fallback, fallback);
    return v3(clampf(c.r, 0, 1e4f), clampf(c.g, 0, 1e4f), clampf(c.b, 0, 1e4f));
}

static const struct aiTexture *find_embedded(const struct aiScene *scene, const char *name) {
    unsigned long index = name[0] == '*' ? strtoul(name + 1, NULL, 10) : scene->mNumTextures;
    for (unsigned i = 0; i < scene->mNumTextures; i++)
        if (i == index || strcmp(scene->mTextures[i]->mFilename.data, name) == 0)
            return scene->mTextures[i];
    return NULL;
}

// An embedded texture with a height of 0 is a whole file, of `mWidth` bytes.
static int add_image(Assimp *assimp, const char *name) {
    const struct aiTexture *embedded = find_embedded(assimp->scene, name);
    int index = model_name_image(assimp->importer->model, name);
    ModelImage *image = &assimp->importer->model->images.items[index];
    if (embedded && !embedded->mHeight && embedded->mWidth && !image->bytes.count) {
        text_free(&image->path);
        text_append_bytes(&image->bytes, embedded->pcData, embedded->mWidth);
    }
    return index;
}

static ModelWrap convert_wrap(enum aiTextureMapMode mode) {
    if (mode == aiTextureMapMode_Clamp || mode == aiTextureMapMode_Decal)
        return MODEL_WRAP_CLAMP;
    return mode == aiTextureMapMode_Mirror ? MODEL_WRAP_MIRROR : MODEL_WRAP_REPEAT;
}

static void read_map(Assimp *assimp, const struct aiMaterial *material, enum aiTextureType type,
                     ModelMap *map) {
    struct aiString name;
    unsigned uv_set = 0;
    enum aiTextureMapMode wrap[3] = {aiTextureMapMode_Wrap, aiTextureMapMode_Wrap};
    if (map->used ||
        aiGetMaterialTexture(material, type, 0, &name, NULL, &uv_set, NULL, NULL, wrap, NULL) !=
            aiReturn_SUCCESS ||
        !name.length)
        return;
    float t[5] = {0, 0, 1, 1, 0}; // as in aiUVTransform
    aiGetMaterialFloatArray(material, AI_MATKEY_UVTRANSFORM(type, 0), t, &(unsigned){COUNT_OF(t)});
    *map = (ModelMap){.used = true,
                      .image = add_image(assimp, name.data),
                      .uv_set = (int)uv_set,
                      .wrap = {convert_wrap(wrap[0]), convert_wrap(wrap[1])},
                      .transform = {{{t[2], t[3]}}, t[4], {{t[0], t[1]}}}};
}

static void read_maps(Assimp *assimp, const struct aiMaterial *material, ModelMap *maps) {
    static const struct {
        ModelSlot role;
        enum aiTextureType type;
    } sources[] = {
        {MODEL_SLOT_COLOR, aiTextureType_BASE_COLOR},
        {MODEL_SLOT_COLOR, aiTextureType_DIFFUSE},
        {MODEL_SLOT_OPACITY, aiTextureType_OPACITY},
        {MODEL_SLOT_METALLIC, aiTextureType_METALNESS},
        {MODEL_SLOT_ROUGHNESS, aiTextureType_DIFFUSE_ROUGHNESS},
        {MODEL_SLOT_NORMAL, aiTextureType_NORMALS},
        {MODEL_SLOT_NORMAL, aiTextureType_NORMAL_CAMERA},
        {MODEL_SLOT_BUMP, aiTextureType_HEIGHT},
        {MODEL_SLOT_OCCLUSION, aiTextureType_AMBIENT_OCCLUSION},
        {MODEL_SLOT_EMISSION, aiTextureType_EMISSION_COLOR},
        {MODEL_SLOT_EMISSION, aiTextureType_EMISSIVE},
    };
    for (size_t i = 0; i < COUNT_OF(sources); i++)
        read_map(assimp, material, sources[i].type, &maps[sources[i].role]);
}

// Blinn-Phong's exponent n matches a microfacet slope of sqrt(2 / (n + 2)) (Walter et al., 2007),
// and roughness is the root of the slope. OBJ's `Pr` is taken as it is, but Assimp also reports
// one, of 0 or 1, for files that have none.
static float read_roughness(const struct aiMaterial *material, ModelFormat format) {
    float given = number(material, AI_MATKEY_ROUGHNESS_FACTOR, 0);
    if (given > 0 && given < 1)
        return given;
    float exponent = number(material, AI_MATKEY_SHININESS, 0);
    if (format == FORMAT_PLY || exponent <= 0)
        return 0.6f;
    return clampf(powf(2 / (exponent + 2), 0.25f), 0.1f, 1);
}

// Assimp makes up a material for a file that has none, and for each name in a missing library.
static bool is_made_up(const Assimp *assimp, const struct aiMaterial *material) {
    struct aiString name = {0};
    aiGetMaterialString(material, AI_MATKEY_NAME, &name);
    if (aiGetMaterialTextureCount(material, aiTextureType_DIFFUSE))
        return false;
    return assimp->format == FORMAT_STL || assimp->format == FORMAT_PLY ||
           (assimp->format == FORMAT_OBJ && assimp->served.count == 1) ||
           strcmp(name.data, AI_DEFAULT_MATERIAL_NAME) == 0 || strcmp(name.data, "%%%DEFAULT") == 0;
}

// Beside a texture, exporters leave the colour at some grey, or black, that they do not mean to
// multiply it by. Only a tint is kept.
static vec3s tint_of(vec3s color) {
    float most = v3_largest(color);
    return most > 0 ? v3_scale(color, 1 / most) : v3(1, 1, 1);
}

// Blender has a metallic-roughness material, and keeps it in fields that were meant for other
// things.
static void read_blender(Assimp *assimp, const struct aiMaterial *source, ModelMaterial *material) {
    read_map(assimp, source, aiTextureType_SHININESS, &material->maps[MODEL_SLOT_ROUGHNESS]);
    read_map(assimp, source, aiTextureType_REFLECTION, &material->maps[MODEL_SLOT_METALLIC]);
    if (assimp->format != FORMAT_OBJ) {
        material->metallic = number(source, AI_MATKEY_REFLECTIVITY, 0);
        return;
    }
    float exponent = number(source, AI_MATKEY_SHININESS, 0);
    if (exponent > 0)
        material->roughness = 1 - sqrtf(exponent / 1000);
}

static ModelMaterial convert(Assimp *assimp, const struct aiMaterial *source) {
    ModelMaterial material = model_plain_material();
    material.double_sided = true; // these formats promise nothing about winding
    material.absent = is_made_up(assimp, source);
    if (material.absent)
        return material;
    const ModelMap *maps = material.maps;
    read_maps(assimp, source, material.maps);
    material.color = color(source, AI_MATKEY_COLOR_DIFFUSE, 0.8f);
    material.emission = color(source, AI_MATKEY_COLOR_EMISSIVE, 0);
    if (maps[MODEL_SLOT_COLOR].used)
        material.color = tint_of(material.color);
    if (maps[MODEL_SLOT_EMISSION].used && v3_largest(material.emission) == 0)
        material.emission = v3(1, 1, 1);
    // Exporters disagree on which end of the scale is clear, and nobody exports the invisible.
    float opacity = number(source, AI_MATKEY_OPACITY, 1);
    material.alpha = opacity > 0 ? minf(opacity, 1) : 1;
    material.metallic = number(source, AI_MATKEY_METALLIC_FACTOR, 0);
    material.roughness = read_roughness(source, assimp->format);
    if (assimp->from_blender)
        read_blender(assimp, source, &material);
    if (maps[MODEL_SLOT_METALLIC].used)
        material.metallic = 1;
    if (maps[MODEL_SLOT_ROUGHNESS].used)
        material.roughness = 1;
    struct aiString name = {0};
    aiGetMaterialString(source, AI_MATKEY_NAME, &name);
    text_append(&material.name, name.data);
    text_make_printable(&material.name);
    importer_assign_uv_sets(assimp->importer, &material);
    return material;
}

static bool names_blender(const struct aiMetadata *metadata) {
    for (unsigned i = 0; metadata && i < metadata->mNumProperties; i++)
        if (strcmp(metadata->mKeys[i].data, AI_METADATA_SOURCE_GENERATOR) == 0 &&
            metadata->mValues[i].mType == AI_AISTRING)
            return string_starts_with(((const struct aiString *)metadata->mValues[i].mData)->data,
                                      "Blender");
    return false;
}

void assimp_add_materials(Assimp *assimp) {
    assimp->from_blender |= names_blender(assimp->scene->mMetaData);
    for (unsigned i = 0; i < assimp->scene->mNumMaterials; i++) {
        ModelMaterial material = convert(assimp, assimp->scene->mMaterials[i]);
        ARRAY_PUSH(assimp->importer->model->materials, material);
    }
}
