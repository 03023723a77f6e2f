// glTF's materials. Two tables say where the document has each number and each map, both for
// reading them and for finding what an animation points at.
#include <stdlib.h>
#include <string.h>

#include "base/printable.h"
#include "import/common/files.h"
#include "import/gltf/document.h"

enum { NEAREST = 9728, CLAMP_TO_EDGE = 33071, MIRRORED_REPEAT = 33648 };

#define CORE "pbrMetallicRoughness"
#define KHR(name) "extensions/KHR_materials_" name
#define OLDER KHR("pbrSpecularGlossiness")
#define TRANSFORM "/extensions/KHR_texture_transform/"
#define NUMBERS(owner, key, field, width, fallback)                                                \
    { owner, key, offsetof(ModelMaterial, field), width, fallback }

// A number has its default once the object that owns it is there; until then it stays unset.
static const struct {
    const char *owner, *key;
    size_t offset, width;
    float fallback;
} numbers[] = {
    NUMBERS(CORE, "baseColorFactor", color, 4, 1),
    NUMBERS(CORE, "metallicFactor", metallic, 1, 1),
    NUMBERS(CORE, "roughnessFactor", roughness, 1, 1),
    NUMBERS("", "emissiveFactor", emission, 3, 0),
    NUMBERS("", "alphaCutoff", alpha_cutoff, 1, 0.5f),
    NUMBERS("normalTexture", "scale", normal_strength, 1, 1),
    NUMBERS("occlusionTexture", "strength", occlusion_strength, 1, 1),
    NUMBERS(KHR("emissive_strength"), "emissiveStrength", emission_strength, 1, 1),
    NUMBERS(KHR("ior"), "ior", ior, 1, 1.5f),
    NUMBERS(KHR("specular"), "specularFactor", specular, 1, 1),
    NUMBERS(KHR("specular"), "specularColorFactor", specular_color, 3, 1),
    NUMBERS(KHR("anisotropy"), "anisotropyStrength", anisotropy, 1, 0),
    NUMBERS(KHR("anisotropy"), "anisotropyRotation", anisotropy_rotation, 1, 0),
    NUMBERS(KHR("iridescence"), "iridescenceFactor", iridescence, 1, 0),
    NUMBERS(KHR("iridescence"), "iridescenceIor", iridescence_ior, 1, 1.3f),
    NUMBERS(KHR("iridescence"), "iridescenceThicknessMinimum", iridescence_thickness_min, 1, 100),
    NUMBERS(KHR("iridescence"), "iridescenceThicknessMaximum", iridescence_thickness_max, 1, 400),
    NUMBERS(KHR("sheen"), "sheenColorFactor", sheen_color, 3, 0),
    NUMBERS(KHR("sheen"), "sheenRoughnessFactor", sheen_roughness, 1, 0),
    NUMBERS(KHR("clearcoat"), "clearcoatFactor", clearcoat, 1, 0),
    NUMBERS(KHR("clearcoat"), "clearcoatRoughnessFactor", clearcoat_roughness, 1, 0),
    NUMBERS(KHR("clearcoat/clearcoatNormalTexture"), "scale", clearcoat_normal_strength, 1, 1),
    NUMBERS(KHR("transmission"), "transmissionFactor", transmission, 1, 0),
    NUMBERS(KHR("diffuse_transmission"), "diffuseTransmissionFactor", diffuse_transmission, 1, 0),
    NUMBERS(KHR("diffuse_transmission"), "diffuseTransmissionColorFactor",
            diffuse_transmission_color, 3, 1),
    NUMBERS(KHR("volume"), "thicknessFactor", thickness, 1, 0),
    NUMBERS(KHR("volume"), "attenuationColor", attenuation_color, 3, 1),
    NUMBERS(KHR("volume"), "attenuationDistance", attenuation_distance, 1, INFINITY),
    NUMBERS(KHR("dispersion"), "dispersion", dispersion, 1, 0),
    NUMBERS(OLDER, "diffuseFactor", color, 4, 1),
    NUMBERS(OLDER, "specularFactor", specular_color, 3, 1),
    NUMBERS(OLDER, "glossinessFactor", glossiness, 1, 1),
};

_Static_assert(offsetof(ModelMaterial, alpha) == offsetof(ModelMaterial, color) + sizeof(vec3s),
               "a colour and its alpha are read as one");

