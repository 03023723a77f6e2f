#include "base/path.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/text.h"

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *path_stem(const char *path) {
    char *stem = mem_strdup(path_name(path));
    char *dot = strrchr(stem, '.');
    if (dot && dot != stem)
        *dot = '\0';
    return stem;
}

char *path_folder(const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash)
        return mem_strdup(".");
    return string_format("%.*s", slash == path ? 1 : (int)(slash - path), path);
}

bool path_has_extension(const char *path, const char *extension) {
    size_t length = strlen(path), tail = strlen(extension);
    return length >= tail && strcasecmp(path + length - tail, extension) == 0;
}

char *path_join(const char *folder, const char *name) {
    if (name[0] == '/' || string_starts_with(name, BUILTIN_PREFIX) || !folder[0] ||
        strcmp(folder, ".") == 0)
        return mem_strdup(name);
    return string_format("%s%s%s", folder, string_ends_with(folder, "/") ? "" : "/", name);
}

char *path_beside(const char *origin, const char *name) {
    // No file system resolves ".." among the embedded files, which lie one folder deep.
    if (string_starts_with(origin, BUILTIN_PREFIX) && string_starts_with(name, "../"))
        return string_format(BUILTIN_PREFIX "%s", name + strlen("../"));
    char *folder = path_folder(origin);
    char *path = path_join(folder, name);
    free(folder);
    return path;
}
