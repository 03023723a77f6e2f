// The steps of an import through Assimp.
#pragma once

#include <assimp/scene.h>

#include "base/table.h"
#include "import/common/importer.h"

typedef struct {
    char *name;
    Text bytes;
} ServedFile;

typedef struct {
    Importer *importer;
    ModelFormat format;
    ARRAY(ServedFile) served; // all that Assimp can open; the first is the model
    Double3 shift;            // taken off every position before Assimp rounds it to a float
    bool from_blender;        // which has its own ways of storing metal and roughness
    const struct aiScene *scene;
    Table node_names; // from a name's hash to a node
} Assimp;

// Takes over the file's bytes. It frees nothing, since the child exits when it is done.
bool assimp_import(Importer *importer, ModelFormat format, const char *extension, Text file);

// Rewrites OBJ, STL and PLY as Assimp likes them.
bool assimp_sanitize(Assimp *assimp);
bool assimp_sanitize_ply(Assimp *assimp, Text *bytes);

// Convert the scene. Surfaces come after materials, which say what uvs they need.
void assimp_add_nodes(Assimp *assimp);
void assimp_add_materials(Assimp *assimp);
bool assimp_add_surfaces(Assimp *assimp);
bool assimp_add_tracks(Assimp *assimp);

// Beside faces, points and lines are mostly what a modeller left behind, and are named but not
// drawn.
void assimp_omit_loose(Assimp *assimp);
// MODEL_NONE if no node has this name.
int assimp_find_node(const Assimp *assimp, const char *name);
Affine affine_from_assimp(const struct aiMatrix4x4 *m);
