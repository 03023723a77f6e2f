// Geometry as a file has it, on its way to becoming a surface of the model.
#pragma once

#include "import/common/importer.h"
#include "import/common/weld.h"

typedef struct {
    // For each MorphAttribute, what it adds to each vertex at full weight; NULL for nothing.
    const vec4s *changes[MORPH_ATTRIBUTE_COUNT];
    float weight; // where no track sets it
} MorphTarget;

typedef struct {
    SurfaceKind kind;
    int material;
    Soup soup; // its corners come three to a triangle, two to a line or one to a point
    ModelJoints joints;
    ModelInfluences influences; // of the soup's vertices, in any order and of any total
    ARRAY(MorphTarget) targets;
} Primitive;

// Adds a surface and returns its index. It uses up the primitive's ARRAYs, and only reads the rest.
int importer_add_primitive(Importer *importer, Primitive *primitive);
// Frees the ARRAYs of one that is not added.
void primitive_free(Primitive *primitive);

// The influences of the vertices that came from these sources, sorted and adding up to 1 for each.
ModelInfluences influences_follow(const ModelInfluences *influences, size_t vertex_count,
                                  const Indices *sources);