static const struct {
    const char *path;
    ModelSlot slot;
} maps[] = {
    {CORE "/baseColorTexture", MODEL_SLOT_COLOR},
    {OLDER "/diffuseTexture", MODEL_SLOT_COLOR},
    {CORE "/metallicRoughnessTexture", MODEL_SLOT_METALLIC_ROUGHNESS},
    {OLDER "/specularGlossinessTexture", MODEL_SLOT_SPECULAR_GLOSSINESS},
    {"normalTexture", MODEL_SLOT_NORMAL},
    {"occlusionTexture", MODEL_SLOT_OCCLUSION},
    {"emissiveTexture", MODEL_SLOT_EMISSION},
    {KHR("specular/specularTexture"), MODEL_SLOT_SPECULAR},
    {KHR("specular/specularColorTexture"), MODEL_SLOT_SPECULAR_COLOR},
    {KHR("anisotropy/anisotropyTexture"), MODEL_SLOT_ANISOTROPY},
    {KHR("iridescence/iridescenceTexture"), MODEL_SLOT_IRIDESCENCE},
    {KHR("iridescence/iridescenceThicknessTexture"), MODEL_SLOT_IRIDESCENCE_THICKNESS},
    {KHR("sheen/sheenColorTexture"), MODEL_SLOT_SHEEN_COLOR},
    {KHR("sheen/sheenRoughnessTexture"), MODEL_SLOT_SHEEN_ROUGHNESS},
    {KHR("clearcoat/clearcoatTexture"), MODEL_SLOT_CLEARCOAT},
    {KHR("clearcoat/clearcoatRoughnessTexture"), MODEL_SLOT_CLEARCOAT_ROUGHNESS},
    {KHR("clearcoat/clearcoatNormalTexture"), MODEL_SLOT_CLEARCOAT_NORMAL},
    {KHR("transmission/transmissionTexture"), MODEL_SLOT_TRANSMISSION},
    {KHR("diffuse_transmission/diffuseTransmissionTexture"), MODEL_SLOT_DIFFUSE_TRANSMISSION},
    {KHR("diffuse_transmission/diffuseTransmissionColorTexture"),
     MODEL_SLOT_DIFFUSE_TRANSMISSION_COLOR},
    {KHR("volume/thicknessTexture"), MODEL_SLOT_THICKNESS},
};

static const struct {
    const char *key;
    size_t offset, width;
} transform_numbers[] = {
    {"offset", offsetof(UvTransform, offset), 2},
    {"rotation", offsetof(UvTransform, rotation), 1},
    {"scale", offsetof(UvTransform, scale), 2},
};

// What follows the prefix, or NULL. It passes a NULL on.
static const char *after(const char *path, const char *prefix) {
    return path && string_starts_with(path, prefix) ? path + strlen(prefix) : NULL;
}

bool gltf_find_material_numbers(const char *path, size_t *offset, size_t *width) {
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        const char *key = *numbers[i].owner ? after(after(path, numbers[i].owner), "/") : path;
        *offset = numbers[i].offset;
        *width = numbers[i].width;
        if (key && strcmp(key, numbers[i].key) == 0)
            return true;
    }
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        const char *key = after(after(path, maps[i].path), TRANSFORM);
        for (size_t k = 0; key && k < COUNT_OF(transform_numbers); k++) {
            *offset = model_transform_offset(maps[i].slot) + transform_numbers[k].offset;
            *width = transform_numbers[k].width;
            if (strcmp(key, transform_numbers[k].key) == 0)
                return true;
        }
    }
    return false;
}

static int add_image(Gltf *gltf, size_t index) {
    Model *model = gltf->importer->model;
    const cJSON *image = gltf->images.items[index];
    const char *uri = gltf_string(image, "uri", NULL);
    Text data = {0};
    if (uri && !gltf_read_data_uri(uri, &data))
        return model_name_image(model, uri);
    Bytes bytes = {data.items, data.count};
    const cJSON *view = gltf_get(image, "bufferView");
    if (!uri && view && !gltf_read_view(gltf, gltf_index(view), &bytes))
        bytes.size = 0;
    char *name = string_format("images[%zu]", index);
    int added = model_embed_image(model, name, bytes.bytes, bytes.size);
    free(name);
    text_free(&data);
    return added;
}

// The index of the texture's image in a form that we can decode, or one that is out of range.
static size_t find_source(Gltf *gltf, size_t index) {
    const cJSON *texture = index < gltf->textures.count ? gltf->textures.items[index] : NULL;
    size_t source = gltf_index(gltf_get(texture, "source"));
    if (source >= gltf->images.count)
        source = gltf_index(gltf_follow(texture, "extensions/EXT_texture_webp/source"));
    if (source < gltf->images.count)
        return source;
    if (gltf_extension(texture, "KHR_texture_basisu"))
        importer_omit(gltf->importer, OMITTED_LOOK,
                      "its Basis textures (KHR_texture_basisu) are not drawn, as they have no "
                      "fallback image; convert them with \"gltf-transform ktxdecompress\"");
    else
        importer_omit(gltf->importer, OMITTED_LOOK,
                      "textures[%zu] is not drawn, as it has no PNG, JPEG or WebP image; export it "
                      "with one",
                      index);
    return source;
}

