// Finding the files below a folder.
#pragma once

#include "base/error.h"
#include "base/memory.h"

typedef ARRAY(char *) Paths;

typedef enum { WALK_LEAVE, WALK_TAKE, WALK_ENTER } WalkChoice;

// Adds to `found` what `choose` takes, in the order of the names' bytes. Hidden names are left out,
// and a link back to an enclosing folder is not followed.
bool folder_walk(const char *folder, WalkChoice (*choose)(const char *path), Paths *found,
                 Error *error);
// Adds the PNG files below `folder`, relative to it.
bool folder_find_pngs(const char *folder, Paths *found, Error *error);
// The same, with EXR, WebP and JPEG files too.
bool folder_find_pictures(const char *folder, Paths *found, Error *error);

bool paths_contain(const Paths *paths, const char *path);
void paths_free(Paths *paths);
