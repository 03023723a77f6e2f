// Binary STL. Each triangle ends in 16 spare bits, where two conventions keep a colour.
#include <stdlib.h>
#include <string.h>

#include "base/decode.h"
#include "base/srgb.h"
#include "import/common/primitive.h"
#include "import/formats/formats.h"

enum { COMMENT = 80, HEADER = 84, TRIANGLE = 50, CORNERS_AT = 12, SPARE_AT = 48, MARK = 1 << 15 };

static size_t triangle_count(const Text *file) {
    uint32_t count = 0;
    if (file->count >= HEADER)
        memcpy(&count, file->items + COMMENT, sizeof count);
    return count;
}

// Some have bytes to spare.
bool stl_is_binary(const Text *file) {
    size_t length = HEADER + triangle_count(file) * TRIANGLE;
    return length == file->count || (length < file->count && !has_byte_order_mark(file));
}

static unsigned spare_bits(const Text *file, size_t triangle) {
    uint16_t bits;
    memcpy(&bits, file->items + HEADER + triangle * TRIANGLE + SPARE_AT, sizeof bits);
    return bits;
}

// Magics gives the part's colour after "COLOR=" in the header. A triangle without the mark has its
// own, with red in the low bits. For VisCAM and SolidView, one with the mark has its own, with blue
// in the low bits. NULL if the file has no colours.
static float *read_colors(const Text *file) {
    const uint8_t *part = memmem(file->items, COMMENT - 3, "COLOR=", strlen("COLOR="));
    size_t count = triangle_count(file);
    unsigned any = 0;
    for (size_t i = 0; i < count; i++)
        any |= spare_bits(file, i);
    if (!part && !(any & MARK))
        return NULL;
    float *colors = mem_alloc(3 * count, 4 * sizeof *colors);
    for (size_t i = 0; i < count; i++) {
        unsigned bits = spare_bits(file, i);
        // Exporters that write the header and leave all spare bits zero do not mean black.
        bool own = part ? any && !(bits & MARK) : bits & MARK;
        float color[4] = {[3] = 1};
        for (size_t k = 0; k < 3; k++)
            color[k] = srgb_to_linear(own    ? (float)(bits >> 5 * (part ? k : 2 - k) & 31) / 31
                                      : part ? (float)part[strlen("COLOR=") + k] / 255
                                             : 0.6f);
        for (size_t corner = 3 * i; corner < 3 * i + 3; corner++)
            memcpy(colors + 4 * corner, color, sizeof color);
    }
    return colors;
}

bool binary_stl_import(Importer *importer, const Text *file) {
    size_t count = triangle_count(file);
    vec3s *positions = mem_alloc(3 * count, sizeof *positions);
    float *colors = read_colors(file);
    Primitive primitive = {.soup = {.vertex_count = 3 * count,
                                    .positions = positions,
                                    .colors = colors,
                                    .crease = importer->request->crease}};
    for (size_t i = 0; i < count; i++)
        memcpy(positions + 3 * i, file->items + HEADER + i * TRIANGLE + CORNERS_AT,
               3 * sizeof *positions);
    for (uint32_t corner = 0; corner < 3 * count; corner++)
        ARRAY_PUSH(primitive.soup.corners, corner);
    importer_add_bare_scene(importer, UP_Z, (Double3){0});
    importer_add_primitive(importer, &primitive);
    free(colors);
    free(positions);
    return true;
}
