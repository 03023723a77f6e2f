// Which file an #include means.
#pragma once

#include "base/text.h"

#define LIBRARY_FOLDER "vitrine/"

// The embedded file `name` below shaders/, or NULL.
const char *include_embedded(const char *name);
// The path of a file beside `from`, or else in one of the folders; NULL if there is none.
// The caller frees it.
char *include_find(const char *const *folders, size_t folder_count, const char *from,
                   const char *name);
// Appends why `name` was not found, and the cure.
void include_explain(const char *name, Text *message);
