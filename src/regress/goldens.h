// The folder of goldens. It mirrors the tree that it stands in, so that a name depends neither on
// the working directory nor on what else is tested: golden/presets/lab.json_0024.png.
#pragma once

#include "regress/results.h"

typedef struct {
    const char *folder; // as the user gave it
    char *root;         // the absolute path of its parent
    Paths names;        // of the PNGs that it held at the start
} Goldens;

// The folder need not exist.
bool goldens_open(Goldens *goldens, const char *folder, Error *error);
void goldens_close(Goldens *goldens);

// The source file's path from the root, with "__" for "..". A golden's name is this key, "_", a
// suffix without "_", and ".png". The caller frees it.
char *goldens_key(const Goldens *goldens, const char *source);
bool golden_has_key(const char *name, const char *key);
bool goldens_exist(const Goldens *goldens, const char *key);
// Whether there are goldens with this key, or with any for NULL, and release 1.0.0 drew them all.
bool goldens_are_legacy(const Goldens *goldens, const char *key);
// Whether the file that a golden is named after is there.
bool goldens_source_exists(const Goldens *goldens, const char *name);

bool golden_load(const char *path, Image *picture, Versions *versions, Error *error);
bool golden_save(const char *path, const Image *picture, const Versions *versions, Error *error);
