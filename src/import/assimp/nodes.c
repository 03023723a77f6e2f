// The tree of nodes, below one more that stands the model upright.
#include <string.h>

#include "base/hash.h"
#include "import/assimp/importer.h"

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
static UpAxis usual_up(const Importer *importer) {
    if (importer->format != FORMAT_FBX)
        return importer->format == FORMAT_STL ? UP_Z : UP_Y;
    double axis = metadata_number(importer->scene->mMetaData, "UpAxis", 1);
    if (metadata_number(importer->scene->mMetaData, "UpAxisSign", 1) < 0)
        return axis == 0 ? UP_MINUS_X : axis == 2 ? UP_MINUS_Z : UP_MINUS_Y;
    return axis == 0 ? UP_X : axis == 2 ? UP_Z : UP_Y;
}

static Affine upright(const Importer *importer) {
    static const Affine turns[] = {
        [UP_X] = {.x.y = 1, .y.x = -1, .z.z = 1}, [UP_MINUS_X] = {.x.y = -1, .y.x = 1, .z.z = 1},
        [UP_Y] = {.x.x = 1, .y.y = 1, .z.z = 1},  [UP_MINUS_Y] = {.x.x = 1, .y.y = -1, .z.z = -1},
        [UP_Z] = {.x.x = 1, .y.z = -1, .z.y = 1}, [UP_MINUS_Z] = {.x.x = 1, .y.z = 1, .z.y = -1},
    };
    UpAxis up = importer->request->up == UP_AUTO ? usual_up(importer) : importer->request->up;
    Affine turn = turns[up];
    turn.origin = affine_direction(&turn, importer->shift);
    return turn;
}

// Where a format's root holds only its conventions, the units stay and the turn may go.
static Affine root_transform(const Importer *importer) {
    Affine root = affine_from_assimp(&importer->scene->mRootNode->mTransformation);
    bool turned = importer->format == FORMAT_COLLADA || importer->format == FORMAT_3DS;
    double unit = d3_length(root.x);
    if (importer->format == FORMAT_FBX)
        unit = metadata_number(importer->scene->mMetaData, "UnitScaleFactor", 1) / 100;
    else if (!turned || importer->request->up == UP_AUTO)
        return root;
    return (Affine){.x.x = unit, .y.y = unit, .z.z = unit};
}

static void add_node(Importer *importer, const struct aiNode *node, int parent) {
    Model *model = importer->model;
    int index = (int)model->nodes.count;
    Affine rest = parent ? affine_from_assimp(&node->mTransformation) : root_transform(importer);
    ARRAY_PUSH(model->nodes, (ModelNode){parent, rest, affine_to_trs(&rest)});
    table_intern(&importer->node_names, hash_string(0, node->mName.data), (uint32_t)index);
    for (unsigned i = 0; i < node->mNumMeshes; i++)
        if (node->mMeshes[i] < importer->scene->mNumMeshes)
            ARRAY_PUSH(model->instances, (ModelInstance){index, (int)node->mMeshes[i]});
    for (unsigned i = 0; i < node->mNumChildren; i++)
        add_node(importer, node->mChildren[i], index);
}

void importer_add_nodes(Importer *importer) {
    ARRAY_PUSH(importer->model->nodes,
               (ModelNode){.parent = MODEL_NONE, .rest = upright(importer)});
    add_node(importer, importer->scene->mRootNode, 0);
}

int importer_find_node(const Importer *importer, const char *name) {
    uint32_t node = table_lookup(&importer->node_names, hash_string(0, name));
    return node == TABLE_NONE ? MODEL_NONE : (int)node;
}
