// The resources and the build of a 3MF package, as its XML has them.
#pragma once

#include "base/table.h"
#include "import/formats/package.h"

#define NO_ID UINT32_MAX

// An object in a place: a component of another, or an item of the build.
typedef struct {
    const char *part; // which holds the object
    uint32_t id;
    Affine transform;
} ThreeMfLink;

typedef ARRAY(ThreeMfLink) ThreeMfLinks;

typedef struct {
    uint32_t corners[3];
    uint32_t group, entries[3]; // of the corners' properties
} ThreeMfTriangle;

typedef enum {
    RESOURCE_OBJECT,
    RESOURCE_COLORS, // base materials, their composites, or a colour group
    RESOURCE_TEXTURE,
    RESOURCE_UVS,
    RESOURCE_LAYERS,
} ResourceKind;

typedef struct {
    ResourceKind kind;
    const char *part;

    ARRAY(vec3s) positions;
    ARRAY(ThreeMfTriangle) triangles;
    Indices beams; // pairs of vertices
    ThreeMfLinks components;
    uint32_t group, entry; // an object's default property; for uvs, `group` is their texture
    bool auxiliary;        // a modifier or the like, which is not printed

    ARRAY(vec4s) values; // a group's colours or uvs
    Indices layers;      // the groups that lie on each other, or the materials that are mixed
    Indices entries;     // for each entry of the layers, one in each of those groups

    const char *picture; // a texture's part
    ModelWrap wrap[2];

    bool converted;
    Indices surfaces; // the model's, for an object; for a texture, its one material
} Resource;

typedef struct {
    Package package;
    Arena arena;
    ARRAY(Resource *) resources;
    Table by_id, parts_read;
    ThreeMfLinks build;
    double unit; // in metres
} ThreeMf;

// Reads the root part, and each other that it leads to.
bool three_mf_read(ThreeMf *document, Importer *importer, const Text *file);
void three_mf_free(ThreeMf *document);
// NULL if the part has no such resource.
Resource *three_mf_find(const ThreeMf *document, const char *part, uint32_t id);
