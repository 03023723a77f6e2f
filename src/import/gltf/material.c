// glTF's materials, with the defaults of the specification and of its extensions.
#include <stdlib.h>
#include <string.h>

#include "import/assimp/files.h"
#include "import/gltf/gltf.h"

enum { NEAREST = 9728, CLAMP_TO_EDGE = 33071, MIRRORED_REPEAT = 33648 };

static float factor(const cJSON *object, const char *key, double fallback) {
    return clampf((float)gltf_number(object, key, fallback), 0, 1);
}

static vec4s color_factor(const cJSON *object, const char *key, double fallback) {
    double numbers[4] = {fallback, fallback, fallback, 1};
    gltf_numbers(object, key, numbers, COUNT_OF(numbers));
    vec4s color;
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        color.raw[i] = clampf((float)numbers[i], 0, i < 3 ? 1e4f : 1);
    return color;
}

static int add_image(Gltf *gltf, size_t index) {
    Model *model = gltf->importer->model;
    const cJSON *image = gltf->images.items[index];
    const char *uri = gltf_string(image, "uri", NULL);
    Text data = {0};
    if (uri && !gltf_read_data_uri(uri, &data))
        return model_name_image(model, uri);
    size_t size = data.count;
    const char *bytes =
        uri ? data.items
            : gltf_view_bytes(gltf, gltf_lookup(&gltf->views, image, "bufferView"), &size);
    char *name = string_format("images[%zu]", index);
    int added = model_embed_image(model, name, bytes, bytes ? size : 0);
    free(name);
    text_free(&data);
    return added;
}

static ModelWrap read_wrap(const cJSON *sampler, const char *key) {
    size_t mode = gltf_size(sampler, key);
    return mode == CLAMP_TO_EDGE     ? MODEL_WRAP_CLAMP
           : mode == MIRRORED_REPEAT ? MODEL_WRAP_MIRROR
                                     : MODEL_WRAP_REPEAT;
}

// glTF's v runs down the picture. Putting 1 - v for it on both sides changes only the offset.
static UvTransform read_transform(const cJSON *json) {
    double scale[2] = {1, 1}, offset[2] = {0, 0}, rotation = gltf_number(json, "rotation", 0);
    gltf_numbers(json, "scale", scale, 2);
    gltf_numbers(json, "offset", offset, 2);
    return (UvTransform){.scale = {{(float)scale[0], (float)scale[1]}},
                         .rotation = (float)rotation,
                         .offset = {{(float)(offset[0] + sin(rotation) * scale[1]),
                                     (float)(1 - offset[1] - cos(rotation) * scale[1])}}};
}

static ModelMap read_map(Gltf *gltf, const cJSON *info) {
    const cJSON *texture = gltf_lookup(&gltf->textures, info, "index");
    if (!gltf_lookup(&gltf->images, texture, "source"))
        return (ModelMap){0};
    size_t source = gltf_size(texture, "source");
    if (table_lookup(&gltf->image_indices, source) == TABLE_NONE)
        table_intern(&gltf->image_indices, source, (uint32_t)add_image(gltf, source));
    const cJSON *sampler = gltf_lookup(&gltf->samplers, texture, "sampler");
    const cJSON *transform = gltf_extension(info, "KHR_texture_transform");
    size_t uv_set = gltf_size(gltf_get(transform, "texCoord") ? transform : info, "texCoord");
    return (ModelMap){.used = true,
                      .image = (int)table_lookup(&gltf->image_indices, source),
                      .uv_set = uv_set < AI_MAX_NUMBER_OF_TEXTURECOORDS ? (int)uv_set : 0,
                      .wrap = {read_wrap(sampler, "wrapS"), read_wrap(sampler, "wrapT")},
                      .nearest = gltf_size(sampler, "magFilter") == NEAREST,
                      .transform = read_transform(transform)};
}

static void read_metallic_roughness(Gltf *gltf, const cJSON *json, ModelMaterial *material) {
    vec4s color = color_factor(json, "baseColorFactor", 1);
    material->color = glms_vec3(color);
    material->alpha = color.w;
    material->metallic = factor(json, "metallicFactor", 1);
    material->roughness = factor(json, "roughnessFactor", 1);
    material->maps[MODEL_SLOT_COLOR] = read_map(gltf, gltf_get(json, "baseColorTexture"));
    if (!material->unlit)
        material->maps[MODEL_SLOT_METALLIC_ROUGHNESS] =
            read_map(gltf, gltf_get(json, "metallicRoughnessTexture"));
}

