// The steps of an import, all of which run in the child process.
#pragma once

#include <assimp/scene.h>

#include "base/table.h"
#include "import/model/model.h"

typedef enum {
    FORMAT_GLTF,
    FORMAT_OBJ,
    FORMAT_STL,
    FORMAT_PLY,
    FORMAT_FBX,
    FORMAT_3DS,
    FORMAT_COLLADA
} ModelFormat;

typedef struct {
    char *name;
    Text bytes;
} ServedFile;

typedef struct {
    const ModelRequest *request;
    ModelFormat format;
    Model *model;
    Error *error;
    ARRAY(ServedFile) served; // all that Assimp can open; the first is the model
    Double3 shift;            // taken off every position before Assimp rounds it to a float
    bool from_blender;        // which has its own ways of storing metal and roughness
    const struct aiScene *scene;
    Table node_names; // from a name's hash to a node
} Importer;

// Adds a fault that names the model, and yields false.
#define IMPORT_FAIL(importer, ...) (importer_fault(importer, __VA_ARGS__), false)
void importer_fault(Importer *importer, const char *format, ...) PRINTF_LIKE(2, 3);

// Rewrites OBJ, STL and PLY as Assimp likes them.
bool importer_sanitize(Importer *importer);
bool importer_sanitize_ply(Importer *importer, Text *bytes);
// Surveys and maps have vertices so close together, for their distance from the origin, that floats
// would shake them. The file's first two points show it, and the first then becomes the origin.
Double3 importer_choose_shift(Double3 first, Double3 second);

// Has Assimp make the `scene`.
bool importer_parse(Importer *importer);

// Convert the scene. Surfaces come after materials, which say what uvs they need.
void importer_add_nodes(Importer *importer);
void importer_add_materials(Importer *importer);
bool importer_add_surfaces(Importer *importer);
bool importer_add_tracks(Importer *importer);

// MODEL_NONE if no node has this name.
int importer_find_node(const Importer *importer, const char *name);
Affine affine_from_assimp(const struct aiMatrix4x4 *m);
// Rough, pale and not metal, with no maps.
ModelMaterial model_plain_material(void);

// The animations that the request asks for are those from `first` up to, but not including, `end`.
bool importer_choose_animations(Importer *importer, const char *const *names, size_t count,
                                size_t *first, size_t *end);
// Checks the track and hands it to the model.
bool importer_add_track(Importer *importer, const ModelTrack *track);
