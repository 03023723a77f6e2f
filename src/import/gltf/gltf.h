// glTF 2.0 and its extensions, read from the specification.
#pragma once

#include "import/common/importer.h"

// Fills the importer's model from the bytes of a .gltf or .glb file.
bool gltf_import(Importer *importer, const Text *file);
