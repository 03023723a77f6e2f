// OBJ, STL and PLY files are written by all manner of scripts and editors, and Assimp's readers of
// them are strict about encodings, indentation and lengths.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/decode.h"
#include "base/path.h"
#include "import/assimp/files.h"
#include "import/assimp/importer.h"

enum { STL_HEADER = 84, STL_TRIANGLE = 50 };

static void text_replace(Text *text, Text *with) {
    text_free(text);
    *text = *with;
}

// Plain ASCII is left alone, as most large files are that.
static bool decode(Importer *importer, const char *path, Text *bytes) {
    bool plain = true;
    for (size_t i = 0; i < bytes->count; i++)
        plain &= (signed char)bytes->items[i] > 0 && bytes->items[i] != '\r';
    Text text = {0};
    if (plain)
        return true;
    if (!decode_text(path, bytes->items, bytes->count, &text, importer->error))
        return false;
    text_replace(bytes, &text);
    return true;
}

// Cuts the next line out of the text, without the blanks around it; NULL at the end.
static char *next_line(char **rest) {
    char *line = strsep(rest, "\n");
    if (!line)
        return NULL;
    char *end = *rest ? *rest - 1 : line + strlen(line);
    while (end > line && isspace((unsigned char)end[-1]))
        *--end = '\0';
    while (*line == ' ' || *line == '\t')
        line++;
    return line;
}

// What follows the keyword, if the line starts with it.
static char *after_keyword(char *line, const char *keyword) {
    if ((line[0] | ' ') != (keyword[0] | ' ')) // settles most lines, in either case
        return NULL;
    size_t length = strlen(keyword);
    if (strncasecmp(line, keyword, length) != 0 || (line[length] != ' ' && line[length] != '\t'))
        return NULL;
    return line + length + strspn(line + length, " \t");
}

static void append_line(Text *text, const char *line) {
    text_append(text, line);
    text_append_bytes(text, "\n", 1);
}

static Double3 parse_point(const char *numbers, char **end) {
    double x = strtod(numbers, end), y = strtod(*end, end);
    return (Double3){x, y, strtod(*end, end)};
}

Double3 importer_choose_shift(Double3 first, Double3 second) {
    return d3_length(first) > 1e4 * d3_length(d3_sub(second, first)) ? first : (Double3){0};
}

static Double3 choose_shift(char *text, const char *keyword) {
    Double3 first = {0};
    bool found = false;
    for (char *line = text; line; line = strchr(line, '\n')) {
        line += strspn(line, " \t\n");
        char *numbers = after_keyword(line, keyword), *end;
        if (!numbers)
            continue;
        Double3 point = parse_point(numbers, &end);
        if (found && d3_length(d3_sub(point, first)) > 0)
            return importer_choose_shift(first, point);
        first = point;
        found = true;
    }
    return (Double3){0};
}

static void append_shifted(const Importer *importer, Text *text, char *line, const char *keyword) {
    char *numbers =
        d3_dot(importer->shift, importer->shift) > 0 ? after_keyword(line, keyword) : NULL;
    if (numbers) {
        Double3 point = d3_sub(parse_point(numbers, &line), importer->shift);
        text_printf(text, "%s %.9g %.9g %.9g", keyword, point.x, point.y, point.z);
    }
    append_line(text, line);
}

// Assimp tells some statements by their first letter, and fails on others that share it ("aniso").
static void append_if_needed(Text *library, char *line) {
    static const char *const needed[] = {"newmtl", "Kd",     "Ke",     "Ns",       "d",
                                         "Tr",     "Pr",     "Pm",     "map_Kd",   "map_Ke",
                                         "map_d",  "map_Pr", "map_Pm", "map_bump", "bump",
                                         "norm",   "map_Kn", "map_Ns", "map_refl"};
    for (size_t i = 0; i < COUNT_OF(needed); i++) {
        const char *rest = after_keyword(line, needed[i]);
        if (rest)
            text_printf(library, "%s %s\n", needed[i], rest);
    }
}