static ModelWrap read_wrap(const cJSON *sampler, const char *key) {
    size_t mode = gltf_size(sampler, key);
    return mode == CLAMP_TO_EDGE     ? MODEL_WRAP_CLAMP
           : mode == MIRRORED_REPEAT ? MODEL_WRAP_MIRROR
                                     : MODEL_WRAP_REPEAT;
}

static ModelMap read_map(Gltf *gltf, const cJSON *info) {
    size_t source = find_source(gltf, gltf_index(gltf_get(info, "index")));
    if (source >= gltf->images.count)
        return (ModelMap){.lost = true};
    if (table_lookup(&gltf->image_indices, source) == TABLE_NONE)
        table_intern(&gltf->image_indices, source, (uint32_t)add_image(gltf, source));
    const cJSON *texture = gltf_lookup(&gltf->textures, info, "index");
    const cJSON *sampler = gltf_lookup(&gltf->samplers, texture, "sampler");
    const cJSON *transform = gltf_extension(info, "KHR_texture_transform");
    size_t uv_set = gltf_size(gltf_get(transform, "texCoord") ? transform : info, "texCoord");
    ModelMap map = {.used = true,
                    .image = (int)table_lookup(&gltf->image_indices, source),
                    .uv_set = uv_set < 1000 ? (int)uv_set : 0,
                    .wrap = {read_wrap(sampler, "wrapS"), read_wrap(sampler, "wrapT")},
                    .nearest = gltf_size(sampler, "magFilter") == NEAREST,
                    .from_top = true,
                    .transform.scale = {{1, 1}}};
    for (size_t k = 0; k < COUNT_OF(transform_numbers); k++)
        gltf_floats(gltf_get(transform, transform_numbers[k].key),
                    (float *)((char *)&map.transform + transform_numbers[k].offset),
                    transform_numbers[k].width);
    return map;
}

static void read_numbers(const cJSON *json, ModelMaterial *material) {
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        const cJSON *owner = *numbers[i].owner ? gltf_follow(json, numbers[i].owner) : json;
        if (!owner || (material->unlit && string_starts_with(numbers[i].owner, OLDER) &&
                       gltf_get(json, CORE)))
            continue;
        float *field = (float *)((char *)material + numbers[i].offset);
        for (size_t k = 0; k < numbers[i].width; k++)
            field[k] = numbers[i].fallback;
        gltf_floats(gltf_get(owner, numbers[i].key), field, numbers[i].width);
    }
}

// Where a material has the older model, its core is only a fallback for readers that lack that.
static ModelMaterial read_material(Gltf *gltf, const cJSON *json) {
    ModelMaterial material = model_plain_material();
    const char *mode = gltf_string(json, "alphaMode", "OPAQUE");
    material.alpha_mode = strcmp(mode, "BLEND") == 0  ? MODEL_BLEND
                          : strcmp(mode, "MASK") == 0 ? MODEL_MASK
                                                      : MODEL_OPAQUE;
    material.double_sided = cJSON_IsTrue(gltf_get(json, "doubleSided"));
    material.unlit = gltf_extension(json, "KHR_materials_unlit");
    material.metallic = material.roughness = 1;
    text_append(&material.name, gltf_string(json, "name", ""));
    text_make_printable(&material.name);
    read_numbers(json, &material);
    bool older = !isnan(material.glossiness);
    if (older)
        material.metallic = 0;
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        const cJSON *info = gltf_follow(json, maps[i].path);
        if (info && !string_starts_with(maps[i].path, older ? CORE : OLDER) &&
            (!material.unlit || maps[i].slot == MODEL_SLOT_COLOR))
            material.maps[maps[i].slot] = read_map(gltf, info);
    }
    importer_assign_uv_sets(gltf->importer, &material);
    return material;
}

int gltf_add_material(Gltf *gltf, size_t index) {
    Model *model = gltf->importer->model;
    bool absent = index >= gltf->materials.count;
    uint32_t fresh = (uint32_t)model->materials.count;
    uint32_t found = table_intern(&gltf->material_indices, absent ? SIZE_MAX / 2 : index, fresh);
    if (found == fresh) {
        ModelMaterial material =
            absent ? model_absent_material() : read_material(gltf, gltf->materials.items[index]);
        ARRAY_PUSH(model->materials, material);
    }
    return (int)found;
}
