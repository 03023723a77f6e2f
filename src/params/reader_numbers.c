// Reads numbers, vectors and colours.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/srgb.h"
#include "params/reader_state.h"

static bool read_number(Reader *reader, const Numeric *numeric, const cJSON *node, double *value) {
    if (numeric->boolean && cJSON_IsBool(node)) {
        *value = cJSON_IsTrue(node);
        return true;
    }
    if (!cJSON_IsNumber(node))
        return read_mismatch(reader, node,
                             numeric->boolean ? "true or false"
                             : numeric->whole ? "a whole number"
                                              : "a number");
    *value = node->valuedouble;
    if (!isfinite(*value))
        return read_fault(reader, node, "the number is too large to be finite; use %g to %g",
                          numeric->min, numeric->max);
    if (*value < numeric->min || *value > numeric->max)
        return read_fault(reader, node, "%.10g is out of range; use %.10g to %.10g", *value,
                          numeric->min, numeric->max);
    if (numeric->whole && *value != floor(*value))
        return read_fault(reader, node, "%.10g is not a whole number; round it", *value);
    return true;
}

static bool read_hex(Reader *reader, const cJSON *node, double *rgb) {
    const char *text = node->valuestring;
    if (looks_numeric(text) && strpbrk(text, ".,"))
        return read_mismatch(reader, node, "a list of 3 numbers");
    size_t digits = text[0] == '#' ? strspn(text + 1, "0123456789abcdefABCDEF") : 0;
    if ((digits != 3 && digits != 6) || text[digits + 1])
        return read_fault(
            reader, node,
            "\"%.40s\" is not a colour; write \"#rrggbb\" (sRGB) or [r, g, b] (linear)", text);
    unsigned long bits = strtoul(text + 1, NULL, 16), width = digits / 3 * 4;
    unsigned long full = (1UL << width) - 1;
    for (int i = 2; i >= 0; i--, bits >>= width)
        rgb[i] = srgb_to_linear((float)(bits & full) / (float)full);
    return true;
}

// [255, 0, 0] is a valid colour, but hardly ever the one that was meant.
static void warn_of_bytes(const Reader *reader, const cJSON *node, const double *rgb) {
    enum { BRIGHTEST_LIKELY = 30 };
    for (int i = 0; i < 3; i++)
        if (rgb[i] != floor(rgb[i]) || rgb[i] < 0 || rgb[i] > 255)
            return;
    if (fmax(rgb[0], fmax(rgb[1], rgb[2])) > BRIGHTEST_LIKELY)
        warning("%s: %s: colours in brackets are linear, with 1 for white, so [%g, %g, %g] is very "
                "bright; for sRGB from 0 to 255 write \"#%02x%02x%02x\"",
                reader->document->origins.items[json_origin(node)].label,
                text_string(&reader->path), rgb[0], rgb[1], rgb[2], (unsigned)rgb[0],
                (unsigned)rgb[1], (unsigned)rgb[2]);
}

static bool wrong_count(Reader *reader, const Numeric *numeric, const cJSON *node) {
    size_t count = json_count(node), wanted = (size_t)numeric->count;
    bool split = cJSON_IsArray(node) && !numeric->whole && count > wanted && count <= 2 * wanted;
    for (const cJSON *item = node->child; item; item = item->next)
        split = split && cJSON_IsNumber(item) && item->valuedouble == floor(item->valuedouble);
    if (split)
        return read_fault(reader, node,
                          "expected %zu number%s, not %zu; if that is a decimal comma, write a "
                          "point, as in 0.5",
                          wanted, wanted == 1 ? "" : "s", count);
    char *expected = numeric->color ? row_expects(&(Param){.kind = KIND_COLOR})
                     : wanted == 1  ? mem_strdup("a number")
                                    : string_format("a list of %zu numbers", wanted);
    return read_mismatch(reader, node, arena_adopt(&reader->scratch, expected));
}

bool read_numbers(Reader *reader, const Numeric *numeric, const cJSON *node, double *values) {
    if (numeric->color && cJSON_IsString(node))
        return read_hex(reader, node, values);
    if (!cJSON_IsArray(node) && (numeric->count == 1 || (numeric->splat && cJSON_IsNumber(node)))) {
        bool ok = read_number(reader, numeric, node, values);
        for (int i = 1; ok && i < numeric->count; i++)
            values[i] = values[0];
        return ok;
    }
    if (!cJSON_IsArray(node) || numeric->count == 1 || json_count(node) != (size_t)numeric->count)
        return wrong_count(reader, numeric, node);
    bool ok = true;
    size_t index = 0;
    for (const cJSON *item = node->child; item; item = item->next, index++) {
        size_t length = json_path_enter_item(&reader->path, NULL, index);
        ok &= read_number(reader, numeric, item, &values[index]);
        json_path_leave(&reader->path, length);
    }
    if (ok && numeric->color && numeric->count == 3)
        warn_of_bytes(reader, node, values);
    return ok;
}

void read_field(Reader *reader, const Param *row, const Numeric *numeric, const cJSON *node,
                const cJSON *fallback, void *field) {
    double values[MAX_COMPONENTS] = {0};
    if (cJSON_IsObject(node) && !row_animates(row)) {
        read_fault(reader, node, "this value cannot be animated; give %s",
                   (char *)arena_adopt(&reader->scratch, row_expects(row)));
    } else if (cJSON_IsObject(node)) {
        if (fallback && !cJSON_IsObject(fallback))
            read_numbers(reader, numeric, fallback, values);
        read_track(reader, numeric, node, values, field);
    } else if (read_numbers(reader, numeric, node, values)) {
        for (int i = 0; i < numeric->count; i++) {
            if (row->kind == KIND_DOUBLE)
                ((double *)field)[i] = values[i];
            else if (numeric->whole)
                ((int *)field)[i] = (int)values[i];
            else
                ((float *)field)[i] = (float)values[i];
        }
    }
}

void read_numeric(Reader *reader, const Param *row, const cJSON *node, void *field) {
    Numeric numeric = {row_components(row), row->min, row->max, .whole = row_is_whole(row),
                       .color = row->kind == KIND_COLOR};
    numeric.splat = numeric.color || row->flags & PARAM_SPLAT;
    read_field(reader, row, &numeric, node, read_default(reader, row), field);
}

void read_colors(Reader *reader, const Param *row, const cJSON *node, vec3s *colors) {
    if (!cJSON_IsArray(node) || json_count(node) != row->count) {
        read_mismatch_row(reader, node, row);
        return;
    }
    Numeric numeric = {3, row->min, row->max, .splat = true, .color = true};
    size_t index = 0;
    for (const cJSON *item = node->child; item; item = item->next, index++) {
        size_t length = json_path_enter_item(&reader->path, NULL, index);
        const cJSON *fallback = cJSON_GetArrayItem(read_default(reader, row), (int)index);
        read_field(reader, row, &numeric, item, fallback, &colors[index]);
        json_path_leave(&reader->path, length);
    }
}
