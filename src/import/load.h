// Reads a model file of any format.
#pragma once

#include "import/model/model.h"

// Whether the name ends as that of a model, even of a kind that we can only name.
bool model_has_extension(const char *path);

// Imports in a child process, so a damaged file can neither crash nor stall the caller.
bool model_import(const ModelRequest *request, Model *model, Error *error);
