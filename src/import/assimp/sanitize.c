// OBJ, STL and PLY files are written by all manner of scripts and editors, and Assimp's readers of
// them are strict about encodings, indentation and lengths.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/decode.h"
#include "base/path.h"
#include "import/assimp/assimp.h"
#include "import/common/files.h"

static void text_replace(Text *text, Text *with) {
    text_free(text);
    *text = *with;
}

// Plain ASCII is left alone, as most large files are that.
static bool decode(Assimp *assimp, const char *path, Text *bytes) {
    bool plain = true;
    for (size_t i = 0; i < bytes->count; i++)
        plain &= (signed char)bytes->items[i] > 0 && bytes->items[i] != '\r';
    Text text = {0};
    if (plain)
        return true;
    if (!decode_text(path, bytes->items, bytes->count, &text, assimp->importer->error))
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

static void append_shifted(const Assimp *assimp, Text *text, char *line, const char *keyword) {
    char *numbers = d3_dot(assimp->shift, assimp->shift) > 0 ? after_keyword(line, keyword) : NULL;
    if (numbers) {
        Double3 point = d3_sub(parse_point(numbers, &line), assimp->shift);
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

static bool serve_library(Assimp *assimp, const char *path, Text *obj) {
    Text bytes = {0};
    if (!model_read_file(assimp->importer->model, path, &bytes, assimp->importer->error) ||
        !decode(assimp, path, &bytes))
        return false;
    assimp->from_blender |= string_starts_with(bytes.items, "# Blender");
    ServedFile file = {.name = string_format("%zu.mtl", assimp->served.count)};
    const char *ambient = NULL;
    for (char *rest = bytes.items, *line; (line = next_line(&rest));) {
        append_if_needed(&file.bytes, line);
        // Blender writes how metallic a reflecting material is as its ambient colour.
        const char *mode = after_keyword(line, "illum");
        ambient = after_keyword(line, "Ka") ? after_keyword(line, "Ka") : ambient;
        if (assimp->from_blender && ambient && mode && strchr("36", mode[0]))
            text_printf(&file.bytes, "Pm %s\n", ambient);
    }
    text_free(&bytes);
    text_printf(obj, "mtllib %s\n", file.name);
    ARRAY_PUSH(assimp->served, file);
    return true;
}

// The line may have one name with spaces in it, or several names, or the name that the library had
// before it and the model were renamed.
static bool serve_libraries(Assimp *assimp, const char *names, Text *obj) {
    const char *origin = assimp->importer->request->path;
    char *stem = path_stem(origin), *namesake = string_format("%s.mtl", stem);
    char *words = mem_strdup(names), *rest, *path = model_find_file(origin, names);
    size_t before = assimp->served.count;
    bool ok = !path || serve_library(assimp, path, obj);
    for (char *word = path ? NULL : strtok_r(words, " \t", &rest); word && ok;
         word = strtok_r(NULL, " \t", &rest)) {
        char *one = model_find_file(origin, word);
        ok = !one || serve_library(assimp, one, obj);
        free(one);
    }
    if (ok && assimp->served.count == before) {
        path = model_find_file(origin, namesake);
        if (path)
            ok = serve_library(assimp, path, obj);
        else
            importer_omit(assimp->importer, OMITTED_FILE,
                          "cannot find its materials \"%.200s\"; put the file beside the model",
                          names);
    }
    free(path);
    free(words);
    free(namesake);
    free(stem);
    return ok;
}

static bool sanitize_obj(Assimp *assimp, Text *bytes) {
    if (!decode(assimp, assimp->importer->request->path, bytes))
        return false;
    assimp->shift = choose_shift(bytes->items, "v");
    Text obj = {0};
    ARRAY_RESERVE(obj, bytes->count + 2);
    bool ok = true, has_faces = false;
    for (char *line = bytes->items; line && !has_faces; line = strchr(line, '\n'))
        has_faces = after_keyword(line += strspn(line, " \t\n"), "f");
    for (char *rest = bytes->items, *line; ok && (line = next_line(&rest));) {
        const char *libraries = after_keyword(line, "mtllib");
        if (libraries)
            ok = serve_libraries(assimp, libraries, &obj);
        else if (has_faces && (after_keyword(line, "l") || after_keyword(line, "p")))
            assimp_omit_loose(assimp);
        else if (after_keyword(line, "curv") || after_keyword(line, "surf"))
            importer_omit(assimp->importer, OMITTED_GEOMETRY,
                          "its free-form curves and surfaces are not drawn; export them as faces");
        else
            append_shifted(assimp, &obj, line, "v");
    }
    text_replace(&assimp->served.items[0].bytes, &obj);
    return ok;
}

static bool sanitize_stl(Assimp *assimp, Text *bytes) {
    if (!has_byte_order_mark(bytes) && strlen(bytes->items) < bytes->count)
        return IMPORT_FAIL(assimp->importer, "the file is cut short; copy or export it again");
    if (!decode(assimp, assimp->importer->request->path, bytes))
        return false;
    ARRAY_EACH (char, letter, *bytes)
        *letter = (char)tolower((unsigned char)*letter);
    assimp->shift = choose_shift(bytes->items, "vertex");
    Text stl = {0};
    for (char *rest = bytes->items, *line; (line = next_line(&rest));)
        append_shifted(assimp, &stl, line, "vertex");
    text_replace(bytes, &stl);
    return true;
}

static bool sanitize_ply(Assimp *assimp, Text *bytes) {
    const char *format = strstr(bytes->items, "format ");
    bool text =
        has_byte_order_mark(bytes) || (format && string_starts_with(format, "format ascii"));
    return (!text || decode(assimp, assimp->importer->request->path, bytes)) &&
           assimp_sanitize_ply(assimp, bytes);
}

bool assimp_sanitize(Assimp *assimp) {
    Text *bytes = &assimp->served.items[0].bytes;
    switch (assimp->format) {
    case FORMAT_OBJ:
        return sanitize_obj(assimp, bytes);
    case FORMAT_STL:
        return sanitize_stl(assimp, bytes);
    case FORMAT_PLY:
        return sanitize_ply(assimp, bytes);
    default:
        return true;
    }
}
