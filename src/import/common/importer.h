// What the readers of all formats share. They run in the child process.
#pragma once

#include "import/model/model.h"

typedef enum {
    FORMAT_GLTF,
    FORMAT_OBJ,
    FORMAT_STL,
    FORMAT_PLY,
    FORMAT_FBX,
    FORMAT_3DS,
    FORMAT_COLLADA,
    FORMAT_3MF,
    FORMAT_OFF,
} ModelFormat;

typedef struct {
    const ModelRequest *request;
    Model *model;
    Error *error;
} Importer;

// Adds a fault that names the model, and yields false.
#define IMPORT_FAIL(importer, ...) (importer_fault(importer, __VA_ARGS__), false)
void importer_fault(Importer *importer, const char *format, ...) PRINTF_LIKE(2, 3);
// Names, once, something that the file has and the picture will lack.
void importer_omit(Importer *importer, OmissionKind kind, const char *format, ...)
    PRINTF_LIKE(3, 4);

// Adds the name of an animation, a variant or the like, made fit to print.
void model_add_name(Texts *names, const char *name);
// Fills the material's `uv_sets` from its maps, and leaves out those that would need more sets.
void importer_assign_uv_sets(Importer *importer, ModelMaterial *material);

// Returns the node's index.
int importer_add_node(Importer *importer, int parent, Affine rest);
// Adds the first node, which stands the model upright. `usual` is the up axis unless the request
// has another, and `shift` is what the reader takes off every position.
void importer_add_root(Importer *importer, UpAxis usual, Double3 shift);
// For a file that is one mesh with no material: adds all but the surface, which is to be the first.
void importer_add_bare_scene(Importer *importer, UpAxis usual, Double3 shift);
// Surveys and maps have vertices so close together, for their distance from the origin, that floats
// would shake them. The file's first two points show it, and the first then becomes the origin.
Double3 importer_choose_shift(Double3 first, Double3 second);

// Of the model's `animations`, the request asks for those from `first` up to, but not including,
// `end`.
bool importer_choose_animations(Importer *importer, size_t *first, size_t *end);
// Checks the track and hands it to the model.
bool importer_add_track(Importer *importer, const ModelTrack *track);
// The index of the chosen one among the names, or MODEL_NONE after a fault that lists them. `what`
// is "variant", say.
int importer_choose(Importer *importer, const char *what, ModelChoice choice, const Texts *names);