static bool serve_library(Importer *importer, const char *path, Text *obj) {
    Text bytes = {0};
    if (!model_read_file(importer->model, path, &bytes, importer->error) ||
        !decode(importer, path, &bytes))
        return false;
    importer->from_blender |= string_starts_with(bytes.items, "# Blender");
    ServedFile file = {.name = string_format("%zu.mtl", importer->served.count)};
    const char *ambient = NULL;
    for (char *rest = bytes.items, *line; (line = next_line(&rest));) {
        append_if_needed(&file.bytes, line);
        // Blender writes how metallic a reflecting material is as its ambient colour.
        const char *mode = after_keyword(line, "illum");
        ambient = after_keyword(line, "Ka") ? after_keyword(line, "Ka") : ambient;
        if (importer->from_blender && ambient && mode && strchr("36", mode[0]))
            text_printf(&file.bytes, "Pm %s\n", ambient);
    }
    text_free(&bytes);
    text_printf(obj, "mtllib %s\n", file.name);
    ARRAY_PUSH(importer->served, file);
    return true;
}

// The line may have one name with spaces in it, or several names, or the name that the library had
// before it and the model were renamed.
static bool serve_libraries(Importer *importer, const char *names, Text *obj) {
    const char *origin = importer->request->path;
    char *stem = path_stem(origin), *namesake = string_format("%s.mtl", stem);
    char *words = mem_strdup(names), *rest, *path = model_find_file(origin, names);
    size_t before = importer->served.count;
    bool ok = !path || serve_library(importer, path, obj);
    for (char *word = path ? NULL : strtok_r(words, " \t", &rest); word && ok;
         word = strtok_r(NULL, " \t", &rest)) {
        char *one = model_find_file(origin, word);
        ok = !one || serve_library(importer, one, obj);
        free(one);
    }
    if (ok && importer->served.count == before) {
        path = model_find_file(origin, namesake);
        if (path)
            ok = serve_library(importer, path, obj);
        else
            texts_add(&importer->model->missing, names);
    }
    free(path);
    free(words);
    free(namesake);
    free(stem);
    return ok;
}

static bool sanitize_obj(Importer *importer, Text *bytes) {
    if (!decode(importer, importer->request->path, bytes))
        return false;
    importer->shift = choose_shift(bytes->items, "v");
    Text obj = {0};
    ARRAY_RESERVE(obj, bytes->count + 2);
    bool ok = true;
    for (char *rest = bytes->items, *line; ok && (line = next_line(&rest));) {
        const char *libraries = after_keyword(line, "mtllib");
        if (libraries)
            ok = serve_libraries(importer, libraries, &obj);
        else if (!after_keyword(line, "l") && !after_keyword(line, "p"))
            append_shifted(importer, &obj, line, "v");
    }
    text_replace(&importer->served.items[0].bytes, &obj);
    return ok;
}

static bool has_byte_order_mark(const Text *bytes) {
    const char *start = text_string(bytes);
    return string_starts_with(start, "\xef\xbb\xbf") || string_starts_with(start, "\xff\xfe") ||
           string_starts_with(start, "\xfe\xff");
}

// A binary STL may also start with "solid", so its length tells. Some have bytes to spare.
static bool sanitize_stl(Importer *importer, Text *bytes) {
    uint32_t triangles = 0;
    if (bytes->count >= STL_HEADER)
        memcpy(&triangles, bytes->items + STL_HEADER - sizeof triangles, sizeof triangles);
    size_t length = STL_HEADER + (size_t)triangles * STL_TRIANGLE;
    if (length == bytes->count || (length < bytes->count && !has_byte_order_mark(bytes))) {
        bytes->count = length;
        return true;
    }
    if (!has_byte_order_mark(bytes) && strlen(bytes->items) < bytes->count)
        return IMPORT_FAIL(importer, "the file is cut short; copy or export it again");
    if (!decode(importer, importer->request->path, bytes))
        return false;
    ARRAY_EACH (char, letter, *bytes)
        *letter = (char)tolower((unsigned char)*letter);
    importer->shift = choose_shift(bytes->items, "vertex");
    Text stl = {0};
    for (char *rest = bytes->items, *line; (line = next_line(&rest));)
        append_shifted(importer, &stl, line, "vertex");
    text_replace(bytes, &stl);
    return true;
}

static bool sanitize_ply(Importer *importer, Text *bytes) {
    const char *format = strstr(bytes->items, "format ");
    bool text =
        has_byte_order_mark(bytes) || (format && string_starts_with(format, "format ascii"));
    return (!text || decode(importer, importer->request->path, bytes)) &&
           importer_sanitize_ply(importer, bytes);
}

bool importer_sanitize(Importer *importer) {
    Text *bytes = &importer->served.items[0].bytes;
    switch (importer->format) {
    case FORMAT_OBJ:
        return sanitize_obj(importer, bytes);
    case FORMAT_STL:
        return sanitize_stl(importer, bytes);
    case FORMAT_PLY:
        return sanitize_ply(importer, bytes);
    default:
        return true;
    }
}
