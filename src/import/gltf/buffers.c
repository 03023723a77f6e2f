// glTF's buffers and the views into them, which meshopt may have compressed.
#include <meshoptimizer.h>
#include <stdlib.h>
#include <string.h>

#include "import/common/files.h"
#include "import/gltf/document.h"

// Both the usual alphabet and the one for URLs.
static int base64_digit(char c) {
    if (c >= 'A' && c <= 'Z')
        return c - 'A';
    if (c >= 'a' && c <= 'z')
        return c - 'a' + 26;
    if (c >= '0' && c <= '9')
        return c - '0' + 52;
    return c == '+' || c == '-' ? 62 : c == '/' || c == '_' ? 63 : -1;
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

static bool load_uri(Gltf *gltf, const char *uri, Text *bytes) {
    Importer *importer = gltf->importer;
    if (gltf_read_data_uri(uri, bytes))
        return true;
    char *path = model_find_file(importer->request->path, uri);
    if (!path)
        return IMPORT_FAIL(importer, "%s \"%.200s\"; put the file beside the model",
                           strstr(uri, "://") ? "vitrine never fetches a URL, such as its buffer"
                                              : "cannot find its buffer",
                           uri);
    bool ok = model_read_file(importer->model, path, bytes, importer->error);
    gltf->bytes_read += bytes->count;
    free(path);
    return ok;
}

static bool load_buffer(Gltf *gltf, size_t index) {
    const cJSON *buffer = gltf->buffers.items[index];
    const char *uri = gltf_string(buffer, "uri", NULL);
    if (!uri) {
        gltf->buffer_bytes[index] = gltf->binary;
        return gltf->binary.bytes || GLTF_DAMAGED(gltf, "buffers", index, "it has no data");
    }
    Text bytes = {0};
    bool ok = load_uri(gltf, uri, &bytes);
    gltf->buffer_bytes[index] = (Bytes){arena_adopt(&gltf->arena, bytes.items), bytes.count};
    return ok &&
           (bytes.count >= gltf_size(buffer, "byteLength") ||
            IMPORT_FAIL(gltf->importer, "its buffer \"%.60s\" is cut short; export it again", uri));
}

// `range` has a "buffer", a "byteOffset" and a "byteLength".
static bool read_range(Gltf *gltf, size_t view, const cJSON *range, Bytes *bytes) {
    size_t index = gltf_size(range, "buffer"), offset = gltf_size(range, "byteOffset");
    size_t size = gltf_size(range, "byteLength");
    if (index >= gltf->buffers.count)
        return GLTF_DAMAGED(gltf, "bufferViews", view, "its buffer does not exist");
    const Bytes *buffer = &gltf->buffer_bytes[index];
    if (!buffer->bytes && !load_buffer(gltf, index))
        return false;
    if (offset + size > buffer->size)
        return GLTF_DAMAGED(gltf, "bufferViews", view, "it does not fit its buffer");
    *bytes = (Bytes){buffer->bytes + offset, size};
    return true;
}

// The library asserts what its arguments must be, so they are checked first.
static bool apply_filter(const char *filter, void *data, size_t count, size_t stride) {
    if (strcmp(filter, "OCTAHEDRAL") == 0 && (stride == 4 || stride == 8))
        meshopt_decodeFilterOct(data, count, stride);
    else if (strcmp(filter, "QUATERNION") == 0 && stride == 8)
        meshopt_decodeFilterQuat(data, count, stride);
    else if (strcmp(filter, "EXPONENTIAL") == 0)
        meshopt_decodeFilterExp(data, count, stride);
    else
        return strcmp(filter, "NONE") == 0;
    return true;
}

static bool decompress(Gltf *gltf, const cJSON *json, Bytes packed, Bytes *bytes) {
    const size_t best_ratio = 1024;
    size_t count = gltf_size(json, "count"), stride = gltf_size(json, "byteStride");
    if (!stride || stride > 256 || count * stride > best_ratio * packed.size)
        return false;
    const char *mode = gltf_string(json, "mode", "");
    const unsigned char *source = (const unsigned char *)packed.bytes;
    char *data = arena_alloc(&gltf->arena, count + 1, stride);
    *bytes = (Bytes){data, count * stride};
    if (strcmp(mode, "ATTRIBUTES") == 0)
        return stride % 4 == 0 &&
               meshopt_decodeVertexBuffer(data, count, stride, source, packed.size) == 0 &&
               apply_filter(gltf_string(json, "filter", "NONE"), data, count, stride);
    if (stride != 2 && stride != 4)
        return false;
    if (strcmp(mode, "TRIANGLES") == 0)
        return count % 3 == 0 &&
               meshopt_decodeIndexBuffer(data, count, stride, source, packed.size) == 0;
    return meshopt_decodeIndexSequence(data, count, stride, source, packed.size) == 0;
}

static bool load_view(Gltf *gltf, size_t index, Bytes *bytes) {
    const cJSON *view = gltf->views.items[index];
    const cJSON *newer = gltf_extension(view, "KHR_meshopt_compression");
    const cJSON *meshopt = newer ? newer : gltf_extension(view, "EXT_meshopt_compression");
    if (!meshopt)
        return read_range(gltf, index, view, bytes);
    Bytes packed;
    if (!read_range(gltf, index, meshopt, &packed))
        return false;
    if (decompress(gltf, meshopt, packed, bytes))
        return true;
    if (gltf_get(gltf_lookup(&gltf->buffers, view, "buffer"), "uri"))
        return read_range(gltf, index, view, bytes);
    if (newer)
        return IMPORT_FAIL(gltf->importer,
                           "bufferViews[%zu]: this system's meshoptimizer cannot decode its "
                           "KHR_meshopt_compression; export it with EXT_meshopt_compression",
                           index);
    return GLTF_DAMAGED(gltf, "bufferViews", index, "its meshopt data cannot be decoded");
}

bool gltf_read_view(Gltf *gltf, size_t index, Bytes *bytes) {
    if (index >= gltf->views.count)
        return GLTF_DAMAGED(gltf, "bufferViews", index, "it does not exist");
    *bytes = gltf->view_bytes[index];
    if (!bytes->bytes && !load_view(gltf, index, bytes))
        return false;
    gltf->view_bytes[index] = *bytes;
    return true;
}
