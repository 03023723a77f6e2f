// The formats that are read here because Assimp loses their colours, or whole parts of them.
#pragma once

#include "import/common/importer.h"

bool off_import(Importer *importer, const Text *file);
bool three_mf_import(Importer *importer, const Text *file);

// A binary STL may also start with "solid", so its length tells.
bool stl_is_binary(const Text *file);
bool binary_stl_import(Importer *importer, const Text *file);
