// The plain glTF document that Assimp gets: geometry alone, in floats, with numbers for names.
#include <stdlib.h>
#include <string.h>

#include "import/gltf/gltf.h"

enum { FLOAT_COMPONENTS = 5126 };

static void set_item(cJSON *object, const char *key, cJSON *value) {
    cJSON_DeleteItemFromObjectCaseSensitive(object, key);
    cJSON_AddItemToObject(object, key, value);
}

static void set_size(cJSON *object, const char *key, size_t value) {
    set_item(object, key, cJSON_CreateNumber((double)value));
}

static void name_by_index(cJSON *object, size_t index) {
    char *name = string_format("%zu", index);
    set_item(object, "name", cJSON_CreateString(name));
    free(name);
}

// Appends to one of the document's arrays, and returns the index.
static size_t append(Gltf *gltf, const char *key, JsonItems *items, cJSON *item) {
    if (!gltf_get(gltf->root, key))
        cJSON_AddArrayToObject(gltf->root, key);
    cJSON_AddItemToArray(gltf_get(gltf->root, key), item);
    ARRAY_PUSH(*items, item);
    return items->count - 1;
}

// Points the accessor at a copy of the values in the last buffer, which is ours.
static void store_floats(Gltf *gltf, cJSON *accessor, const float *values, size_t count) {
    Text *buffer = &gltf->buffers.items[gltf->buffers.count - 1];
    cJSON *view = cJSON_CreateObject();
    set_size(view, "buffer", gltf->buffers.count - 1);
    set_size(view, "byteOffset", buffer->count);
    set_size(view, "byteLength", count * sizeof *values);
    text_append_bytes(buffer, values, count * sizeof *values);
    set_size(accessor, "bufferView", append(gltf, "bufferViews", &gltf->views, view));
    set_size(accessor, "byteOffset", 0);
    set_size(accessor, "componentType", FLOAT_COMPONENTS);
    cJSON_DeleteItemFromObjectCaseSensitive(accessor, "normalized");
    cJSON_DeleteItemFromObjectCaseSensitive(accessor, "sparse");
}

// Assimp takes the bytes of most attributes for floats, whatever they are, and fails on one that
// has no view because it is all zeros. Those of a Draco stream have no view either.
static bool widen_attributes(Gltf *gltf, const cJSON *attributes, const cJSON *in_draco) {
    const cJSON *attribute;
    cJSON_ArrayForEach (attribute, attributes) {
        const char *name = attribute->string;
        cJSON *accessor = name ? gltf_lookup(&gltf->accessors, attributes, name) : NULL;
        if (!accessor || string_starts_with(name, "JOINTS") || gltf_get(in_draco, name) ||
            (gltf_size(accessor, "componentType") == FLOAT_COMPONENTS &&
             gltf_get(accessor, "bufferView") && !gltf_get(accessor, "sparse")))
            continue;
        Floats values = {0};
        size_t width;
        bool ok = gltf_read_accessor(gltf, accessor, &values, &width);
        if (ok)
            store_floats(gltf, accessor, values.items, values.count);
        free(values.items);
        if (!ok)
            return false;
    }
    return true;
}

static bool widen_mesh(Gltf *gltf, const cJSON *mesh) {
    const cJSON *primitives = gltf_get(mesh, "primitives"), *primitive, *target;
    bool ok = true;
    cJSON_ArrayForEach (primitive, primitives) {
        const cJSON *draco = gltf_extension(primitive, "KHR_draco_mesh_compression");
        const cJSON *targets = gltf_get(primitive, "targets");
        ok = ok && widen_attributes(gltf, gltf_get(primitive, "attributes"),
                                    gltf_get(draco, "attributes"));
        cJSON_ArrayForEach (target, targets)
            ok = ok && widen_attributes(gltf, target, NULL);
    }
    return ok;
}

// A skin without inverse bind matrices means identities.
static void complete_skin(Gltf *gltf, cJSON *skin) {
    if (gltf_get(skin, "inverseBindMatrices"))
        return;
    size_t joints = (size_t)cJSON_GetArraySize(gltf_get(skin, "joints"));
    float *matrices = mem_alloc(16 * joints, sizeof *matrices);
    for (size_t i = 0; i < 16 * joints; i++)
        matrices[i] = i % 16 % 5 ? 0.0f : 1.0f;
    cJSON *accessor = cJSON_CreateObject();
    cJSON_AddStringToObject(accessor, "type", "MAT4");
    set_size(accessor, "count", joints);
    store_floats(gltf, accessor, matrices, 16 * joints);
    set_size(skin, "inverseBindMatrices", append(gltf, "accessors", &gltf->accessors, accessor));
    free(matrices);
}

// Assimp keeps skins and morph weights with the mesh, so a node that has them needs its own.
static void simplify_node(Gltf *gltf, cJSON *node, size_t index) {
    name_by_index(node, index);
    cJSON_DeleteItemFromObjectCaseSensitive(node, "camera");
    cJSON_DeleteItemFromObjectCaseSensitive(node, "extensions");
    const cJSON *shared = gltf_lookup(&gltf->meshes, node, "mesh");
    const cJSON *weights = gltf_get(node, "weights");
    if (!shared || (!weights && !gltf_get(node, "skin")))
        return;
    cJSON *own = cJSON_Duplicate(shared, true);
    if (weights)
        set_item(own, "weights", cJSON_Duplicate(weights, true));
    set_size(node, "mesh", append(gltf, "meshes", &gltf->meshes, own));
}

static cJSON *serve_buffers(Gltf *gltf) {
    cJSON *list = cJSON_CreateArray();
    for (size_t i = 0; i < gltf->buffers.count; i++) {
        ServedFile file = {string_format("%zu.bin", i), gltf->buffers.items[i]};
        cJSON *buffer = cJSON_CreateObject();
        cJSON_AddStringToObject(buffer, "uri", file.name);
        set_size(buffer, "byteLength", file.bytes.count);
        cJSON_AddItemToArray(list, buffer);
        ARRAY_PUSH(gltf->importer->served, file);
    }
    return list;
}

static void serve_document(Gltf *gltf) {
    static const char *const kept[] = {"asset",     "scene",       "scenes",
                                       "nodes",     "meshes",      "skins",
                                       "accessors", "bufferViews", "extensionsUsed"};
    cJSON *document = cJSON_CreateObject();
    for (size_t i = 0; i < COUNT_OF(kept); i++)
        cJSON_AddItemReferenceToObject(document, kept[i], gltf_get(gltf->root, kept[i]));
    cJSON *materials = cJSON_AddArrayToObject(document, "materials");
    for (size_t i = 0; i < gltf->materials.count; i++) {
        cJSON *material = cJSON_CreateObject();
        name_by_index(material, i);
        cJSON_AddItemToArray(materials, material);
    }
    cJSON_AddItemToObject(document, "buffers", serve_buffers(gltf));
    char *json = cJSON_PrintUnformatted(document);
    text_append(&gltf->importer->served.items[0].bytes, json ? json : "");
    free(json);
    cJSON_Delete(document);
}

bool gltf_serve(Gltf *gltf) {
    ARRAY_PUSH(gltf->buffers, (Text){0});
    ARRAY_EACH (cJSON *, mesh, gltf->meshes)
        if (!widen_mesh(gltf, *mesh))
            return false;
    cJSON *skins = gltf_get(gltf->root, "skins"), *skin;
    cJSON_ArrayForEach (skin, skins)
        complete_skin(gltf, skin);
    for (size_t i = 0; i < gltf->nodes.count; i++)
        simplify_node(gltf, gltf->nodes.items[i], i);
    serve_document(gltf);
    return true;
}
