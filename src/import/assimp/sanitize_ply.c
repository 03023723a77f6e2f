// Assimp makes up whatever a PLY file that is cut short lacks, and rounds coordinates to floats as
// it reads them. So each number is read here first, and passed on in binary.
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "import/assimp/assimp.h"

typedef enum { INT8, UINT8, INT16, UINT16, INT32, UINT32, FLOAT32, FLOAT64, NO_TYPE } NumberType;

static const struct {
    const char *name, *alias;
    size_t size;
    double least, most;
} types[] = {
    {"char", "int8", 1, INT8_MIN, INT8_MAX},      {"uchar", "uint8", 1, 0, UINT8_MAX},
    {"short", "int16", 2, INT16_MIN, INT16_MAX},  {"ushort", "uint16", 2, 0, UINT16_MAX},
    {"int", "int32", 4, INT32_MIN, INT32_MAX},    {"uint", "uint32", 4, 0, UINT32_MAX},
    {"float", "float32", 4, -INFINITY, INFINITY}, {"double", "float64", 8, -INFINITY, INFINITY},
};

typedef struct {
    NumberType type, length_type; // the second is NO_TYPE unless it is a list
    int axis;                     // of a vertex's position, or MODEL_NONE
    bool corners;                 // it is a face's list of vertices
    bool harmonic;                // a channel of a Gaussian splat's colour
} Property;

typedef enum { VERTICES, FACES, STRIPS, OTHER } ElementKind;

static const char *const element_names[] = {"vertex", "face", "tristrips"};

typedef struct {
    ElementKind kind;
    size_t count;
    ARRAY(Property) properties;
    Text header, data; // as they are passed on
} Element;

typedef struct {
    char *at, *end;
    bool text, big_endian;
    bool damaged;
    bool has_splats, has_edges;
    ARRAY(Element) elements;
    // Assimp keeps uvs with the vertices, so where faces have their own, each corner gets a vertex.
    bool face_uvs;
    Indices corners;
} Ply;

static NumberType find_type(const char *name) {
    NumberType type = INT8;
    while (type < NO_TYPE && strcmp(name, types[type].name) != 0 &&
           strcmp(name, types[type].alias) != 0)
        type++;
    return type;
}

static void add_property(Ply *ply, char words[][64]) {
    Element *element = &ply->elements.items[ply->elements.count - 1];
    bool list = strcmp(words[1], "list") == 0;
    const char *name = words[list ? 4 : 2];
    bool position = element->kind == VERTICES && name[0] >= 'x' && name[0] <= 'z' && !name[1];
    Property property = {.type = find_type(words[list ? 3 : 1]),
                         .length_type = list ? find_type(words[2]) : NO_TYPE,
                         .axis = position && !list ? name[0] - 'x' : MODEL_NONE,
                         .corners = element->kind == FACES && list &&
                                    string_starts_with(name, "vertex_ind")};
    property.harmonic = element->kind == VERTICES && !list && string_starts_with(name, "f_dc_") &&
                        name[5] >= '0' && name[5] <= '2';
    ply->has_splats |= property.harmonic;
    if (property.harmonic)
        name = (const char *[]){"red", "green", "blue"}[name[5] - '0'];
    ply->damaged |= property.type == NO_TYPE || (list && property.length_type == NO_TYPE);
    ply->face_uvs |= element->kind == FACES && list && strcmp(name, "texcoord") == 0;
    ARRAY_PUSH(element->properties, property);
    if (list)
        text_printf(&element->header, "property list %s %s %s\n", words[2],
                    property.corners ? "uint" : words[3], name);
    else
        text_printf(&element->header, "property %s %s\n", position ? "float" : words[1], name);
}

// Each item starts with a zero byte of ours: were the first a line feed, Assimp would drop it.
static void add_element(Ply *ply, char words[][64]) {
    Element element = {.count = strtoul(words[2], NULL, 10)};
    while (element.kind < OTHER && strcmp(words[1], element_names[element.kind]) != 0)
        element.kind++;
    ply->has_edges |= element.count && strcmp(words[1], "edge") == 0;
    text_append(&element.header, "property uchar padding\n");
    ARRAY_PUSH(ply->elements, element);
}

static void read_header(Ply *ply, Text *header) {
    text_append(header, "ply\nformat binary_little_endian 1.0\n");
    for (char *end; (end = strchr(ply->at, '\n'));) {
        char *line = ply->at, words[5][64] = {{0}};
        *end = '\0';
        ply->at = end + 1;
        sscanf(line, "%63s %63s %63s %63s %63s", words[0], words[1], words[2], words[3], words[4]);
        if (strcmp(words[0], "format") == 0) {
            ply->text = strcmp(words[1], "ascii") == 0;
            ply->big_endian = strcmp(words[1], "binary_big_endian") == 0;
        } else if (strcmp(words[0], "element") == 0) {
            add_element(ply, words);
        } else if (strcmp(words[0], "property") == 0 && ply->elements.count) {
            add_property(ply, words);
        } else if (strcmp(words[1], "TextureFile") == 0) {
            text_printf(header, "%.*s\n", (int)strcspn(line, "\r"), line);
        } else if (strcmp(words[0], "end_header") == 0) {
            return;
        }
    }
    ply->damaged = true;
}

typedef union {
    char bytes[8];
    int8_t i8;
    uint8_t u8;
    int16_t i16;
    uint16_t u16;
    int32_t i32;
    uint32_t u32;
    float f32;
    double f64;
} Number;

