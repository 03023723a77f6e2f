#include "support/models.h"

#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "params/block.h"
#include "support/unit.h"

static char *case_path;
static Block *loaded;

static void unload(void) {
    if (loaded)
        block_free(loaded);
    loaded = NULL;
}

int models_teardown(void **state) {
    unload();
    free(case_path);
    return scratch_teardown(state);
}

const char *model_case(const char *name) {
    free(case_path);
    return case_path = string_format("%s/tests/cases/models/%s", repository_root(), name);
}

const double box_corners[8][3] = {{0, 0, 0}, {1, 0, 0}, {1, 2, 0}, {0, 2, 0},
                                  {0, 0, 3}, {1, 0, 3}, {1, 2, 3}, {0, 2, 3}};
const int box_faces[6][4] = {{1, 4, 3, 2}, {5, 6, 7, 8}, {1, 2, 6, 5},
                             {2, 3, 7, 6}, {3, 4, 8, 7}, {4, 1, 5, 8}};

void append_obj_box(Text *obj, double scale, double offset, bool reversed) {
    for (size_t i = 0; i < 8; i++)
        text_printf(obj, "v %.15g %.15g %.15g\n", box_corners[i][0] * scale + offset,
                    box_corners[i][1] * scale + offset, box_corners[i][2] * scale + offset);
    for (size_t i = 0; i < 6; i++) {
        const int *face = box_faces[i];
        text_printf(obj, "f %d %d %d %d\n", face[0] - 9, face[reversed ? 3 : 1] - 9, face[2] - 9,
                    face[reversed ? 1 : 3] - 9);
    }
}

static void pad(Text *text, char with) {
    while (text->count % 4)
        text_append_bytes(text, &with, 1);
}

void gltf_add(GltfFile *file, const char *type, int component, const char *more, const void *data,
              size_t size) {
    size_t width = strcmp(type, "SCALAR") == 0 ? 1 : type[0] == 'M' ? 16 : (size_t)(type[3] - '0');
    size_t element = width * (component == GLTF_FLOAT ? 4 : component >= GLTF_SHORT ? 2 : 1);
    const char *comma = file->count ? ", " : "";
    text_printf(&file->views, "%s{'buffer': 0, 'byteOffset': %zu, 'byteLength': %zu}", comma,
                file->bytes.count, size);
    text_printf(&file->accessors,
                "%s{'bufferView': %d, 'type': '%s', 'componentType': %d, 'count': %zu%s}", comma,
                file->count++, type, component, size / element, more);
    text_append_bytes(&file->bytes, data, size);
    pad(&file->bytes, '\0');
}

static void write_glb(const char *path, Text *json, const Text *binary) {
    pad(json, ' ');
    Text glb = {0};
    text_append(&glb, "glTF");
    text_append_bytes(&glb, (uint32_t[]){2, 28 + json->count + binary->count, json->count}, 12);
    text_printf(&glb, "JSON%s", json->items);
    text_append_bytes(&glb, &(uint32_t){binary->count}, 4);
    text_append_bytes(&glb, "BIN", 4);
    text_append_bytes(&glb, binary->items, binary->count);
    write_bytes(path, glb.items, glb.count);
    text_free(&glb);
}

void gltf_write(GltfFile *file, const char *path, const char *body) {
    bool binary = path_has_extension(path, ".glb");
    char *document = json_format(
        "{'asset': {'version': '2.0'}, 'scenes': [{'nodes': [0]}], 'buffers': [{%s'byteLength': "
        "%zu}], 'bufferViews': [%s], 'accessors': [%s], %s}",
        binary ? "" : "'uri': 'data.bin', ", file->bytes.count, file->views.items,
        file->accessors.items, body);
    Text json = {0};
    text_append(&json, document);
    if (binary) {
        write_glb(path, &json, &file->bytes);
    } else {
        write_text(path, document);
        write_bytes("data.bin", file->bytes.items, file->bytes.count);
    }
    free(document);
    text_free(&json);
    text_free(&file->bytes);
    text_free(&file->views);
    text_free(&file->accessors);
    file->count = 0;
}

static void try_model(const char *path, const char *keys, Error *error) {
    unload();
    char *json = json_format("{'type': 'model', 'file': '%s'%s%s}", path, *keys ? ", " : "", keys);
    loaded = block_parse(&shape_family, json, NULL, error);
    free(json);
}

ModelShape *load_model(const char *path, const char *keys) {
    Error error = {0};
    try_model(path, keys, &error);
    if (!loaded)
        fail_msg("%s", text_string(&error.message));
    return loaded ? loaded->values : NULL;
}

ShapeParts parts_at(ModelShape *shape, double time) {
    return model_shape.parts(shape, &(Moment){.time = time, .fps = 24});
}

void assert_model_refused(const char *path, const char *keys, const char *text) {
    Error error = {0};
    try_model(path, keys, &error);
    const char *message = text_string(&error.message);
    if (error.status != STATUS_BAD_INPUT || !strstr(message, path) || !strstr(message, text))
        fail_msg("%s gave status %d and \"%s\", not \"%s\"", path, error.status, message, text);
    error_clear(&error);
}
