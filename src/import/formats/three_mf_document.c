#include "import/formats/three_mf_document.h"

#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "base/srgb.h"

typedef struct {
    ThreeMf *document;
    const char *part;
    bool is_root;
    Resource *open; // the last that has started
} PartReader;

static uint64_t key_of(const char *part, uint32_t id) {
    return HASH_VALUE(hash_string(0, part + (*part == '/')), id);
}

Resource *three_mf_find(const ThreeMf *document, const char *part, uint32_t id) {
    uint32_t index = table_lookup(&document->by_id, key_of(part, id));
    return index == TABLE_NONE ? NULL : document->resources.items[index];
}

static const char *text_of(const char **attributes, const char *name) {
    const char *value = xml_attribute(attributes, name);
    return value ? value : "";
}

static uint32_t id_of(const char **attributes, const char *name, uint32_t fallback) {
    const char *value = text_of(attributes, name);
    return *value ? (uint32_t)strtoul(value, NULL, 10) : fallback;
}

static float number_of(const char **attributes, const char *name) {
    return strtof(text_of(attributes, name), NULL);
}

static void append_ids(Indices *ids, const char *text) {
    char *end;
    for (unsigned long id = strtoul(text, &end, 10); end != text;
         id = strtoul(text = end, &end, 10))
        ARRAY_PUSH(*ids, (uint32_t)id);
}

// "#RRGGBB", in sRGB. An alpha may follow, which says how it lies on the layer below.
static vec4s parse_color(const char *text) {
    unsigned long bytes = strtoul(text + (*text == '#'), NULL, 16);
    bytes = strlen(text) > strlen("#RRGGBB") ? bytes : bytes << 8 | 255;
    vec4s color = {.w = (float)(bytes & 255) / 255};
    for (int k = 0; k < 3; k++)
        color.raw[k] = srgb_to_linear((float)(bytes >> (24 - 8 * k) & 255) / 255);
    return color;
}

static ThreeMfLink read_link(PartReader *reader, const char **attributes) {
    double m[12] = {[0] = 1, [4] = 1, [8] = 1};
    const char *text = text_of(attributes, "transform"), *path = text_of(attributes, "path");
    char *end;
    for (size_t i = 0; *text && i < COUNT_OF(m); i++, text = end)
        m[i] = strtod(text, &end);
    return (ThreeMfLink){
        *path ? arena_strdup(&reader->document->arena, path) : reader->part,
        id_of(attributes, "objectid", NO_ID),
        {{m[0], m[1], m[2]}, {m[3], m[4], m[5]}, {m[6], m[7], m[8]}, {m[9], m[10], m[11]}}};
}

static ModelWrap read_wrap(const char *style) {
    return strcmp(style, "mirror") == 0            ? MODEL_WRAP_MIRROR
           : !*style || strcmp(style, "wrap") == 0 ? MODEL_WRAP_REPEAT
                                                   : MODEL_WRAP_CLAMP;
}

static void start_resource(PartReader *reader, ResourceKind kind, const char **attributes) {
    ThreeMf *document = reader->document;
    Resource *resource = reader->open = arena_alloc(&document->arena, 1, sizeof *resource);
    *resource =
        (Resource){.kind = kind,
                   .part = reader->part,
                   .group = id_of(attributes, "pid",
                                  id_of(attributes, "texid", id_of(attributes, "matid", NO_ID))),
                   .entry = id_of(attributes, "pindex", 0),
                   .auxiliary = strcmp(text_of(attributes, "type"), "other") == 0,
                   .picture = arena_strdup(&document->arena, text_of(attributes, "path")),
                   .wrap = {read_wrap(text_of(attributes, "tilestyleu")),
                            read_wrap(text_of(attributes, "tilestylev"))}};
    append_ids(&resource->layers,
               text_of(attributes, kind == RESOURCE_LAYERS ? "pids" : "matindices"));
    table_intern(&document->by_id, key_of(reader->part, id_of(attributes, "id", NO_ID)),
                 (uint32_t)document->resources.count);
    ARRAY_PUSH(document->resources, resource);
}

