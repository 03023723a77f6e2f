#include "user_shaders/files.h"

#include <ctype.h>
#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "glsl/preprocess.h"
#include "glsl/stage.h"
#include "glsl/token.h"
#include "user_shaders/hosts.h"

enum { MAX_FILE_SIZE = 16 << 20 };

static bool has_glsl_extension(const char *path) {
    static const char *const extensions[] = {".glsl", ".frag", ".fs", ".fsh", ".glslf"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        if (path_has_extension(path, extensions[i]))
            return true;
    return false;
}

// "Buffer A", "buffer_a" and the older "Buf A" all become "bufa".
static char *plain_name(const char *name) {
    Text plain = {0};
    for (const char *c = name; *c; c++)
        if (!strchr(" _-", *c))
            text_printf(&plain, "%c", tolower((unsigned char)*c));
    char *string = text_take(&plain);
    if (string_starts_with(string, "buffer"))
        memmove(string + 3, string + 6, strlen(string + 6) + 1);
    return string;
}

char *shader_pass_file(const char *folder, const char *pass) {
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, alphasort);
    char *wanted = plain_name(pass), *path = NULL;
    for (int i = 0; i < count; i++) {
        char *stem = path_stem(entries[i]->d_name), *name = plain_name(stem);
        if (!path && has_glsl_extension(entries[i]->d_name) && !strcmp(name, wanted))
            path = path_join(folder, entries[i]->d_name);
        free(name);
        free(stem);
        free(entries[i]);
    }
    free(entries);
    free(wanted);
    return path;
}

bool shader_is_pass(const char *path, const char *pass) {
    char *folder = path_folder(path), *file = shader_pass_file(folder, pass);
    bool same = file && strcmp(path_name(file), path_name(path)) == 0;
    free(file);
    free(folder);
    return same;
}

char *shader_read_quietly(const char *path) {
    Text text = {0};
    Error error = {0};
    file_read_text(path, MAX_FILE_SIZE, &text, &error);
    error_clear(&error);
    return text_take(&text);
}

static bool shader_is_export(const char *path) {
    if (!path_has_extension(path, ".json"))
        return false;
    char *text = shader_read_quietly(path);
    const char *key = strstr(text, "\"renderpass\"");
    const char *after = key ? key + strlen("\"renderpass\"") : "";
    bool found = after[strspn(after, " \t\n:")] == '[';
    free(text);
    return found;
}

bool shader_is_input(const char *path) {
    if (!file_is_folder(path))
        return has_glsl_extension(path) || shader_is_export(path);
    char *image = shader_pass_file(path, "Image");
    bool found = image != NULL;
    free(image);
    return found;
}

static bool names_any(const char *glsl, const char *words) {
    for (Token token = token_first(glsl); token.kind != TOKEN_END; token = token_after(token))
        if (token_among(token, words))
            return true;
    return false;
}

bool shader_has_entry_point(const char *path) {
    if (!stage_name_fits(path) || file_is_folder(path))
        return shader_is_input(path);
    UserGlsl expanded = {0};
    Error error = {0};
    Text text = {0};
    // The file's own text counts too, because -I and -D may be needed to expand it.
    bool found = !file_read_text(path, MAX_FILE_SIZE, &text, &error) ||
                 names_any(text_string(&text), "main mainImage") || host_of(text_string(&text));
    if (!found) {
        UserText file = {path, text_string(&text)};
        preprocess_user(&(UserSource){.texts = &file, .text_count = 1}, &expanded, &error);
        found = names_any(text_string(&expanded.glsl), "main mainImage");
    }
    user_glsl_free(&expanded);
    error_clear(&error);
    text_free(&text);
    return found;
}

bool shader_has_host(const char *path) {
    char *glsl = has_glsl_extension(path) ? shader_read_quietly(path) : NULL;
    bool found = glsl && host_of(glsl);
    free(glsl);
    return found;
}

char *shader_isf_vertex_file(const char *path) {
    static const char *const extensions[] = {".vs", ".vert"};
    char *stem = path_stem(path), *beside = path_beside(path, stem), *found = NULL;
    for (size_t i = 0; !found && i < COUNT_OF(extensions); i++) {
        char *file = string_format("%s%s", beside, extensions[i]);
        found = file_exists(file) ? mem_strdup(file) : NULL;
        free(file);
    }
    free(beside);
    free(stem);
    return found;
}
