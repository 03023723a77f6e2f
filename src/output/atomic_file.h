// Files that appear whole or not at all, whenever the process dies.
#pragma once

#include "base/error.h"

// It has no name while it is written, or a hidden one where the file system cannot do that.
typedef struct {
    int descriptor; // open for reading and writing
    char *path;     // NULL unless it is open
    char *temporary;
} StagedFile;

// Makes the folders that are missing.
bool staged_open(StagedFile *file, const char *path, Error *error);
bool staged_write(StagedFile *file, const void *bytes, size_t count, Error *error);
// Gives the file its name, in place of any older one, and closes it even on failure.
bool staged_commit(StagedFile *file, Error *error);
// Does nothing to one that is closed or zero.
void staged_discard(StagedFile *file);

// All of the above for a file that is in memory. It is safe to call from several threads.
bool staged_save(const char *path, const void *bytes, size_t count, Error *error);

// Fails if `path` plainly cannot be written, and makes nothing.
bool staged_check(const char *path, Error *error);
// Removes the hidden files that dead processes left in `folder`, and none that is being written.
void staged_sweep(const char *folder);