static void read_triangle(PartReader *reader, const char **attributes) {
    Resource *object = reader->open;
    uint32_t first = id_of(attributes, "p1", object->entry);
    ARRAY_PUSH(
        object->triangles,
        (ThreeMfTriangle){{id_of(attributes, "v1", NO_ID), id_of(attributes, "v2", NO_ID),
                           id_of(attributes, "v3", NO_ID)},
                          id_of(attributes, "pid", object->group),
                          {first, id_of(attributes, "p2", first), id_of(attributes, "p3", first)}});
    if (xml_attribute(attributes, "paint_color") || xml_attribute(attributes, "mmu_segmentation"))
        importer_omit(reader->document->package.importer, OMITTED_LOOK,
                      "the colours that a slicer painted on it are not drawn, as they are no part "
                      "of 3MF; export it with standard colours");
}

// A composite shows as the mean of its base materials, by their shares.
static vec4s read_composite(const PartReader *reader, const char *shares) {
    const Resource *bases = three_mf_find(reader->document, reader->part, reader->open->group);
    vec4s sum = {0};
    ARRAY_EACH (const uint32_t, entry, reader->open->layers) {
        char *end;
        float share = strtof(shares, &end);
        shares = end;
        if (bases && *entry < bases->values.count)
            sum =
                glms_vec4_muladds(glms_vec4(glms_vec3(bases->values.items[*entry]), 1), share, sum);
    }
    return sum.w > 0 ? glms_vec4_divs(sum, sum.w) : glms_vec4_one();
}

static void read_layer_entry(Resource *layers, const char *entries) {
    size_t end = layers->entries.count + layers->layers.count;
    append_ids(&layers->entries, entries);
    while (layers->entries.count < end)
        ARRAY_PUSH(layers->entries, 0);
    layers->entries.count = end;
}

static void read_member(PartReader *reader, const char *element, const char **attributes) {
    Resource *open = reader->open;
    if (strcmp(element, "vertex") == 0 && xml_attribute(attributes, "z")) {
        ARRAY_PUSH(open->positions, v3(number_of(attributes, "x"), number_of(attributes, "y"),
                                       number_of(attributes, "z")));
    } else if (strcmp(element, "triangle") == 0) {
        read_triangle(reader, attributes);
    } else if (strcmp(element, "beam") == 0) {
        ARRAY_PUSH(open->beams, id_of(attributes, "v1", NO_ID));
        ARRAY_PUSH(open->beams, id_of(attributes, "v2", NO_ID));
    } else if (strcmp(element, "component") == 0) {
        ARRAY_PUSH(open->components, read_link(reader, attributes));
    } else if (strcmp(element, "base") == 0 || strcmp(element, "color") == 0) {
        ARRAY_PUSH(open->values,
                   parse_color(text_of(attributes, *element == 'b' ? "displaycolor" : "color")));
    } else if (strcmp(element, "composite") == 0) {
        vec4s color = read_composite(reader, text_of(attributes, "values"));
        ARRAY_PUSH(open->values, color);
    } else if (strcmp(element, "tex2coord") == 0) {
        ARRAY_PUSH(open->values, (vec4s){{number_of(attributes, "u"), number_of(attributes, "v")}});
    } else if (strcmp(element, "multi") == 0) {
        read_layer_entry(open, text_of(attributes, "pindices"));
    }
}

static double unit_length(const char *name) {
    static const struct {
        const char *name;
        double metres;
    } units[] = {
        {"micron", 1e-6}, {"centimeter", 0.01}, {"inch", 0.0254}, {"foot", 0.3048}, {"meter", 1}};
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (strcmp(name, units[i].name) == 0)
            return units[i].metres;
    return 0.001;
}

