// The indices and vertex attributes of one primitive, from accessors or from a Draco stream.
#pragma once

#include "import/gltf/document.h"
#include "import/gltf/draco.h"

typedef struct {
    Gltf *gltf;
    size_t mesh; // for messages
    const cJSON *primitive;
    DracoGeometry *draco;
    Arena arena;
    size_t stored_count; // of the file's vertices
    // Those that the primitive uses. Some exporters give all primitives one long list.
    Indices used;
} Attributes;

// Reads the primitive's kind and its corners, which count among the used vertices. It needs the
// first three members to be set, and a POSITION.
bool attributes_open(Attributes *attributes, SurfaceKind *kind, Indices *corners);
void attributes_close(Attributes *attributes);

// `width` numbers for each used vertex, valid until closing; those that the file lacks are `fill`.
// `set` is the primitive's "attributes" or a morph target. NULL if it has no such attribute, and
// after a fault.
float *attributes_read(Attributes *attributes, const cJSON *set, const char *name, size_t width,
                       float fill);
