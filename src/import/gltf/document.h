// A glTF file that is being read, and the steps of reading it.
#pragma once

#include <cjson/cJSON.h>

#include "base/table.h"
#include "import/common/importer.h"

// cJSON's arrays are linked lists; this can be indexed.
typedef struct {
    cJSON **items;
    size_t count;
} JsonItems;

typedef struct {
    const char *bytes;
    size_t size;
} Bytes;

// An accessor's numbers. Floats cannot hold every index, so those of whole type have `indices` in
// place of `values` where indices are asked for.
typedef struct {
    size_t count, width;
    const float *values;
    const uint32_t *indices;
} Elements;

typedef struct {
    Importer *importer;
    Arena arena; // what lasts as long as the reading
    cJSON *root;
    JsonItems accessors, buffers, views, nodes, meshes, skins, materials, textures, samplers,
        images, cameras, lights;
    Bytes binary;      // a GLB file's own buffer
    size_t bytes_read; // of all files
    int variant;       // or MODEL_NONE

    // These have an entry for each of the document's, which is filled when it is first needed.
    Bytes *buffer_bytes, *view_bytes;
    Elements *elements;
    // From the document's indices to the model's.
    Table node_indices, material_indices, image_indices, surface_indices;
} Gltf;

// ---- JSON. All of these take NULL for an object.

static inline cJSON *gltf_get(const cJSON *object, const char *key) {
    return cJSON_GetObjectItemCaseSensitive(object, key);
}

static inline cJSON *gltf_extension(const cJSON *object, const char *name) {
    return gltf_get(gltf_get(object, "extensions"), name);
}

// Follows keys that slashes part: "normalTexture/scale".
cJSON *gltf_follow(const cJSON *object, const char *path);
double gltf_number(const cJSON *object, const char *key, double fallback);
// An index, a count or an offset; one that is negative or absurd becomes too large for anything.
size_t gltf_index(const cJSON *item);
// The same, and 0 where the key is absent.
size_t gltf_size(const cJSON *object, const char *key);
const char *gltf_string(const cJSON *object, const char *key, const char *fallback);
// Overwrites as many of the numbers as the item has, which is an array or one number.
void gltf_doubles(const cJSON *item, double *numbers, size_t count);
void gltf_floats(const cJSON *item, float *numbers, size_t count);
JsonItems gltf_items(Gltf *gltf, const cJSON *object, const char *key);
// The item whose index is the value of `key`, or NULL.
cJSON *gltf_lookup(const JsonItems *items, const cJSON *object, const char *key);

// Reports a fault at a place such as "accessors[3]", and yields false.
#define GLTF_DAMAGED(gltf, list, index, what)                                                      \
    IMPORT_FAIL((gltf)->importer, "%s[%zu]: %s, so the file is damaged; export it again", list,    \
                (size_t)(index), what)

// ---- Binary data. False means a fault.

// Appends the bytes of a "data:" URI; false for any other.
bool gltf_read_data_uri(const char *uri, Text *bytes);
// `index` is that of a buffer view.
bool gltf_read_view(Gltf *gltf, size_t index, Bytes *bytes);
bool gltf_read_values(Gltf *gltf, size_t accessor, Elements *elements);
bool gltf_read_indices(Gltf *gltf, size_t accessor, Elements *elements);
// What a normalized accessor's whole numbers are divided by; 1 for any other.
float gltf_normalizer(const cJSON *accessor);

// ---- The steps

// Refuses an extension that the file cannot be drawn without, and names the others that are
// unknown.
bool gltf_check_extensions(Gltf *gltf);
bool gltf_add_scene(Gltf *gltf);
// The model's node for the document's, or MODEL_NONE for one that it has not got.
int gltf_find_node(const Gltf *gltf, size_t index);
// Adds the surfaces of a node's mesh, unless the model has them already, and lists them.
bool gltf_add_mesh(Gltf *gltf, size_t node, Indices *surfaces);
// The model's material for the document's. One that does not exist is the absent material.
int gltf_add_material(Gltf *gltf, size_t index);
// For a path below a material, the offset of its numbers in ModelMaterial and how many they are.
bool gltf_find_material_numbers(const char *path, size_t *offset, size_t *width);
bool gltf_add_animations(Gltf *gltf);
