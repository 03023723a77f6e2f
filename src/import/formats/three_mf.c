// 3MF with its materials and production extensions, which slicers use to keep objects in parts of
// their own.
#include <stdlib.h>

#include "import/common/files.h"
#include "import/common/primitive.h"
#include "import/formats/formats.h"
#include "import/formats/three_mf_document.h"

enum { MAX_DEPTH = 64, MAX_NODES = 1000000 };
// The materials that every model starts with; textures add their own.
enum { PLAIN, COLORED };

// What a corner looks like.
typedef struct {
    int material;
    vec4s color;
    vec2s uv;
} Paint;

// The triangles of an object that have one material, each with corners of its own.
typedef struct {
    int material;
    ARRAY(vec3s) positions;
    ARRAY(vec4s) colors;
    ARRAY(vec2s) uvs;
} Batch;

static ModelMaterial white_material(const char *name) {
    ModelMaterial material = model_plain_material();
    text_append(&material.name, name);
    material.double_sided = true;
    material.alpha_mode = MODEL_OPAQUE;
    return material;
}

static int texture_material(ThreeMf *document, Resource *texture) {
    Model *model = document->package.importer->model;
    if (!texture->surfaces.count) {
        Text bytes = {0};
        package_read(&document->package, texture->picture, &bytes);
        ModelMaterial material = white_material("texture");
        material.maps[MODEL_SLOT_COLOR] = (ModelMap){
            .used = true,
            .image = model_embed_image(model, texture->picture, bytes.items, bytes.count),
            .wrap = {texture->wrap[0], texture->wrap[1]},
            .transform.scale = {{1, 1}}};
        text_free(&bytes);
        ARRAY_PUSH(texture->surfaces, (uint32_t)model->materials.count);
        ARRAY_PUSH(model->materials, material);
    }
    return (int)texture->surfaces.items[0];
}

// Lays one property over what the corner has. A print is opaque, so alpha only mixes layers.
static void apply(ThreeMf *document, const Resource *group, uint32_t entry, Paint *paint) {
    if (!group || entry >= group->values.count)
        return;
    vec4s value = group->values.items[entry];
    Resource *texture = three_mf_find(document, group->part, group->group);
    if (paint->material > COLORED || (paint->material == COLORED && group->kind == RESOURCE_UVS))
        importer_omit(
            document->package.importer, OMITTED_LOOK,
            "of layers that include a texture only the top one is drawn; bake them into one");
    if (group->kind == RESOURCE_UVS && texture && texture->kind == RESOURCE_TEXTURE) {
        *paint =
            (Paint){texture_material(document, texture), glms_vec4_one(), {{value.x, value.y}}};
    } else if (group->kind == RESOURCE_COLORS) {
        value = glms_vec4_lerp(paint->color, value, paint->material == COLORED ? value.w : 1);
        *paint = (Paint){.material = COLORED, .color = glms_vec4(glms_vec3(value), 1)};
    }
}

static Paint paint_of(ThreeMf *document, const Resource *group, uint32_t entry) {
    Paint paint = {.color = glms_vec4_one()};
    if (!group || group->kind != RESOURCE_LAYERS) {
        apply(document, group, entry, &paint);
        return paint;
    }
    size_t count = group->layers.count, first = entry * count;
    for (size_t i = 0; i < count && first + i < group->entries.count; i++)
        apply(document, three_mf_find(document, group->part, group->layers.items[i]),
              group->entries.items[first + i], &paint);
    return paint;
}

static void add_batch(Importer *importer, Resource *object, Batch *batch) {
    Primitive primitive = {.material = batch->material,
                           .soup = {.vertex_count = batch->positions.count,
                                    .positions = batch->positions.items,
                                    .colors = (const float *)batch->colors.items,
                                    .uvs = {batch->uvs.items},
                                    .trust_winding = true,
                                    .crease = importer->request->crease}};
    for (uint32_t corner = 0; corner < batch->positions.count; corner++)
        ARRAY_PUSH(primitive.soup.corners, corner);
    ARRAY_PUSH(object->surfaces, (uint32_t)importer_add_primitive(importer, &primitive));
    free(batch->positions.items);
    free(batch->colors.items);
    free(batch->uvs.items);
}

