// Files that appear whole or not at all, whenever the process dies.
#pragma once

#include "base/error.h"

// It has no name while it is written, or a hidden one where the file system cannot do that.
typedef struct {
    int descriptor; // open for reading and writing
    char *path;     // NULL unless it is open
    char *temporary;
} AtomicFile;

// Makes the folders that are missing.
bool atomic_file_open(AtomicFile *file, const char *path, Error *error);
bool atomic_file_write(AtomicFile *file, const void *bytes, size_t count, Error *error);
// Gives the file its name, in place of any older one, and closes it even on failure.
bool atomic_file_commit(AtomicFile *file, Error *error);
// Does nothing to one that is closed or zero.
void atomic_file_discard(AtomicFile *file);

// All of the above for a file that is in memory. It is safe to call from several threads.
bool atomic_file_save(const char *path, const void *bytes, size_t count, Error *error);

// Fails if `path` plainly cannot be written, and makes nothing.
bool atomic_file_check(const char *path, Error *error);
// Removes the hidden files that dead processes left in `folder`, and none that is being written.
void atomic_file_remove_stale(const char *folder);
