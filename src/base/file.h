// Reading whole files, from disk or from the embedded ones.
#pragma once

#include <stddef.h>

#include "base/error.h"

bool file_exists(const char *path);
bool file_is_folder(const char *path);

// Reads at most `limit` bytes into `bytes`, which must be empty; a longer file is a fault.
// "-" is standard input.
bool file_read(const char *path, size_t limit, Text *bytes, Error *error);
// The same, decoded by decode_text().
bool file_read_text(const char *path, size_t limit, Text *text, Error *error);
