// Geomview's OFF: a keyword, three counts, a line for each vertex and a line for each face.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/decode.h"
#include "base/srgb.h"
#include "import/common/polygon.h"
#include "import/common/primitive.h"
#include "import/formats/formats.h"

typedef struct {
    Importer *importer;
    char *rest; // of the text
    size_t line;
    ARRAY(double) numbers; // of the present line

    bool has_normals, has_colors; // at the vertices
    Double3 shift;
    ARRAY(vec3s) positions, normals;
    ARRAY(vec4s) colors;
    Indices corners;
} Off;

static const vec4s uncolored = {{0.32f, 0.32f, 0.32f, 1}};

// Reads the next line that has any numbers; false at the end.
static bool next_numbers(Off *off) {
    for (off->numbers.count = 0; !off->numbers.count && off->rest; off->line++) {
        char *at = strsep(&off->rest, "\n"), *end;
        at[strcspn(at, "#")] = '\0';
        for (char *comma = at; (comma = strchr(comma, ','));)
            *comma = isdigit((unsigned char)comma[1]) ? '.' : ' ';
        for (double number = strtod(at, &end); end != at; number = strtod(at = end, &end))
            ARRAY_PUSH(off->numbers, number);
    }
    return off->numbers.count;
}

static bool damaged(Off *off, const char *expected) {
    return IMPORT_FAIL(
        off->importer,
        "line %zu: expected %s, so the file is damaged or cut short; export it again", off->line,
        expected);
}

// Channels run to 1 or to 255. Alpha is left out: files disagree on which end is clear.
static vec4s read_color(const double *channels) {
    bool bytes = fmax(channels[0], fmax(channels[1], channels[2])) > 1;
    vec4s color = {.w = 1};
    for (size_t k = 0; k < 3; k++)
        color.raw[k] = srgb_to_linear(clampf((float)channels[k] / (bytes ? 255.0f : 1.0f), 0, 1));
    return color;
}

// The keyword is optional, and may run into the first count, as in ModelNet's files.
static bool read_keyword(Off *off) {
    while (*(off->rest += strspn(off->rest, " \t\n")) == '#')
        off->rest += strcspn(off->rest, "\n");
    char *word = off->rest, *end = word + strspn(word, "STCN4n");
    if (!string_starts_with(end, "OFF"))
        return isdigit((unsigned char)*word) || damaged(off, "\"OFF\"");
    off->has_colors = memchr(word, 'C', (size_t)(end - word));
    off->has_normals = memchr(word, 'N', (size_t)(end - word));
    off->rest = end + strlen("OFF");
    if (strcspn(word, "4n") < (size_t)(end - word) || string_starts_with(off->rest, " BINARY"))
        return IMPORT_FAIL(off->importer, "only OFF in text and in three dimensions is read; "
                                          "convert it to PLY with MeshLab");
    return true;
}

static bool read_vertices(Off *off, double count) {
    size_t color_at = off->has_normals ? 6 : 3;
    ARRAY(Double3) points = {0};
    while ((double)points.count < count && next_numbers(off) && off->numbers.count >= color_at) {
        const double *n = off->numbers.items;
        ARRAY_PUSH(points, (Double3){n[0], n[1], n[2]});
        if (off->has_normals)
            ARRAY_PUSH(off->normals, d3_narrow((Double3){n[3], n[4], n[5]}));
        bool colored = off->has_colors && off->numbers.count >= color_at + 3;
        ARRAY_PUSH(off->colors, colored ? read_color(n + color_at) : uncolored);
    }
    if (points.count > 1)
        off->shift = importer_choose_shift(points.items[0], points.items[1]);
    ARRAY_EACH (const Double3, point, points)
        ARRAY_PUSH(off->positions, d3_narrow(d3_sub(*point, off->shift)));
    free(points.items);
    return (double)points.count >= count || damaged(off, "a vertex");
}

// A face with a colour of its own gets vertices of its own.
static uint32_t painted_copy(Off *off, uint32_t vertex, vec4s color) {
    vec3s position = off->positions.items[vertex];
    ARRAY_PUSH(off->positions, position);
    if (off->has_normals) {
        vec3s normal = off->normals.items[vertex];
        ARRAY_PUSH(off->normals, normal);
    }
    ARRAY_PUSH(off->colors, color);
    off->has_colors = true;
    return (uint32_t)off->positions.count - 1;
}

static bool read_face(Off *off, size_t vertex_count, Indices *face) {
    if (!next_numbers(off) || !(off->numbers.items[0] >= 0) ||
        off->numbers.items[0] >= (double)off->numbers.count)
        return damaged(off, "a face");
    size_t sides = (size_t)off->numbers.items[0];
    const double *indices = off->numbers.items + 1;
    bool colored = off->numbers.count >= 1 + sides + 3;
    for (face->count = 0; face->count < sides;) {
        double index = indices[face->count];
        if (!(index >= 0 && index < (double)vertex_count))
            return damaged(off, "the number of a vertex");
        uint32_t vertex = (uint32_t)index;
        ARRAY_PUSH(*face,
                   colored ? painted_copy(off, vertex, read_color(indices + sides)) : vertex);
    }
    if (sides < 3) {
        importer_omit(off->importer, OMITTED_GEOMETRY,
                      "its faces with fewer than three corners are not drawn; remove them");
        return true;
    }
    size_t end = off->corners.count + 3 * (sides - 2);
    ARRAY_RESERVE(off->corners, end);
    polygon_triangulate(off->positions.items, face->items, (uint32_t)sides,
                        off->corners.items + off->corners.count);
    off->corners.count = end;
    return true;
}

static bool read_all(Off *off) {
    if (!read_keyword(off))
        return false;
    if (!next_numbers(off) || off->numbers.count < 2)
        return damaged(off, "the numbers of vertices and faces");
    double face_count = off->numbers.items[1];
    bool ok = read_vertices(off, off->numbers.items[0]);
    size_t vertex_count = off->positions.count;
    Indices face = {0};
    for (size_t i = 0; ok && (double)i < face_count; i++)
        ok = read_face(off, vertex_count, &face);
    free(face.items);
    return ok;
}

static void add_surface(Off *off) {
    float crease = off->importer->request->crease;
    Primitive primitive = {.kind = off->corners.count ? SURFACE_TRIANGLES : SURFACE_POINTS,
                           .soup = {.vertex_count = off->positions.count,
                                    .positions = off->positions.items,
                                    .normals = isnan(crease) ? off->normals.items : NULL,
                                    .colors = off->has_colors ? (float *)off->colors.items : NULL,
                                    .corners = off->corners,
                                    .crease = crease}};
    for (uint32_t i = 0; primitive.kind == SURFACE_POINTS && i < off->positions.count; i++)
        ARRAY_PUSH(primitive.soup.corners, i);
    importer_add_bare_scene(off->importer, UP_Y, off->shift);
    importer_add_primitive(off->importer, &primitive);
}

bool off_import(Importer *importer, const Text *file) {
    Text text = {0};
    bool ok =
        decode_text(importer->request->path, file->items, file->count, &text, importer->error);
    text_append(&text, "");
    Off off = {.importer = importer, .rest = text.items};
    if (ok && (ok = read_all(&off)))
        add_surface(&off);
    else
        free(off.corners.items);
    free(off.numbers.items);
    free(off.positions.items);
    free(off.normals.items);
    free(off.colors.items);
    text_free(&text);
    return ok;
}
