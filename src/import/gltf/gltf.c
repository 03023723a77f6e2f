#include "import/gltf/gltf.h"

#include <assimp/material.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/decode.h"

double gltf_number(const cJSON *object, const char *key, double fallback) {
    const cJSON *item = gltf_get(object, key);
    return item && cJSON_IsNumber(item) && isfinite(item->valuedouble) ? item->valuedouble
                                                                       : fallback;
}

size_t gltf_size(const cJSON *object, const char *key) {
    const double absurd = 0x1p40;
    double number = gltf_number(object, key, 0);
    return (size_t)(number >= 0 && number < absurd ? number : absurd);
}

const char *gltf_string(const cJSON *object, const char *key, const char *fallback) {
    const char *string = cJSON_GetStringValue(gltf_get(object, key));
    return string ? string : fallback;
}

void gltf_numbers(const cJSON *object, const char *key, double *numbers, size_t count) {
    const cJSON *array = gltf_get(object, key), *item;
    size_t i = 0;
    cJSON_ArrayForEach (item, array)
        if (i < count && cJSON_IsNumber(item) && isfinite(item->valuedouble))
            numbers[i++] = item->valuedouble;
}

JsonItems gltf_items(const cJSON *object, const char *key) {
    JsonItems items = {0};
    cJSON *array = gltf_get(object, key), *item;
    cJSON_ArrayForEach (item, array)
        ARRAY_PUSH(items, item);
    return items;
}

cJSON *gltf_lookup(const JsonItems *items, const cJSON *object, const char *key) {
    size_t index = gltf_size(object, key);
    return cJSON_IsNumber(gltf_get(object, key)) && index < items->count ? items->items[index]
                                                                         : NULL;
}

// A GLB file is a header and chunks, each with its length and type: the JSON, then a buffer.
static bool unpack_glb(Importer *importer, const Text *file, Text *json, Text *binary) {
    enum { HEADER = 12, CHUNK_HEADER = 8 };
    uint32_t length = 0;
    for (size_t at = HEADER; at + CHUNK_HEADER <= file->count; at += CHUNK_HEADER + length) {
        const char *chunk = file->items + at;
        memcpy(&length, chunk, sizeof length);
        bool is_json = memcmp(chunk + 4, "JSON", 4) == 0;
        if (!is_json && memcmp(chunk + 4, "BIN", 4) != 0)
            break;
        if (length > file->count - at - CHUNK_HEADER)
            return IMPORT_FAIL(importer, "the file is cut short; copy or export it again");
        text_append_bytes(is_json ? json : binary, chunk + CHUNK_HEADER, length);
    }
    return json->count || IMPORT_FAIL(importer, "this is not a glTF 2.0 file; export it as one");
}

static bool parse(Gltf *gltf, Text *file, Text *binary) {
    Importer *importer = gltf->importer;
    Text json = {0};
    bool ok = string_starts_with(file->items, "glTF")
                  ? unpack_glb(importer, file, &json, binary)
                  : decode_text(importer->request->path, file->items, file->count, &json,
                                importer->error);
    text_free(file);
    const char *start = text_string(&json), *end = start;
    gltf->root = ok ? cJSON_ParseWithOpts(start, &end, false) : NULL;
    size_t line = 1;
    for (const char *at = start; !gltf->root && at < end; at++)
        line += *at == '\n';
    text_free(&json);
    if (ok && !gltf->root)
        return IMPORT_FAIL(importer, "line %zu: its JSON is damaged; export it again", line);
    return ok && (gltf_string(gltf_get(gltf->root, "asset"), "version", "")[0] == '2' ||
                  IMPORT_FAIL(importer, "this is not a glTF 2.0 file; export it as one"));
}

