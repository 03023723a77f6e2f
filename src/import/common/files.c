#include "import/common/files.h"

#include <ctype.h>
#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/path.h"
#include "import/common/sandbox.h"

#define MAX_FILE_SIZE ((size_t)2 << 30)

void texts_add(Texts *texts, const char *string) {
    ARRAY_EACH (const Text, text, *texts)
        if (strcmp(text_string(text), string) == 0)
            return;
    Text text = {0};
    text_append(&text, string);
    ARRAY_PUSH(*texts, text);
}

char *uri_decode(const char *uri) {
    char *decoded = mem_strdup(uri), *end = decoded;
    for (; *uri; uri++) {
        if (uri[0] == '%' && isxdigit((unsigned char)uri[1]) && isxdigit((unsigned char)uri[2])) {
            *end++ = (char)strtol((char[]){uri[1], uri[2], '\0'}, NULL, 16);
            uri += 2;
        } else {
            *end++ = *uri;
        }
    }
    *end = '\0';
    return decoded;
}

static bool is_regular(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

// Among names that differ only in case the least is taken, whatever order the folder lists them in.
static char *join_in_any_case(const char *folder, const char *name) {
    char *path = path_join(folder, name);
    DIR *listing = file_exists(path) ? NULL : opendir(folder);
    if (!listing)
        return path;
    char *best = NULL;
    for (const struct dirent *entry; (entry = readdir(listing));)
        if (strcasecmp(entry->d_name, name) == 0 && (!best || strcmp(entry->d_name, best) < 0)) {
            free(best);
            best = mem_strdup(entry->d_name);
        }
    closedir(listing);
    if (best) {
        free(path);
        path = path_join(folder, best);
    }
    free(best);
    return path;
}

static char *find_below(const char *folder, const char *subfolder, const char *name) {
    char *steps = string_format("%s/%s", subfolder, name), *path = mem_strdup(folder), *rest;
    for (char *step = strtok_r(steps, "/", &rest); step; step = strtok_r(NULL, "/", &rest)) {
        char *next = strcmp(step, ".") == 0 ? mem_strdup(path) : join_in_any_case(path, step);
        free(path);
        path = next;
    }
    free(steps);
    if (is_regular(path))
        return path;
    free(path);
    return NULL;
}

// Tries ever shorter tails of the name, then the folders in which exporters leave textures.
static char *find_spelling(const char *origin, const char *name) {
    if (name[0] == '/' && is_regular(name))
        return mem_strdup(name);
    char *folder = path_folder(origin), *stem = path_stem(origin), *path = NULL;
    for (const char *tail = name; tail && !path; tail = strchr(tail + 1, '/'))
        path = find_below(folder, "", tail);
    char *media = string_format("%s.fbm", stem);
    const char *usual[] = {"textures", "../textures", "images", "maps", stem, media};
    for (size_t i = 0; i < COUNT_OF(usual) && !path; i++)
        path = find_below(folder, usual[i], path_name(name));
    free(media);
    free(stem);
    free(folder);
    return path;
}

char *model_find_file(const char *origin, const char *name) {
    name += strspn(name, " \t\"");
    if (string_starts_with(name, "file://"))
        name += strlen("file://");
    char *plain = mem_strdup(name);
    for (size_t end = strlen(plain); end && strchr(" \t\r\"", plain[end - 1]);)
        plain[--end] = '\0';
    for (char *slash = plain; (slash = strchr(slash, '\\'));)
        *slash = '/';
    char *decoded = uri_decode(plain);
    char *path = *plain ? find_spelling(origin, plain) : NULL;
    if (!path && *decoded && strcmp(decoded, plain) != 0)
        path = find_spelling(origin, decoded);
    free(decoded);
    free(plain);
    return path;
}

bool model_read_file(Model *model, const char *path, Text *bytes, Error *error) {
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return FAIL(error, STATUS_BAD_INPUT, "%s: this is not a regular file; name a model file",
                    path);
    sandbox_allow(file_exists(path) ? (size_t)status.st_size : 0);
    texts_add(&model->files, path);
    return file_read(path, MAX_FILE_SIZE, bytes, error);
}

int model_embed_image(Model *model, const char *name, const void *bytes, size_t size) {
    ModelImage image = {0};
    text_append(&image.name, name);
    if (size)
        text_append_bytes(&image.bytes, bytes, size);
    ARRAY_PUSH(model->images, image);
    return (int)model->images.count - 1;
}

int model_name_image(Model *model, const char *name) {
    ARRAY_EACH (const ModelImage, image, model->images)
        if (strcmp(text_string(&image->name), name) == 0)
            return (int)(image - model->images.items);
    int index = model_embed_image(model, name, NULL, 0);
    // The last file read is the material library, if there is one, and its names start from there.
    char *path = NULL;
    for (size_t i = model->files.count; i-- && !path;)
        path = model_find_file(text_string(&model->files.items[i]), name);
    if (path)
        text_append(&model->images.items[index].path, path);
    free(path);
    return index;
}
