// glTF's buffers, the views into them, and the accessors that give those a type.
#include <stdlib.h>
#include <string.h>

#include "import/assimp/files.h"
#include "import/gltf/gltf.h"

enum { BYTE = 5120, UNSIGNED_BYTE, SHORT, UNSIGNED_SHORT, UNSIGNED_INT = 5125, FLOAT };

static int base64_digit(char c) {
    if (c >= 'A' && c <= 'Z')
        return c - 'A';
    if (c >= 'a' && c <= 'z')
        return c - 'a' + 26;
    if (c >= '0' && c <= '9')
        return c - '0' + 52;
    return c == '+' ? 62 : c == '/' ? 63 : -1;
}

bool gltf_read_data_uri(const char *uri, Text *bytes) {
    const char *comma = string_starts_with(uri, "data:") ? strchr(uri, ',') : NULL;
    if (!comma)
        return false;
    unsigned bits = 0, bit_count = 0;
    for (const char *at = comma + 1; *at; at++) {
        int digit = base64_digit(*at);
        if (digit < 0)
            continue;
        bits = bits << 6 | (unsigned)digit;
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            ARRAY_PUSH(*bytes, (char)(bits >> bit_count));
        }
    }
    text_append(bytes, "");
    return true;
}

static bool load_buffer(Importer *importer, const char *uri, Text *bytes) {
    if (gltf_read_data_uri(uri, bytes))
        return true;
    char *path = model_find_file(importer->request->path, uri);
    if (!path)
        return IMPORT_FAIL(importer, "%s \"%s\"; put the file beside the model",
                           strstr(uri, "://") ? "vitrine never fetches a URL, such as its buffer"
                                              : "cannot find its buffer",
                           uri);
    bool ok = model_read_file(importer->model, path, bytes, importer->error);
    free(path);
    return ok;
}

bool gltf_load_buffers(Gltf *gltf, Text *binary) {
    const cJSON *buffers = gltf_get(gltf->root, "buffers"), *buffer;
    cJSON_ArrayForEach (buffer, buffers) {
        const char *uri = gltf_string(buffer, "uri", NULL);
        Text bytes = {0};
        if (!uri) {
            bytes = *binary;
            *binary = (Text){0};
        } else if (!load_buffer(gltf->importer, uri, &bytes)) {
            return false;
        }
        ARRAY_PUSH(gltf->buffers, bytes);
        if (uri && bytes.count < gltf_size(buffer, "byteLength"))
            return IMPORT_FAIL(gltf->importer, "its buffer \"%.60s\" is cut short; export it again",
                               uri);
    }
    return true;
}

static bool damaged(Gltf *gltf) {
    return IMPORT_FAIL(gltf->importer, "an accessor or a view does not fit its buffer, so the "
                                       "file is damaged; export it again");
}

const char *gltf_view_bytes(Gltf *gltf, const cJSON *view, size_t *size) {
    size_t buffer = gltf_size(view, "buffer"), offset = gltf_size(view, "byteOffset");
    *size = gltf_size(view, "byteLength");
    if (view && buffer < gltf->buffers.count && offset + *size <= gltf->buffers.items[buffer].count)
        return text_string(&gltf->buffers.items[buffer]) + offset;
    damaged(gltf);
    return NULL;
}

// Elements in a view.
typedef struct {
    size_t type, width, count;
    bool normalized;
    const char *bytes;
    size_t stride;
} Run;

static size_t component_size(size_t type) {
    return type <= UNSIGNED_BYTE ? 1 : type <= UNSIGNED_SHORT ? 2 : 4;
}

// `source` has a "bufferView" and a "byteOffset".
static bool locate_run(Gltf *gltf, const cJSON *source, Run *run) {
    const cJSON *view = gltf_lookup(&gltf->views, source, "bufferView");
    size_t size, offset = gltf_size(source, "byteOffset");
    size_t element = component_size(run->type) * run->width;
    const char *bytes = gltf_view_bytes(gltf, view, &size);
    if (!bytes)
        return false;
    run->stride = gltf_size(view, "byteStride") ? gltf_size(view, "byteStride") : element;
    if (run->stride > 256 ||
        (run->count && offset + (run->count - 1) * run->stride + element > size))
        return damaged(gltf);
    run->bytes = bytes + offset;
    return true;
}

static double run_number(const Run *run, size_t element, size_t component) {
    union {
        int8_t i8;
        uint8_t u8;
        int16_t i16;
        uint16_t u16;
        uint32_t u32;
        float f32;
    } v;
    size_t size = component_size(run->type);
    memcpy(&v, run->bytes + element * run->stride + component * size, size);
    switch (run->type) {
    case BYTE:
        return run->normalized ? fmax(v.i8 / 127.0, -1) : v.i8;
    case UNSIGNED_BYTE:
        return run->normalized ? v.u8 / 255.0 : v.u8;
    case SHORT:
        return run->normalized ? fmax(v.i16 / 32767.0, -1) : v.i16;
    case UNSIGNED_SHORT:
        return run->normalized ? v.u16 / 65535.0 : v.u16;
    case UNSIGNED_INT:
        return v.u32;
    default:
        return v.f32;
    }
}

static bool apply_sparse(Gltf *gltf, const cJSON *sparse, const Run *dense, float *values) {
    const cJSON *indices = gltf_get(sparse, "indices");
    Run changes = *dense, places = {.type = gltf_size(indices, "componentType"), .width = 1};
    changes.count = places.count = gltf_size(sparse, "count");
    if (!locate_run(gltf, indices, &places) ||
        !locate_run(gltf, gltf_get(sparse, "values"), &changes))
        return false;
    for (size_t i = 0; i < changes.count; i++) {
        double place = run_number(&places, i, 0);
        if (!(place >= 0 && place < (double)dense->count))
            return damaged(gltf);
        for (size_t k = 0; k < changes.width; k++)
            values[(size_t)place * changes.width + k] = (float)run_number(&changes, i, k);
    }
    return true;
}

bool gltf_read_accessor(Gltf *gltf, const cJSON *accessor, Floats *values, size_t *width) {
    const char *shape = gltf_string(accessor, "type", "");
    bool vector = string_starts_with(shape, "VEC") && shape[3] >= '2' && shape[3] <= '4';
    Run run = {.type = gltf_size(accessor, "componentType"),
               .width = *width = vector ? (size_t)(shape[3] - '0') : 1,
               .count = gltf_size(accessor, "count"),
               .normalized = cJSON_IsTrue(gltf_get(accessor, "normalized"))};
    if (run.type < BYTE || run.type > FLOAT)
        return damaged(gltf);
    if (gltf_get(accessor, "bufferView") && !locate_run(gltf, accessor, &run))
        return false;
    values->count = values->capacity = run.count * run.width;
    values->items = mem_alloc(values->count, sizeof *values->items);
    for (size_t i = 0; run.bytes && i < values->count; i++)
        values->items[i] = (float)run_number(&run, i / run.width, i % run.width);
    const cJSON *sparse = gltf_get(accessor, "sparse");
    return !sparse || apply_sparse(gltf, sparse, &run, values->items);
}