static bool check_extensions(Gltf *gltf) {
    static const char *const known[] = {
        "KHR_draco_mesh_compression",
        "KHR_lights_punctual", // as with every format, the lights are the preset's
        "KHR_materials_emissive_strength",
        "KHR_materials_ior",
        "KHR_materials_pbrSpecularGlossiness",
        "KHR_materials_transmission",
        "KHR_materials_unlit",
        "KHR_materials_volume",
        "KHR_mesh_quantization",
        "KHR_texture_transform",
    };
    const cJSON *required = gltf_get(gltf->root, "extensionsRequired"), *item;
    bool ok = true;
    cJSON_ArrayForEach (item, required) {
        const char *name = cJSON_IsString(item) ? item->valuestring : "";
        size_t i = 0;
        while (i < COUNT_OF(known) && strcmp(name, known[i]) != 0)
            i++;
        if (i == COUNT_OF(known))
            ok = IMPORT_FAIL(gltf->importer,
                             "it requires the extension %s, which vitrine lacks; export it without",
                             name);
    }
    return ok;
}

static void index_document(Gltf *gltf) {
    gltf->accessors = gltf_items(gltf->root, "accessors");
    gltf->views = gltf_items(gltf->root, "bufferViews");
    gltf->nodes = gltf_items(gltf->root, "nodes");
    gltf->meshes = gltf_items(gltf->root, "meshes");
    gltf->materials = gltf_items(gltf->root, "materials");
    gltf->textures = gltf_items(gltf->root, "textures");
    gltf->samplers = gltf_items(gltf->root, "samplers");
    gltf->images = gltf_items(gltf->root, "images");
}

int gltf_find_node(const Gltf *gltf, size_t index) {
    char name[24];
    snprintf(name, sizeof name, "%zu", index);
    return importer_find_node(gltf->importer, name);
}

static void read_transform(const cJSON *json, ModelNode *node) {
    double m[16] = {0}, t[3] = {0}, s[3] = {1, 1, 1};
    gltf_numbers(json, "matrix", m, COUNT_OF(m));
    gltf_numbers(json, "translation", t, COUNT_OF(t));
    gltf_numbers(json, "scale", s, COUNT_OF(s));
    if (gltf_get(json, "matrix")) {
        node->rest = (Affine){
            {m[0], m[1], m[2]}, {m[4], m[5], m[6]}, {m[8], m[9], m[10]}, {m[12], m[13], m[14]}};
        return;
    }
    node->trs = (Trs){{t[0], t[1], t[2]}, {0, 0, 0, 1}, {s[0], s[1], s[2]}};
    gltf_numbers(json, "rotation", node->trs.rotation, COUNT_OF(node->trs.rotation));
    node->rest = affine_from_trs(&node->trs);
}

// Assimp rounds transforms to floats, which would shake the parts of a model that lies far out.
static void add_nodes(Gltf *gltf) {
    importer_add_nodes(gltf->importer);
    for (size_t i = 0; i < gltf->nodes.count; i++) {
        int node = gltf_find_node(gltf, i);
        if (node != MODEL_NONE)
            read_transform(gltf->nodes.items[i], &gltf->importer->model->nodes.items[node]);
    }
}

// Assimp has materials in the order of their first use, and knows each by its index as its name.
static void add_materials(Gltf *gltf) {
    const struct aiScene *scene = gltf->importer->scene;
    for (unsigned i = 0; i < scene->mNumMaterials; i++) {
        struct aiString name = {0};
        aiGetMaterialString(scene->mMaterials[i], AI_MATKEY_NAME, &name);
        char *end;
        size_t index = strtoul(name.data, &end, 10);
        bool ours = end != name.data && index < gltf->materials.count;
        ModelMaterial material =
            gltf_read_material(gltf, ours ? gltf->materials.items[index] : NULL);
        ARRAY_PUSH(gltf->importer->model->materials, material);
    }
}

bool gltf_import(Importer *importer) {
    Gltf gltf = {.importer = importer};
    Text binary = {0};
    if (!parse(&gltf, &importer->served.items[0].bytes, &binary) || !check_extensions(&gltf))
        return false;
    index_document(&gltf);
    if (!gltf.meshes.count)
        return IMPORT_FAIL(importer, "the file has no surfaces; export it with its meshes");
    if (!gltf_load_buffers(&gltf, &binary) || !gltf_serve(&gltf) || !importer_parse(importer))
        return false;
    add_nodes(&gltf);
    add_materials(&gltf);
    return importer->error->status == STATUS_OK && importer_add_surfaces(importer) &&
           gltf_add_tracks(&gltf);
}