static double read_number(Ply *ply, NumberType type) {
    if (ply->text) {
        char *start = ply->at;
        double value = strtod(start, &ply->at);
        if (*ply->at == ',' && isdigit((unsigned char)ply->at[1])) {
            *ply->at = '.';
            value = strtod(start, &ply->at);
        }
        ply->damaged |= ply->at == start;
        return value;
    }
    Number n = {0};
    size_t size = types[type].size;
    ply->damaged |= size > (size_t)(ply->end - ply->at);
    for (size_t i = 0; i < size && !ply->damaged; i++)
        n.bytes[ply->big_endian ? size - 1 - i : i] = *ply->at++;
    return (double[]){n.i8, n.u8, n.i16, n.u16, n.i32, n.u32, n.f32, n.f64}[type];
}

// Whole numbers of every size start with the same bytes, as the least significant come first.
static void write_number(Text *out, NumberType type, double value) {
    Number n = {.f64 = value};
    if (type == FLOAT32)
        n.f32 = (float)value;
    else if (type != FLOAT64)
        n.u32 = (uint32_t)(int64_t)fmin(fmax(value, types[type].least), types[type].most);
    text_append_bytes(out, n.bytes, types[type].size);
}

static void copy_number(Ply *ply, const Property *property, Text *out) {
    double value = read_number(ply, property->type);
    if (property->harmonic) // the constant spherical harmonic, about a middle grey
        value = fmin(fmax(0.5 + value / (2 * sqrt(M_PI)), 0), 1);
    if (property->corners && ply->face_uvs) {
        ARRAY_PUSH(ply->corners, (uint32_t)fmin(fmax(value, 0), UINT32_MAX));
        value = (double)ply->corners.count - 1;
    }
    write_number(out, property->corners ? UINT32 : property->type, value);
}

// Returns the position, if it is a vertex.
static Double3 copy_item(Ply *ply, const Element *element, Double3 shift, Text *out) {
    double position[3] = {0}, shifts[3] = {shift.x, shift.y, shift.z};
    write_number(out, UINT8, 0);
    ARRAY_EACH (const Property, property, element->properties) {
        if (property->axis != MODEL_NONE) {
            position[property->axis] = read_number(ply, property->type) - shifts[property->axis];
            write_number(out, FLOAT32, position[property->axis]);
            continue;
        }
        double length = 1;
        if (property->length_type != NO_TYPE) {
            // Some scripts declare a list for their vertices and never write it.
            bool unwritten = ply->text && element->kind == VERTICES &&
                             property > element->properties.items &&
                             strchr("\n", ply->at[strspn(ply->at, " \t")]);
            length = unwritten ? 0 : read_number(ply, property->length_type);
            write_number(out, property->length_type, length);
        }
        for (size_t i = 0; (double)i < length && !ply->damaged; i++)
            copy_number(ply, property, out);
    }
    if (ply->text)
        ply->at += strcspn(ply->at, "\n");
    return (Double3){position[0], position[1], position[2]};
}

static Double3 choose_shift(Ply ahead, const Element *vertices) {
    Text unused = {0};
    Double3 first = copy_item(&ahead, vertices, (Double3){0}, &unused);
    Double3 second = copy_item(&ahead, vertices, (Double3){0}, &unused);
    text_free(&unused);
    return importer_choose_shift(first, second);
}

static void unshare_vertices(Ply *ply, Element *vertices) {
    size_t size = vertices->count ? vertices->data.count / vertices->count : 0;
    Text data = {0};
    ARRAY_EACH (const uint32_t, vertex, ply->corners) {
        ply->damaged |= *vertex >= vertices->count;
        if (!ply->damaged)
            text_append_bytes(&data, vertices->data.items + *vertex * size, size);
    }
    text_free(&vertices->data);
    vertices->data = data;
    vertices->count = ply->corners.count;
}

// Assimp loses its place in an element of any other kind. This frees them all.
static void write_elements(Ply *ply, Text *out) {
    ARRAY_EACH (Element, element, ply->elements) {
        if (element->kind == VERTICES && ply->face_uvs)
            unshare_vertices(ply, element);
        if (element->kind != OTHER && element->count)
            text_printf(out, "element %s %zu\n%s", element_names[element->kind], element->count,
                        text_string(&element->header));
    }
    text_append(out, "end_header\n");
    ARRAY_EACH (Element, element, ply->elements) {
        if (element->kind != OTHER)
            text_append_bytes(out, text_string(&element->data), element->data.count);
        text_free(&element->header);
        text_free(&element->data);
        free(element->properties.items);
    }
    free(ply->elements.items);
    free(ply->corners.items);
}

bool assimp_sanitize_ply(Assimp *assimp, Text *bytes) {
    Ply ply = {.at = bytes->items, .end = bytes->items + bytes->count};
    Text out = {0};
    read_header(&ply, &out);
    ARRAY_EACH (Element, element, ply.elements) {
        if (element->kind == VERTICES && !ply.damaged)
            assimp->shift = choose_shift(ply, element);
        for (size_t i = 0; i < element->count && element->properties.count && !ply.damaged; i++)
            copy_item(&ply, element, assimp->shift, &element->data);
    }
    if (ply.has_splats)
        importer_omit(assimp->importer, OMITTED_GEOMETRY,
                      "its Gaussian splats are drawn as plain points; use a splat viewer to see "
                      "their shapes");
    if (ply.has_edges)
        importer_omit(assimp->importer, OMITTED_GEOMETRY,
                      "its edges are not drawn; export them as the lines of a glTF file");
    text_free(bytes);
    write_elements(&ply, &out);
    *bytes = out;
    return !ply.damaged || IMPORT_FAIL(assimp->importer,
                                       "the file is damaged or cut short; copy or export it again");
}
