// Files that tests write, and places to write them.
#pragma once

#include <stdint.h>

#include "image/image.h"

// For cmocka_run_group_tests(). The tests run inside a new folder, which is then removed.
int scratch_setup(void **state);
int scratch_teardown(void **state);
const char *scratch_folder(void);
// The working directory before the setup.
const char *repository_root(void);

// The path of a new, empty file, in that folder if there is one. Hand it to temporary_remove().
char *temporary_file(const char *extension);
void temporary_remove(char *path);

// These make the file's folder, and fail the test on any fault.
void write_bytes(const char *path, const void *bytes, size_t count);
void write_text(const char *path, const char *text);
void write_png(const char *path, const Image *image);
// An 8-bit PNG, top row first.
void write_picture(const char *path, int width, int height, int channels, const uint8_t *samples);
