#include "glsl/include_path.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/embedded.h"
#include "base/memory.h"
#include "base/path.h"

const char *include_embedded(const char *name) {
    char *path = path_join("shaders", name);
    const EmbeddedFile *file = embedded_find(path);
    free(path);
    return file ? file->bytes : NULL;
}

// Reading a pipe or a device might never end.
static bool is_plain_file(const char *path) {
    struct stat status;
    if (string_starts_with(path, BUILTIN_PREFIX))
        return embedded_find(path + strlen(BUILTIN_PREFIX)) != NULL;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

char *include_find(const char *const *folders, size_t folder_count, const char *from,
                   const char *name) {
    for (size_t i = 0; i <= folder_count; i++) {
        char *path = i ? path_join(folders[i - 1], name) : path_beside(from, name);
        if (is_plain_file(path))
            return path;
        free(path);
    }
    return NULL;
}

void include_explain(const char *name, Text *message) {
    if (!string_starts_with(name, LIBRARY_FOLDER)) {
        text_printf(message, "cannot find \"%s\" beside this file; name its folder with -I", name);
        return;
    }
    text_printf(message, "the library has no <%s>; it has", name);
    const char *separator = " ";
    for (const EmbeddedFile *file = embedded_files; file->path; file++)
        if (string_starts_with(file->path, "shaders/" LIBRARY_FOLDER)) {
            text_printf(message, "%s%s", separator, path_name(file->path));
            separator = ", ";
        }
}
