// glTF 2.0. Assimp reads its meshes, skins and tree, but drops the interpolation of keys and some
// of a material, and finds nodes by names that need not be unique. So materials and animations are
// read here, and Assimp gets a document that is rewritten to be plain.
#pragma once

#include <cjson/cJSON.h>

#include "import/assimp/importer.h"

typedef ARRAY(cJSON *) JsonItems;

typedef struct {
    Importer *importer;
    cJSON *root;
    // cJSON's arrays are linked lists; these can be indexed.
    JsonItems accessors, views, nodes, meshes, materials, textures, samplers, images;
    Texts buffers;
    Table image_indices; // from the document's to the model's
} Gltf;

bool gltf_import(Importer *importer);

// Loads the buffers. `binary` is the chunk of a GLB file, which it takes over.
bool gltf_load_buffers(Gltf *gltf, Text *binary);
// Appends the bytes of a "data:" URI; false for any other.
bool gltf_read_data_uri(const char *uri, Text *bytes);
// NULL after a fault.
const char *gltf_view_bytes(Gltf *gltf, const cJSON *view, size_t *size);
// Fills the empty `values`; `width` gets the numbers in one element.
bool gltf_read_accessor(Gltf *gltf, const cJSON *accessor, Floats *values, size_t *width);

// Leaves in the importer's served files what Assimp is to read.
bool gltf_serve(Gltf *gltf);
// For NULL, glTF's default.
ModelMaterial gltf_read_material(Gltf *gltf, const cJSON *json);
bool gltf_add_tracks(Gltf *gltf);
// The model's node for the document's, or MODEL_NONE for one outside the scene.
int gltf_find_node(const Gltf *gltf, size_t index);

// All of these take NULL for an object.
static inline cJSON *gltf_get(const cJSON *object, const char *key) {
    return cJSON_GetObjectItemCaseSensitive(object, key);
}

static inline cJSON *gltf_extension(const cJSON *object, const char *name) {
    return gltf_get(gltf_get(object, "extensions"), name);
}

double gltf_number(const cJSON *object, const char *key, double fallback);
// A count or an offset; one that is negative or absurd becomes too large for any buffer.
size_t gltf_size(const cJSON *object, const char *key);
const char *gltf_string(const cJSON *object, const char *key, const char *fallback);
// Overwrites as many of the numbers as the array has.
void gltf_numbers(const cJSON *object, const char *key, double *numbers, size_t count);
JsonItems gltf_items(const cJSON *object, const char *key);
// The item whose index is the value of `key`, or NULL.
cJSON *gltf_lookup(const JsonItems *items, const cJSON *object, const char *key);
