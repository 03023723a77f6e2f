#include "regress/goldens.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "image/png_chunks.h"
#include "image/png_write.h"
#include "output/atomic_file.h"

#define UP "__/"

// Goldens have this note since `test` has given shaders stand-ins. Its value is to rise with each
// change in how a case is fed or sampled.
#define METHOD_NOTE "Method"
#define METHOD "2"

enum { FILE_LIMIT = 1 << 30 };

// Resolves as much of the path as exists.
static char *absolute_path(const char *path) {
    char *resolved = realpath(path, NULL);
    if (resolved || strcmp(path, ".") == 0)
        return resolved ? resolved : mem_strdup("/");
    char *folder = path_folder(path), *above = absolute_path(folder);
    const char *name = path_name(path);
    if (strcmp(name, "..") == 0)
        resolved = path_folder(above);
    else
        resolved = *name && strcmp(name, ".") != 0 ? path_join(above, name) : mem_strdup(above);
    free(above);
    free(folder);
    return resolved;
}

// The folder that the user sees it in, even if it is a link to somewhere else.
static char *absolute_parent(const char *path) {
    char *trimmed = mem_strdup(path);
    for (size_t end = strlen(trimmed); end > 1 && trimmed[end - 1] == '/'; end--)
        trimmed[end - 1] = '\0';
    const char *name = path_name(trimmed);
    bool dots = strcmp(name, ".") == 0 || strcmp(name, "..") == 0;
    char *parent = dots ? string_format("%s/..", trimmed) : path_folder(trimmed);
    char *absolute = absolute_path(parent);
    free(parent);
    free(trimmed);
    return absolute;
}

bool goldens_open(Goldens *goldens, const char *folder, Error *error) {
    *goldens = (Goldens){folder, absolute_parent(folder), {0}};
    if (!file_exists(folder))
        return true;
    if (!file_is_folder(folder))
        return FAIL(error, STATUS_BAD_INPUT, "%s: this is a file; give --golden a folder", folder);
    return folder_find_pngs(folder, &goldens->names, error);
}

void goldens_close(Goldens *goldens) {
    free(goldens->root);
    paths_free(&goldens->names);
}

char *goldens_key(const Goldens *goldens, const char *source) {
    char *parent = absolute_parent(source), *path = path_join(parent, path_name(source));
    char *root = path_join(goldens->root, "");
    size_t shared = 0;
    for (size_t i = 0; root[i] && root[i] == path[i]; i++)
        if (root[i] == '/')
            shared = i + 1;
    Text key = {0};
    for (const char *c = root + shared; *c; c++)
        if (*c == '/')
            text_append(&key, UP);
    text_append(&key, path + shared);
    free(root);
    free(path);
    free(parent);
    return text_take(&key);
}

bool golden_has_key(const char *name, const char *key) {
    return string_starts_with(name, key) && strrchr(name, '_') == name + strlen(key);
}

bool goldens_exist(const Goldens *goldens, const char *key) {
    ARRAY_EACH (char *, name, goldens->names)
        if (golden_has_key(*name, key))
            return true;
    return false;
}

static bool is_legacy(const Goldens *goldens, const char *name) {
    char *path = path_join(goldens->folder, name);
    Text png = {0};
    Error ignored = {0};
    file_read(path, FILE_LIMIT, &png, &ignored);
    char *version = png_find_note(png.items, png.count, "vitrine");
    char *method = png_find_note(png.items, png.count, METHOD_NOTE);
    bool legacy = version && !method;
    free(method);
    free(version);
    error_clear(&ignored);
    text_free(&png);
    free(path);
    return legacy;
}

bool goldens_are_legacy(const Goldens *goldens, const char *key) {
    bool any = false;
    ARRAY_EACH (char *, name, goldens->names) {
        if (key && !golden_has_key(*name, key))
            continue;
        if (!is_legacy(goldens, *name))
            return false;
        any = true;
    }
    return any;
}

bool goldens_source_exists(const Goldens *goldens, const char *name) {
    const char *end = strrchr(path_name(name), '_');
    if (!end)
        return false;
    Text source = {0};
    text_printf(&source, "%s/", goldens->root);
    for (; string_starts_with(name, UP); name += strlen(UP))
        text_append(&source, "../");
    text_append_bytes(&source, name, (size_t)(end - name));
    char *id = strrchr(source.items, '#'); // of one shader in an export
    if (id && !file_exists(source.items))
        *id = '\0';
    bool exists = file_exists(source.items) && !file_is_folder(source.items);
    text_free(&source);
    return exists;
}

static void read_note(const Text *png, const char *key, char *value, size_t size) {
    char *note = png_find_note(png->items, png->count, key);
    snprintf(value, size, "%s", note ? note : "");
    free(note);
}

bool golden_load(const char *path, Image *picture, Versions *versions, Error *error) {
    Text png = {0};
    bool ok = file_read(path, FILE_LIMIT, &png, error) &&
              image_decode(path, png.items, png.count, picture, error);
    if (ok && picture->type == SAMPLE_F32) {
        image_free(picture);
        ok = FAIL(error, STATUS_BAD_INPUT, "%s: this is not a PNG; run with --update", path);
    }
    read_note(&png, "vitrine", versions->vitrine, sizeof versions->vitrine);
    read_note(&png, "Mesa", versions->mesa, sizeof versions->mesa);
    read_note(&png, "LLVM", versions->llvm, sizeof versions->llvm);
    read_note(&png, "Renderer", versions->renderer, sizeof versions->renderer);
    text_free(&png);
    return ok;
}

bool golden_save(const char *path, const Image *picture, const Versions *versions, Error *error) {
    const PngNote notes[] = {{"vitrine", versions->vitrine},
                             {"Mesa", versions->mesa},
                             {"LLVM", versions->llvm},
                             {"Renderer", versions->renderer},
                             {METHOD_NOTE, METHOD}};
    Text png = {0};
    bool ok = png_encode(picture, &(PngOptions){COMPRESSION_SMALL, notes, COUNT_OF(notes)}, &png,
                         error) &&
              atomic_file_save(path, png.items, png.count, error);
    text_free(&png);
    return ok;
}