static void add_triangles(ThreeMf *document, Resource *object) {
    ARRAY(Batch) batches = {0};
    ARRAY_EACH (const ThreeMfTriangle, triangle, object->triangles) {
        const Resource *group = three_mf_find(document, object->part, triangle->group);
        Paint first = paint_of(document, group, triangle->entries[0]);
        size_t index = 0;
        while (index < batches.count && batches.items[index].material != first.material)
            index++;
        if (index == batches.count)
            ARRAY_PUSH(batches, (Batch){.material = first.material});
        Batch *batch = &batches.items[index];
        for (size_t k = 0; k < 3; k++) {
            Paint paint = k ? paint_of(document, group, triangle->entries[k]) : first;
            ARRAY_PUSH(batch->positions, object->positions.items[triangle->corners[k]]);
            if (batch->material == COLORED)
                ARRAY_PUSH(batch->colors, paint.color);
            if (batch->material > COLORED)
                ARRAY_PUSH(batch->uvs, paint.uv);
        }
    }
    ARRAY_EACH (Batch, batch, batches)
        add_batch(document->package.importer, object, batch);
    free(batches.items);
}

static void add_beams(Importer *importer, Resource *object) {
    Primitive primitive = {.kind = SURFACE_LINES,
                           .soup = {.vertex_count = object->positions.count,
                                    .positions = object->positions.items,
                                    .corners = object->beams}};
    object->beams = (Indices){0};
    ARRAY_PUSH(object->surfaces, (uint32_t)importer_add_primitive(importer, &primitive));
    importer_omit(importer, OMITTED_GEOMETRY,
                  "its beams are drawn as lines, without their radii and clipping; set "
                  "\"line_width\", or export it as a plain mesh");
}

static bool convert(ThreeMf *document, Resource *object) {
    bool sound = true;
    ARRAY_EACH (const ThreeMfTriangle, triangle, object->triangles)
        for (size_t k = 0; k < 3; k++)
            sound &= triangle->corners[k] < object->positions.count;
    ARRAY_EACH (const uint32_t, end, object->beams)
        sound &= *end < object->positions.count;
    if (!sound)
        return IMPORT_FAIL(
            document->package.importer,
            "%.200s: a face names a vertex that the file does not have; export it again",
            object->part);
    add_triangles(document, object);
    if (object->beams.count)
        add_beams(document->package.importer, object);
    return object->converted = true;
}

static bool place(ThreeMf *document, const ThreeMfLink *link, int parent, int depth) {
    Importer *importer = document->package.importer;
    Resource *object = three_mf_find(document, link->part, link->id);
    if (!object || object->kind != RESOURCE_OBJECT)
        return IMPORT_FAIL(importer, "%.200s: it has no object %u; export it again", link->part,
                           link->id);
    if (depth > MAX_DEPTH || importer->model->nodes.count > MAX_NODES)
        return IMPORT_FAIL(importer,
                           "its components contain themselves, or are more than the limit "
                           "of %d; export it again",
                           MAX_NODES);
    if (object->auxiliary && depth) {
        importer_omit(importer, OMITTED_GEOMETRY,
                      "its modifiers and negative parts are neither drawn nor applied; export it "
                      "as a plain mesh");
        return true;
    }
    bool ok = object->converted || convert(document, object);
    int node = importer_add_node(importer, parent, link->transform);
    ARRAY_EACH (const uint32_t, surface, object->surfaces)
        ARRAY_PUSH(importer->model->instances, (ModelInstance){node, (int)*surface});
    ARRAY_EACH (const ThreeMfLink, component, object->components)
        ok = ok && place(document, component, node, depth + 1);
    return ok;
}

bool three_mf_import(Importer *importer, const Text *file) {
    ThreeMf document = {0};
    bool ok = three_mf_read(&document, importer, file);
    double unit = document.unit;
    importer_add_root(importer, UP_Z, (Double3){0});
    int scaled = importer_add_node(importer, 0, (Affine){.x.x = unit, .y.y = unit, .z.z = unit});
    ARRAY_PUSH(importer->model->materials, model_absent_material());
    ARRAY_PUSH(importer->model->materials, white_material("colors"));
    ARRAY_EACH (const ThreeMfLink, item, document.build)
        ok = ok && place(&document, item, scaled, 0);
    three_mf_free(&document);
    return ok;
}
