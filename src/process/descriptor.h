// Whole reads and writes on a file descriptor. They give up on an interrupt, and leave errno set.
#pragma once

#include <stdbool.h>
#include <stddef.h>

bool descriptor_write(int descriptor, const void *bytes, size_t count);
bool descriptor_read(int descriptor, void *bytes, size_t count);
