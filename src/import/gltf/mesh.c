// glTF's meshes, with their skins and morph targets.
#include <stdio.h>
#include <string.h>

#include "base/hash.h"
#include "import/common/primitive.h"
#include "import/gltf/attributes.h"

// Where normals are missing glTF asks for flat ones, but triangles in one plane can share vertices.
static const float FLAT_CREASE = 0.05f;

typedef struct {
    char text[32];
} Name;

static Name numbered(const char *stem, int number) {
    Name name;
    snprintf(name.text, sizeof name.text, "%s_%d", stem, number);
    return name;
}

static size_t material_index(const Gltf *gltf, const cJSON *primitive) {
    const cJSON *extension = gltf_extension(primitive, "KHR_materials_variants");
    const cJSON *mappings = gltf_get(extension, "mappings"), *mapping, *variant;
    cJSON_ArrayForEach (mapping, mappings) {
        const cJSON *variants = gltf_get(mapping, "variants");
        cJSON_ArrayForEach (variant, variants)
            if (gltf_index(variant) == (size_t)gltf->variant)
                return gltf_index(gltf_get(mapping, "material"));
    }
    return gltf_index(gltf_get(primitive, "material"));
}

// A set that the primitive lacks is taken to mean its first.
static Name uv_name(const cJSON *set, const ModelMaterial *material, int index) {
    Name name = numbered("TEXCOORD", material->uv_sets[index]);
    return gltf_get(set, name.text) ? name : numbered("TEXCOORD", 0);
}

// glTF's v runs down the picture. Some exporters fill the uvs of a mesh that has none with zeros.
static void read_uvs(Attributes *attributes, const cJSON *set, const ModelMaterial *material,
                     Soup *soup) {
    for (int index = 0; index <= material->extra_uv_sets; index++) {
        vec2s *uvs =
            (vec2s *)attributes_read(attributes, set, uv_name(set, material, index).text, 2, 0);
        bool needed = model_leading_map(material);
        for (size_t i = 0; uvs && i < soup->vertex_count; i++) {
            uvs[i].y = 1 - uvs[i].y;
            needed |= uvs[i].x != uvs[0].x || uvs[i].y != uvs[0].y;
        }
        soup->uvs[index] = needed ? uvs : NULL;
    }
    soup->extra_uv_sets = material->extra_uv_sets;
}

// The map that needs a tangent frame, if any does.
static const ModelMap *tangent_map(const ModelMaterial *material) {
    static const ModelSlot slots[] = {MODEL_SLOT_NORMAL, MODEL_SLOT_CLEARCOAT_NORMAL,
                                      MODEL_SLOT_ANISOTROPY};
    for (size_t i = 0; i < COUNT_OF(slots); i++)
        if (material->maps[slots[i]].used)
            return &material->maps[slots[i]];
    return NULL;
}

static void read_vertices(Attributes *attributes, const ModelMaterial *material, Soup *soup) {
    const cJSON *set = gltf_get(attributes->primitive, "attributes");
    const ModelMap *framed = tangent_map(material);
    soup->vertex_count = attributes->used.count;
    soup->positions = (const vec3s *)attributes_read(attributes, set, "POSITION", 3, 0);
    soup->colors = attributes_read(attributes, set, "COLOR_0", 4, 1);
    read_uvs(attributes, set, material, soup);
    soup->trust_winding = true;
    soup->tangent_set = framed ? framed->uv_set : 0;
    soup->crease = attributes->gltf->importer->request->crease;
    if (!isnan(soup->crease))
        return;
    bool bends = gltf_get(attributes->primitive, "targets") || gltf_get(set, "JOINTS_0");
    soup->crease = bends ? 0 : FLAT_CREASE;
    soup->normals = (const vec3s *)attributes_read(attributes, set, "NORMAL", 3, 0);
    if (soup->normals && (framed || !isnan(material->anisotropy)))
        soup->tangents = attributes_read(attributes, set, "TANGENT", 4, 1);
}

static vec4s *read_changes(Attributes *attributes, const cJSON *target, const char *name) {
    return (vec4s *)attributes_read(attributes, target, name, 4, 0);
}

static void read_targets(Attributes *attributes, const ModelMaterial *material,
                         const cJSON *weights, Primitive *primitive) {
    const cJSON *set = gltf_get(attributes->primitive, "attributes");
    const cJSON *targets = gltf_get(attributes->primitive, "targets"), *json;
    const cJSON *weight = weights ? weights->child : NULL;
    const Soup *soup = &primitive->soup;
    cJSON_ArrayForEach (json, targets) {
        MorphTarget target = {0};
        gltf_floats(weight, &target.weight, 1);
        weight = weight ? weight->next : NULL;
        target.changes[MORPH_POSITION] = read_changes(attributes, json, "POSITION");
        target.changes[MORPH_COLOR] = read_changes(attributes, json, "COLOR_0");
        if (soup->normals)
            target.changes[MORPH_NORMAL] = read_changes(attributes, json, "NORMAL");
        if (soup->tangents)
            target.changes[MORPH_TANGENT] = read_changes(attributes, json, "TANGENT");
        for (int index = 0; index <= soup->extra_uv_sets; index++) {
            vec4s *changes = read_changes(attributes, json, uv_name(set, material, index).text);
            for (size_t i = 0; changes && i < soup->vertex_count; i++)
                changes[i].y = -changes[i].y;
            target.changes[MORPH_UV + index] = changes;
        }
        ARRAY_PUSH(primitive->targets, target);
    }
}

