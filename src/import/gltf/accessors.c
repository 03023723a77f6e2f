// Accessors, which give the bytes of a view a type.
#include <string.h>

#include "import/gltf/document.h"

enum { BYTE = 5120, UNSIGNED_BYTE, SHORT, UNSIGNED_SHORT, INT, UNSIGNED_INT, FLOAT };

// Elements in a view.
typedef struct {
    size_t type, width, count;
    const char *bytes;
    size_t stride;
} Run;

static size_t component_size(size_t type) {
    return type <= UNSIGNED_BYTE ? 1 : type <= UNSIGNED_SHORT ? 2 : 4;
}

// `source` has a "bufferView" and a "byteOffset".
static bool locate_run(Gltf *gltf, size_t accessor, const cJSON *source, Run *run) {
    size_t view = gltf_index(gltf_get(source, "bufferView"));
    size_t offset = gltf_size(source, "byteOffset");
    size_t element = component_size(run->type) * run->width;
    Bytes bytes;
    if (!gltf_read_view(gltf, view, &bytes))
        return false;
    size_t stride = gltf_size(gltf->views.items[view], "byteStride");
    run->stride = stride ? stride : element;
    if (run->stride > 1 << 16 || offset > bytes.size ||
        (run->count && offset + (run->count - 1) * run->stride + element > bytes.size))
        return GLTF_DAMAGED(gltf, "accessors", accessor, "it does not fit its view");
    run->bytes = bytes.bytes + offset;
    return true;
}

static double run_number(const Run *run, size_t element, size_t component) {
    const char *at = run->bytes + element * run->stride + component * component_size(run->type);
#define READ(Type) (*(Type *)memcpy(&(Type){0}, at, sizeof(Type)))
    switch (run->type) {
    case BYTE:
        return READ(int8_t);
    case UNSIGNED_BYTE:
        return READ(uint8_t);
    case SHORT:
        return READ(int16_t);
    case UNSIGNED_SHORT:
        return READ(uint16_t);
    case INT:
        return READ(int32_t);
    case UNSIGNED_INT:
        return READ(uint32_t);
    default:
        return READ(float);
    }
}

float gltf_normalizer(const cJSON *accessor) {
    static const float largest[] = {INT8_MAX, UINT8_MAX, INT16_MAX, UINT16_MAX, 0x1p31f, 0x1p32f};
    size_t type = gltf_size(accessor, "componentType");
    bool whole = type >= BYTE && type < FLOAT;
    return whole && cJSON_IsTrue(gltf_get(accessor, "normalized")) ? largest[type - BYTE] : 1;
}

typedef struct {
    void *numbers;
    bool whole; // they are uint32_t, not float
    float normalizer;
} Destination;

static void copy_element(const Run *run, size_t from, Destination out, size_t to) {
    for (size_t k = 0; k < run->width; k++) {
        double number = run_number(run, from, k);
        if (out.whole)
            ((uint32_t *)out.numbers)[to * run->width + k] =
                (uint32_t)fmin(fmax(number, 0), UINT32_MAX);
        else
            ((float *)out.numbers)[to * run->width + k] =
                out.normalizer > 1 ? maxf((float)number / out.normalizer, -1) : (float)number;
    }
}

static bool apply_sparse(Gltf *gltf, size_t accessor, const Run *dense, Destination out) {
    const cJSON *sparse = gltf_get(gltf->accessors.items[accessor], "sparse");
    const cJSON *indices = gltf_get(sparse, "indices");
    Run changes = *dense, places = {.type = gltf_size(indices, "componentType"), .width = 1};
    changes.count = places.count = gltf_size(sparse, "count");
    if (!changes.count)
        return true;
    if (places.type < BYTE || places.type > FLOAT)
        return GLTF_DAMAGED(gltf, "accessors", accessor, "its sparse indices have no type");
    if (!locate_run(gltf, accessor, indices, &places) ||
        !locate_run(gltf, accessor, gltf_get(sparse, "values"), &changes))
        return false;
    for (size_t i = 0; i < changes.count; i++) {
        double place = run_number(&places, i, 0);
        if (!(place >= 0 && place < (double)dense->count))
            return GLTF_DAMAGED(gltf, "accessors", accessor, "a sparse index is out of range");
        copy_element(&changes, i, out, (size_t)place);
    }
    return true;
}

static size_t width_of(const char *type) {
    static const char *const types[] = {[1] = "SCALAR", "VEC2", "VEC3", "VEC4", [16] = "MAT4"};
    for (size_t width = 0; width < COUNT_OF(types); width++)
        if (types[width] && strcmp(type, types[width]) == 0)
            return width;
    return 0;
}

static bool decode(Gltf *gltf, size_t index, bool whole, Elements *elements) {
    const cJSON *accessor = gltf->accessors.items[index];
    Run run = {.type = gltf_size(accessor, "componentType"),
               .width = width_of(gltf_string(accessor, "type", "")),
               .count = gltf_size(accessor, "count")};
    if (run.type < BYTE || run.type > FLOAT || !run.width)
        return GLTF_DAMAGED(gltf, "accessors", index, "its type is unknown");
    // Without a view it is all zeros, and only the size of the files limits its count.
    if (gltf_get(accessor, "bufferView") && !locate_run(gltf, index, accessor, &run))
        return false;
    if (!run.bytes && run.count > (1 << 16) + 16 * gltf->bytes_read)
        return GLTF_DAMAGED(gltf, "accessors", index, "it has a large count and no data");
    void *numbers = arena_alloc(&gltf->arena, run.count * run.width, sizeof(float));
    Destination out = {numbers, whole, gltf_normalizer(accessor)};
    for (size_t i = 0; run.bytes && i < run.count; i++)
        copy_element(&run, i, out, i);
    *elements = (Elements){run.count, run.width, whole ? elements->values : numbers,
                           whole ? numbers : elements->indices};
    return apply_sparse(gltf, index, &run, out);
}

static bool read_elements(Gltf *gltf, size_t accessor, bool whole, Elements *elements) {
    if (accessor >= gltf->accessors.count)
        return GLTF_DAMAGED(gltf, "accessors", accessor, "it does not exist");
    Elements *kept = &gltf->elements[accessor];
    if ((whole ? !kept->indices : !kept->values) && !decode(gltf, accessor, whole, kept))
        return false;
    *elements = *kept;
    return true;
}

bool gltf_read_values(Gltf *gltf, size_t accessor, Elements *elements) {
    return read_elements(gltf, accessor, false, elements);
}

bool gltf_read_indices(Gltf *gltf, size_t accessor, Elements *elements) {
    return read_elements(gltf, accessor, true, elements);
}
