// Which extensions are known, and what becomes of the others.
#include <string.h>

#include "import/common/files.h"
#include "import/gltf/document.h"

static const char *const known[] = {
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "EXT_texture_webp",
    "KHR_animation_pointer",
    "KHR_draco_mesh_compression",
    "KHR_lights_punctual",
    "KHR_materials_anisotropy",
    "KHR_materials_clearcoat",
    "KHR_materials_diffuse_transmission",
    "KHR_materials_dispersion",
    "KHR_materials_emissive_strength",
    "KHR_materials_ior",
    "KHR_materials_iridescence",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_sheen",
    "KHR_materials_specular",
    "KHR_materials_transmission",
    "KHR_materials_unlit",
    "KHR_materials_variants",
    "KHR_materials_volume",
    "KHR_mesh_quantization",
    "KHR_meshopt_compression",
    "KHR_node_visibility",
    "KHR_texture_transform",
    // Other forms of a picture. A texture that has no form that we can read is named on its own.
    "EXT_texture_astc",
    "EXT_texture_avif",
    "KHR_texture_basisu",
    "MSFT_packing_normalRoughnessMetallic",
    "MSFT_packing_occlusionRoughnessMetallic",
    "MSFT_texture_dds",
    // These change nothing that a picture of the model shows.
    "CESIUM_RTC",
    "EXT_instance_features",
    "EXT_mesh_features",
    "EXT_mesh_manifold",
    "EXT_structural_metadata",
    "KHR_node_hoverability",
    "KHR_node_selectability",
    "KHR_xmp",
    "KHR_xmp_json_ld",
    "MSFT_lod",
};

static bool is_known(const char *name) {
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (strcmp(name, known[i]) == 0)
            return true;
    return false;
}

static bool is_about_looks(const char *name) {
    return strstr(name, "_material") || strstr(name, "_texture") || strstr(name, "_technique");
}

static void note(Gltf *gltf, const char *name) {
    enum { MAX_EXTENSIONS = 200 };
    Texts *extensions = &gltf->importer->model->extensions;
    if (extensions->count < MAX_EXTENSIONS)
        texts_add(extensions, name);
    if (!is_known(name))
        importer_omit(gltf->importer, is_about_looks(name) ? OMITTED_LOOK : OMITTED_GEOMETRY,
                      "its extension %.80s is not drawn; export it without, or bake what that adds",
                      name);
}

// Exporters list extensions that they do not use, and use some that they do not list.
static void note_all_below(Gltf *gltf, const cJSON *item) {
    const cJSON *member, *extension;
    cJSON_ArrayForEach (member, item) {
        const char *key = member->string ? member->string : "";
        if (strcmp(key, "extensions") == 0)
            cJSON_ArrayForEach (extension, member)
                if (extension->string)
                    note(gltf, extension->string);
        if (strcmp(key, "extras") != 0)
            note_all_below(gltf, member);
    }
}

bool gltf_check_extensions(Gltf *gltf) {
    const cJSON *required = gltf_get(gltf->root, "extensionsRequired"), *item;
    cJSON_ArrayForEach (item, required) {
        const char *name = cJSON_IsString(item) ? item->valuestring : "";
        if (!is_known(name) && !is_about_looks(name) && !strstr(name, "_lights") &&
            strcmp(name, "KHR_gaussian_splatting") != 0)
            return IMPORT_FAIL(gltf->importer,
                               "it requires the extension %.80s, which vitrine lacks; export it "
                               "without",
                               name);
        note(gltf, name);
    }
    note_all_below(gltf, gltf->root);
    return true;
}
