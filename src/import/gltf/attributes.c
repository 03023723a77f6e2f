#include "import/gltf/attributes.h"

#include <stdlib.h>

enum { POINTS, LINES, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN };

#define DAMAGED(attributes, what)                                                                  \
    GLTF_DAMAGED((attributes)->gltf, "meshes", (attributes)->mesh, what)

static const cJSON *draco_extension(const Attributes *attributes) {
    return gltf_extension(attributes->primitive, "KHR_draco_mesh_compression");
}

static bool read_stored(Attributes *attributes, const cJSON *set, const char *name,
                        Elements *elements) {
    Gltf *gltf = attributes->gltf;
    const cJSON *id = gltf_get(gltf_get(draco_extension(attributes), "attributes"), name);
    if (!id || !attributes->draco || set != gltf_get(attributes->primitive, "attributes"))
        return gltf_read_values(gltf, gltf_index(gltf_get(set, name)), elements);
    size_t count = draco_vertex_count(attributes->draco);
    size_t width = draco_attribute_width(attributes->draco, (uint32_t)gltf_index(id));
    float *values = arena_alloc(&attributes->arena, count * width, sizeof *values);
    *elements = (Elements){.count = count, .width = width, .values = values};
    return (width && draco_read_attribute(attributes->draco, (uint32_t)gltf_index(id),
                                          gltf_normalizer(gltf_lookup(&gltf->accessors, set, name)),
                                          values)) ||
           DAMAGED(attributes, "its Draco data lacks an attribute");
}

float *attributes_read(Attributes *attributes, const cJSON *set, const char *name, size_t width,
                       float fill) {
    Importer *importer = attributes->gltf->importer;
    Elements stored;
    if (!gltf_get(set, name) || importer->error->status != STATUS_OK ||
        !read_stored(attributes, set, name, &stored))
        return NULL;
    if (stored.count < attributes->stored_count) {
        importer_omit(importer, OMITTED_GEOMETRY,
                      "meshes[%zu]: its %s is left out, as it is too short; export it again",
                      attributes->mesh, name);
        return NULL;
    }
    float *values = arena_alloc(&attributes->arena, attributes->used.count, width * sizeof *values);
    float *out = values;
    ARRAY_EACH (const uint32_t, vertex, attributes->used)
        for (size_t k = 0; k < width; k++)
            *out++ = k < stored.width ? stored.values[*vertex * stored.width + k] : fill;
    return values;
}

static bool open_draco(Attributes *attributes, Elements *indices) {
    Bytes bytes;
    size_t view = gltf_index(gltf_get(draco_extension(attributes), "bufferView"));
    if (!gltf_read_view(attributes->gltf, view, &bytes))
        return false;
    if (!(attributes->draco = draco_decode(bytes.bytes, bytes.size)))
        return DAMAGED(attributes, "its Draco data cannot be decoded");
    attributes->stored_count = draco_vertex_count(attributes->draco);
    size_t count = draco_index_count(attributes->draco);
    uint32_t *corners = arena_alloc(&attributes->arena, count, sizeof *corners);
    draco_read_indices(attributes->draco, corners);
    *indices = (Elements){.count = count, .width = 1, .indices = count ? corners : NULL};
    return true;
}

static bool open_accessors(Attributes *attributes, Elements *indices) {
    const cJSON *position = gltf_follow(attributes->primitive, "attributes/POSITION");
    const cJSON *index = gltf_get(attributes->primitive, "indices");
    Elements positions;
    if (!gltf_read_values(attributes->gltf, gltf_index(position), &positions))
        return false;
    attributes->stored_count = positions.count;
    return !index || gltf_read_indices(attributes->gltf, gltf_index(index), indices);
}

// Lists the corners of separate points, lines or triangles, as places in the primitive's sequence.
static void assemble(size_t mode, uint32_t count, Indices *corners) {
    uint32_t group = mode == TRIANGLES ? 3 : mode == LINES ? 2 : mode == POINTS ? 1 : 0;
    for (uint32_t i = 0; group && i < count - count % group; i++)
        ARRAY_PUSH(*corners, i);
    for (uint32_t i = 0; (mode == LINE_STRIP || mode == LINE_LOOP) && i < count; i++) {
        if (mode == LINE_STRIP && i + 1 == count)
            break;
        ARRAY_PUSH(*corners, i);
        ARRAY_PUSH(*corners, (i + 1) % count);
    }
    for (uint32_t i = 2; mode >= TRIANGLE_STRIP && i < count; i++) {
        uint32_t odd = mode == TRIANGLE_STRIP ? i % 2 : 0;
        ARRAY_PUSH(*corners, mode == TRIANGLE_FAN ? 0 : i - 2);
        ARRAY_PUSH(*corners, i - 1 + odd);
        ARRAY_PUSH(*corners, i - odd);
    }
}

static void find_used(Attributes *attributes, Indices *corners) {
    if (corners->count >= attributes->stored_count) {
        for (uint32_t i = 0; i < attributes->stored_count; i++)
            ARRAY_PUSH(attributes->used, i);
        return;
    }
    Table places = {0};
    ARRAY_EACH (uint32_t, corner, *corners) {
        uint32_t place = table_intern(&places, *corner, (uint32_t)attributes->used.count);
        if (place == attributes->used.count)
            ARRAY_PUSH(attributes->used, *corner);
        *corner = place;
    }
    table_free(&places);
}

bool attributes_open(Attributes *attributes, SurfaceKind *kind, Indices *corners) {
    const cJSON *given = gltf_get(attributes->primitive, "mode");
    size_t mode = given ? gltf_index(given) : TRIANGLES;
    Elements indices = {0};
    if (mode > TRIANGLE_FAN)
        return DAMAGED(attributes, "a primitive's mode is unknown");
    if (!(draco_extension(attributes) ? open_draco : open_accessors)(attributes, &indices))
        return false;
    if (attributes->draco)
        mode = indices.count ? TRIANGLES : POINTS;
    *kind = mode == POINTS ? SURFACE_POINTS : mode < TRIANGLES ? SURFACE_LINES : SURFACE_TRIANGLES;
    assemble(mode, (uint32_t)(indices.indices ? indices.count : attributes->stored_count), corners);
    for (size_t i = 0; indices.indices && i < corners->count; i++)
        if ((corners->items[i] = indices.indices[corners->items[i]]) >= attributes->stored_count)
            return DAMAGED(attributes, "an index names a vertex that does not exist");
    find_used(attributes, corners);
    return true;
}

void attributes_close(Attributes *attributes) {
    draco_free(attributes->draco);
    arena_free(&attributes->arena);
    free(attributes->used.items);
}
