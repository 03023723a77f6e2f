// Finds and reads the files that a model names. They are always local, and always regular files.
#pragma once

#include "import/model/model.h"

// The path of the file that `origin` calls `name`, or NULL. The name may have backslashes, the
// wrong letter case, or folders that exist only on its author's machine. The caller frees it.
char *model_find_file(const char *origin, const char *name);

// Reads a file, lists it in the model's, and widens the importer's limits to suit its size.
bool model_read_file(Model *model, const char *path, Text *bytes, Error *error);

// The index of the image with this name, which is added if it is new, and then sought beside each
// file read so far.
int model_name_image(Model *model, const char *name);
// The index of a new image that the model itself holds.
int model_embed_image(Model *model, const char *name, const void *bytes, size_t size);

// A copy with each %XX replaced by its byte. The caller frees it.
char *uri_decode(const char *uri);
// Adds the string unless it is there already.
void texts_add(Texts *texts, const char *string);
