// File names as text. Results that are not const are the caller's to free.
#pragma once

#include <stdbool.h>

// Paths that start with this name an embedded file: "builtin:presets/lab.json".
#define BUILTIN_PREFIX "builtin:"

const char *path_name(const char *path);
// The name without its folder and its last extension.
char *path_stem(const char *path);
// "." when the path has no folder.
char *path_folder(const char *path);
// `extension` includes the dot, and matches in any letter case.
bool path_has_extension(const char *path, const char *extension);
// `name` inside `folder`, unless `name` is absolute or built in.
char *path_join(const char *folder, const char *name);
// `name` as seen from the file `origin`.
char *path_beside(const char *origin, const char *name);