// The older workflow, by its factors: what reflects brightly and scatters nothing is a metal.
static void read_specular_glossiness(Gltf *gltf, const cJSON *json, ModelMaterial *material) {
    vec4s diffuse = color_factor(json, "diffuseFactor", 1);
    vec3s specular = glms_vec3(color_factor(json, "specularFactor", 1));
    bool metal = v3_largest(specular) > 0.5f && v3_largest(glms_vec3(diffuse)) < 0.1f;
    material->color = metal ? specular : glms_vec3(diffuse);
    material->alpha = diffuse.w;
    material->metallic = metal;
    if (!gltf_get(json, "specularGlossinessTexture"))
        material->roughness = 1 - factor(json, "glossinessFactor", 1);
    material->maps[MODEL_SLOT_COLOR] = read_map(gltf, gltf_get(json, "diffuseTexture"));
}

static void read_lit_maps(Gltf *gltf, const cJSON *json, ModelMaterial *material) {
    const cJSON *normal = gltf_get(json, "normalTexture");
    const cJSON *occlusion = gltf_get(json, "occlusionTexture");
    const cJSON *strength = gltf_extension(json, "KHR_materials_emissive_strength");
    material->maps[MODEL_SLOT_NORMAL] = read_map(gltf, normal);
    material->normal_strength = (float)gltf_number(normal, "scale", 1);
    material->maps[MODEL_SLOT_OCCLUSION] = read_map(gltf, occlusion);
    material->occlusion_strength = factor(occlusion, "strength", 1);
    material->maps[MODEL_SLOT_EMISSION] = read_map(gltf, gltf_get(json, "emissiveTexture"));
    material->emission =
        v3_scale(glms_vec3(color_factor(json, "emissiveFactor", 0)),
                 clampf((float)gltf_number(strength, "emissiveStrength", 1), 0, 1e4f));
}

static void read_transmission(Gltf *gltf, const cJSON *json, ModelMaterial *material) {
    const cJSON *volume = gltf_extension(json, "KHR_materials_volume");
    const cJSON *transmission = gltf_extension(json, "KHR_materials_transmission");
    material->transmission = factor(transmission, "transmissionFactor", 0);
    material->maps[MODEL_SLOT_TRANSMISSION] =
        read_map(gltf, gltf_get(transmission, "transmissionTexture"));
    material->ior = (float)gltf_number(gltf_extension(json, "KHR_materials_ior"), "ior", 1.5);
    material->volume = gltf_number(volume, "thicknessFactor", 0) > 0;
    material->attenuation = glms_vec3(color_factor(volume, "attenuationColor", 1));
    material->attenuation_distance = (float)gltf_number(volume, "attenuationDistance", INFINITY);
}

ModelMaterial gltf_read_material(Gltf *gltf, const cJSON *json) {
    ModelMaterial material = model_plain_material();
    material.absent = !json;
    material.double_sided = !json || cJSON_IsTrue(gltf_get(json, "doubleSided"));
    material.unlit = gltf_extension(json, "KHR_materials_unlit");
    const char *mode = gltf_string(json, "alphaMode", "OPAQUE");
    material.alpha_mode = strcmp(mode, "BLEND") == 0  ? MODEL_BLEND
                          : strcmp(mode, "MASK") == 0 ? MODEL_MASK
                                                      : MODEL_OPAQUE;
    material.alpha_cutoff = factor(json, "alphaCutoff", 0.5);
    const cJSON *usual = gltf_get(json, "pbrMetallicRoughness");
    const cJSON *older = gltf_extension(json, "KHR_materials_pbrSpecularGlossiness");
    if (older && !gltf_get(usual, "baseColorTexture"))
        read_specular_glossiness(gltf, older, &material);
    else
        read_metallic_roughness(gltf, usual, &material);
    if (!material.unlit) {
        read_lit_maps(gltf, json, &material);
        read_transmission(gltf, json, &material);
    }
    return material;
}