static bool visit_model(void *context, const char *element, const char **attributes) {
    static const struct {
        const char *element;
        ResourceKind kind;
    } resources[] = {{"object", RESOURCE_OBJECT},         {"basematerials", RESOURCE_COLORS},
                     {"colorgroup", RESOURCE_COLORS},     {"compositematerials", RESOURCE_COLORS},
                     {"texture2d", RESOURCE_TEXTURE},     {"texture2dgroup", RESOURCE_UVS},
                     {"multiproperties", RESOURCE_LAYERS}};
    static const char *const not_drawn[] = {"booleanshape", "displacementmesh", "levelset",
                                            "volumedata"};
    PartReader *reader = context;
    ThreeMf *document = reader->document;
    if (reader->open)
        read_member(reader, element, attributes);
    if (strcmp(element, "vertex") == 0 || strcmp(element, "triangle") == 0)
        return true;
    for (size_t i = 0; i < COUNT_OF(resources); i++)
        if (strcmp(element, resources[i].element) == 0)
            start_resource(reader, resources[i].kind, attributes);
    for (size_t i = 0; i < COUNT_OF(not_drawn); i++)
        if (strcmp(element, not_drawn[i]) == 0)
            importer_omit(document->package.importer, OMITTED_GEOMETRY,
                          "its <%s> is not drawn; export it as a plain mesh", element);
    if (strcmp(text_of(attributes, "meshresolution"), "lowres") == 0)
        importer_omit(document->package.importer, OMITTED_GEOMETRY,
                      "its slices are not drawn, only the rough mesh that stands for them; export "
                      "it with its full mesh");
    if (strstr(element, "displayproperties"))
        importer_omit(document->package.importer, OMITTED_LOOK,
                      "its <%s> are not drawn, only its colours; export it as glTF", element);
    if (reader->is_root && strcmp(element, "model") == 0)
        document->unit = unit_length(text_of(attributes, "unit"));
    if (reader->is_root && strcmp(element, "item") == 0)
        ARRAY_PUSH(document->build, read_link(reader, attributes));
    return true;
}

static bool visit_relationship(void *context, const char *element, const char **attributes) {
    PartReader *reader = context;
    if (strcmp(element, "Relationship") == 0 &&
        string_ends_with(text_of(attributes, "Type"), "/3dmodel"))
        reader->part = arena_strdup(&reader->document->arena, text_of(attributes, "Target"));
    return true;
}

static bool read_part(ThreeMf *document, const char *part) {
    uint32_t fresh = (uint32_t)document->parts_read.count;
    PartReader reader = {.document = document, .part = part, .is_root = !fresh};
    return table_intern(&document->parts_read, key_of(part, 0), fresh) != fresh ||
           package_visit_xml(&document->package, part, visit_model, &reader);
}

bool three_mf_read(ThreeMf *document, Importer *importer, const Text *file) {
    PartReader root = {.document = document, .part = "/3D/3dmodel.model"};
    Text relationships = {0};
    bool ok = package_open(&document->package, importer, file) &&
              (!package_read(&document->package, "_rels/.rels", &relationships) ||
               package_visit_xml(&document->package, "_rels/.rels", visit_relationship, &root)) &&
              read_part(document, root.part);
    text_free(&relationships);
    ARRAY_EACH (const ThreeMfLink, item, document->build)
        ok = ok && read_part(document, item->part);
    for (size_t i = 0; i < document->resources.count; i++) {
        const Resource *resource = document->resources.items[i];
        ARRAY_EACH (const ThreeMfLink, component, resource->components)
            ok = ok && read_part(document, component->part);
    }
    return ok;
}

void three_mf_free(ThreeMf *document) {
    ARRAY_EACH (Resource *, each, document->resources) {
        void *arrays[] = {(*each)->positions.items,  (*each)->triangles.items,
                          (*each)->beams.items,      (*each)->values.items,
                          (*each)->components.items, (*each)->layers.items,
                          (*each)->entries.items,    (*each)->surfaces.items};
        for (size_t i = 0; i < COUNT_OF(arrays); i++)
            free(arrays[i]);
    }
    free(document->resources.items);
    free(document->build.items);
    table_free(&document->by_id);
    table_free(&document->parts_read);
    arena_free(&document->arena);
}