// A skin without inverse bind matrices means identities.
static bool read_joints(Gltf *gltf, size_t skin, ModelJoints *joints) {
    const cJSON *nodes = gltf_get(gltf->skins.items[skin], "joints"), *node;
    const cJSON *accessor = gltf_get(gltf->skins.items[skin], "inverseBindMatrices");
    Elements matrices = {0};
    if (accessor && !gltf_read_values(gltf, gltf_index(accessor), &matrices))
        return false;
    cJSON_ArrayForEach (node, nodes) {
        ModelJoint joint = {gltf_find_node(gltf, gltf_index(node)), affine_identity()};
        if (joint.node == MODEL_NONE)
            return GLTF_DAMAGED(gltf, "skins", skin, "a joint does not exist");
        if (matrices.width == 16 && joints->count < matrices.count) {
            const float *m = matrices.values + 16 * joints->count;
            joint.inverse_bind = (Affine){
                {m[0], m[1], m[2]}, {m[4], m[5], m[6]}, {m[8], m[9], m[10]}, {m[12], m[13], m[14]}};
        }
        ARRAY_PUSH(*joints, joint);
    }
    return true;
}

static void read_skin(Attributes *attributes, size_t skin, Primitive *primitive) {
    const cJSON *set = gltf_get(attributes->primitive, "attributes");
    if (!gltf_get(set, "JOINTS_0") || !read_joints(attributes->gltf, skin, &primitive->joints))
        return;
    for (int group = 0;; group++) {
        const float *joints =
            attributes_read(attributes, set, numbered("JOINTS", group).text, 4, 0);
        const float *weights =
            attributes_read(attributes, set, numbered("WEIGHTS", group).text, 4, 0);
        if (!joints || !weights)
            return;
        for (size_t i = 0; i < 4 * primitive->soup.vertex_count; i++)
            if (weights[i] > 0 && joints[i] >= 0 && joints[i] < (float)primitive->joints.count)
                ARRAY_PUSH(primitive->influences,
                           (ModelInfluence){(uint32_t)(i / 4), (uint32_t)joints[i], weights[i]});
    }
}

// `node` gives the skin, and may give the weights.
static bool add_primitive(Gltf *gltf, const cJSON *node, const cJSON *json) {
    Importer *importer = gltf->importer;
    size_t mesh = gltf_size(node, "mesh"), skin = gltf_index(gltf_get(node, "skin"));
    const cJSON *weights = gltf_get(node, "weights");
    Attributes attributes = {.gltf = gltf, .mesh = mesh, .primitive = json};
    Primitive primitive = {.material = gltf_add_material(gltf, material_index(gltf, json))};
    const ModelMaterial *material = &importer->model->materials.items[primitive.material];
    if (attributes_open(&attributes, &primitive.kind, &primitive.soup.corners)) {
        read_vertices(&attributes, material, &primitive.soup);
        read_targets(&attributes, material,
                     weights ? weights : gltf_get(gltf->meshes.items[mesh], "weights"), &primitive);
        if (skin < gltf->skins.count)
            read_skin(&attributes, skin, &primitive);
    }
    bool ok = importer->error->status == STATUS_OK &&
              (primitive.soup.positions ||
               GLTF_DAMAGED(gltf, "meshes", mesh, "a primitive has too few positions"));
    if (ok)
        importer_add_primitive(importer, &primitive);
    else
        primitive_free(&primitive);
    attributes_close(&attributes);
    return ok;
}

bool gltf_add_mesh(Gltf *gltf, size_t index, Indices *surfaces) {
    const cJSON *node = gltf->nodes.items[index];
    const cJSON *mesh = gltf_lookup(&gltf->meshes, node, "mesh");
    if (!mesh)
        return GLTF_DAMAGED(gltf, "nodes", index, "its mesh does not exist");
    // A surface holds its skin and its weights, so nodes share it only if those are the same.
    size_t identity[] = {gltf_size(node, "mesh"), gltf_index(gltf_get(node, "skin")),
                         gltf_get(node, "weights") ? index + 1 : 0, 0};
    const cJSON *primitives = gltf_get(mesh, "primitives"), *primitive;
    cJSON_ArrayForEach (primitive, primitives) {
        if (!gltf_follow(primitive, "attributes/POSITION"))
            continue;
        identity[3]++;
        uint32_t fresh = (uint32_t)gltf->importer->model->surfaces.count;
        uint32_t surface = table_intern(&gltf->surface_indices, HASH_VALUE(0, identity), fresh);
        if (surface == fresh && !add_primitive(gltf, node, primitive))
            return false;
        ARRAY_PUSH(*surfaces, surface);
    }
    return true;
}
