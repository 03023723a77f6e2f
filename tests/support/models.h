// Small model files, written by the tests into a scratch folder.
#pragma once

#include "import/shape.h"
#include "support/files.h"
#include "support/json.h"
#include "support/meshes.h"

// The teardown that goes with scratch_setup().
int models_teardown(void **state);
// The path of a file in tests/cases/models, valid until the next call.
const char *model_case(const char *name);

// A box from the origin to (1, 2, 3): its corners, and its faces counted from 1.
extern const double box_corners[8][3];
extern const int box_faces[6][4];
// Appends it in OBJ's form, each coordinate times `scale` plus `offset`.
void append_obj_box(Text *obj, double scale, double offset, bool reversed);

// A glTF file under construction. Accessors are numbered in the order in which they are added.
typedef struct {
    Text bytes, views, accessors;
    int count;
} GltfFile;

enum { GLTF_BYTE = 5120, GLTF_UBYTE, GLTF_SHORT, GLTF_USHORT, GLTF_FLOAT = 5126 };

// `more` continues the accessor's JSON: ", 'normalized': true".
void gltf_add(GltfFile *file, const char *type, int component, const char *more, const void *data,
              size_t size);
#define GLTF_FLOATS(file, type, ...)                                                               \
    gltf_add(file, type, GLTF_FLOAT, "", (float[]){__VA_ARGS__}, sizeof((float[]){__VA_ARGS__}))
// Writes a GLB, or a .gltf with "data.bin", and empties `file`. `body` has the document's further
// keys; node 0 is the scene.
void gltf_write(GltfFile *file, const char *path, const char *body);

// A `model` shape with these further keys, valid until the next call.
ModelShape *load_model(const char *path, const char *keys);
// Its parts at a time.
ShapeParts parts_at(ModelShape *shape, double time);
// Fails unless loading is refused as bad input, naming the file, with a message that has `text`.
void assert_model_refused(const char *path, const char *keys, const char *text);
