// The tree of nodes, below one more that stands the model upright.
#include <string.h>

#include "base/hash.h"
#include "import/assimp/assimp.h"

Affine affine_from_assimp(const struct aiMatrix4x4 *m) {
    return (Affine){
        {m->a1, m->b1, m->c1}, {m->a2, m->b2, m->c2}, {m->a3, m->b3, m->c3}, {m->a4, m->b4, m->c4}};
}

static double metadata_number(const struct aiMetadata *metadata, const char *key, double fallback) {
    for (unsigned i = 0; metadata && i < metadata->mNumProperties; i++) {
        const struct aiMetadataEntry *entry = &metadata->mValues[i];
        if (strcmp(metadata->mKeys[i].data, key) != 0)
            continue;
        if (entry->mType == AI_INT32)
            return *(const int32_t *)entry->mData;
        if (entry->mType == AI_FLOAT)
            return *(const float *)entry->mData;
        if (entry->mType == AI_DOUBLE)
            return *(const double *)entry->mData;
    }
    return fallback;
}

// Assimp turns the roots of Collada and 3DS files itself.
static UpAxis usual_up(const Assimp *assimp) {
    if (assimp->format != FORMAT_FBX)
        return assimp->format == FORMAT_STL ? UP_Z : UP_Y;
    double axis = metadata_number(assimp->scene->mMetaData, "UpAxis", 1);
    if (metadata_number(assimp->scene->mMetaData, "UpAxisSign", 1) < 0)
        return axis == 0 ? UP_MINUS_X : axis == 2 ? UP_MINUS_Z : UP_MINUS_Y;
    return axis == 0 ? UP_X : axis == 2 ? UP_Z : UP_Y;
}

// Where a format's root holds only its conventions, the units stay and the turn may go.
static Affine root_transform(const Assimp *assimp) {
    Affine root = affine_from_assimp(&assimp->scene->mRootNode->mTransformation);
    bool turned = assimp->format == FORMAT_COLLADA || assimp->format == FORMAT_3DS;
    double unit = d3_length(root.x);
    if (assimp->format == FORMAT_FBX)
        unit = metadata_number(assimp->scene->mMetaData, "UnitScaleFactor", 1) / 100;
    else if (!turned || assimp->importer->request->up == UP_AUTO)
        return root;
    return (Affine){.x.x = unit, .y.y = unit, .z.z = unit};
}

static void add_node(Assimp *assimp, const struct aiNode *node, int parent) {
    Model *model = assimp->importer->model;
    Affine rest = parent ? affine_from_assimp(&node->mTransformation) : root_transform(assimp);
    int index = importer_add_node(assimp->importer, parent, rest);
    table_intern(&assimp->node_names, hash_string(0, node->mName.data), (uint32_t)index);
    for (unsigned i = 0; i < node->mNumMeshes; i++)
        if (node->mMeshes[i] < assimp->scene->mNumMeshes)
            ARRAY_PUSH(model->instances, (ModelInstance){index, (int)node->mMeshes[i]});
    for (unsigned i = 0; i < node->mNumChildren; i++)
        add_node(assimp, node->mChildren[i], index);
}

void assimp_add_nodes(Assimp *assimp) {
    importer_add_root(assimp->importer, usual_up(assimp), assimp->shift);
    add_node(assimp, assimp->scene->mRootNode, 0);
}

int assimp_find_node(const Assimp *assimp, const char *name) {
    uint32_t node = table_lookup(&assimp->node_names, hash_string(0, name));
    return node == TABLE_NONE ? MODEL_NONE : (int)node;
}
