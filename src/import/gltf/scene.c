// glTF's scenes and nodes, with what hangs on them.
#include <stdlib.h>
#include <string.h>

#include "import/gltf/document.h"

// A node of the document, and where it goes in the model.
typedef struct {
    size_t index;
    int node;
} Placed;

typedef ARRAY(Placed) Placements;

int gltf_find_node(const Gltf *gltf, size_t index) {
    uint32_t node = table_lookup(&gltf->node_indices, index);
    return node == TABLE_NONE ? MODEL_NONE : (int)node;
}

static int add_node(Gltf *gltf, int parent, Trs trs) {
    Model *model = gltf->importer->model;
    ARRAY_PUSH(model->nodes,
               (ModelNode){.parent = parent, .rest = affine_from_trs(&trs), .trs = trs});
    return (int)model->nodes.count - 1;
}

static int read_node(Gltf *gltf, const cJSON *json, int parent) {
    double m[16] = {[0] = 1, [5] = 1, [10] = 1}, t[3] = {0}, q[4] = {[3] = 1}, s[3] = {1, 1, 1};
    gltf_doubles(gltf_get(json, "matrix"), m, COUNT_OF(m));
    gltf_doubles(gltf_get(json, "translation"), t, COUNT_OF(t));
    gltf_doubles(gltf_get(json, "rotation"), q, COUNT_OF(q));
    gltf_doubles(gltf_get(json, "scale"), s, COUNT_OF(s));
    Affine matrix = {
        {m[0], m[1], m[2]}, {m[4], m[5], m[6]}, {m[8], m[9], m[10]}, {m[12], m[13], m[14]}};
    Trs trs = {{t[0], t[1], t[2]}, {q[0], q[1], q[2], q[3]}, {s[0], s[1], s[2]}};
    int node = gltf_get(json, "matrix") ? importer_add_node(gltf->importer, parent, matrix)
                                        : add_node(gltf, parent, trs);
    gltf->importer->model->nodes.items[node].hidden =
        cJSON_IsFalse(gltf_follow(json, "extensions/KHR_node_visibility/visible"));
    return node;
}

// Adds a node and all below it, depth first. Some files give a node two parents, which the
// specification forbids; it then stands in both places, and only a cycle is refused.
static bool add_tree(Gltf *gltf, size_t root, Placements *placed) {
    const size_t most = 4 * gltf->nodes.count + 4096;
    Placements waiting = {0}; // each with its parent
    ARRAY_PUSH(waiting, (Placed){root, 0});
    bool ok = true;
    while (ok && waiting.count) {
        Placed next = waiting.items[--waiting.count];
        if (next.index >= gltf->nodes.count || placed->count + waiting.count > most) {
            ok = GLTF_DAMAGED(gltf, "nodes", next.index,
                              next.index < gltf->nodes.count ? "the tree of nodes has a cycle"
                                                             : "it does not exist");
            break;
        }
        const cJSON *json = gltf->nodes.items[next.index];
        int node = read_node(gltf, json, next.node);
        table_intern(&gltf->node_indices, next.index, (uint32_t)node);
        ARRAY_PUSH(*placed, (Placed){next.index, node});
        const cJSON *children = gltf_get(json, "children"),
                    *first = children ? children->child : NULL;
        // cJSON links the first item back to the last.
        for (const cJSON *child = first ? first->prev : NULL; child;
             child = child == first ? NULL : child->prev)
            ARRAY_PUSH(waiting, (Placed){gltf_index(child), node});
    }
    free(waiting.items);
    return ok;
}

// Adds the trees that the model has not got yet.
static bool add_other_trees(Gltf *gltf, Placements *placed) {
    bool *is_child = arena_alloc(&gltf->arena, gltf->nodes.count, sizeof *is_child);
    ARRAY_EACH (cJSON *const, node, gltf->nodes) {
        const cJSON *children = gltf_get(*node, "children"), *child;
        cJSON_ArrayForEach (child, children)
            if (gltf_index(child) < gltf->nodes.count)
                is_child[gltf_index(child)] = true;
    }
    for (size_t i = 0; i < gltf->nodes.count; i++)
        if (!is_child[i] && gltf_find_node(gltf, i) == MODEL_NONE && !add_tree(gltf, i, placed))
            return false;
    return true;
}

static bool has_stray_joint(const Gltf *gltf) {
    ARRAY_EACH (cJSON *const, skin, gltf->skins) {
        const cJSON *joints = gltf_get(*skin, "joints"), *joint;
        cJSON_ArrayForEach (joint, joints)
            if (gltf_find_node(gltf, gltf_index(joint)) == MODEL_NONE)
                return true;
    }
    return false;
}

// `roots` gets the scene's nodes, or NULL for a file that has no scene.
static bool choose_scene(Gltf *gltf, const cJSON **roots) {
    Importer *importer = gltf->importer;
    JsonItems scenes = gltf_items(gltf, gltf->root, "scenes");
    size_t chosen = gltf_index(gltf_get(gltf->root, "scene"));
    for (size_t i = 0; i < scenes.count; i++) {
        model_add_name(&importer->model->scenes, gltf_string(scenes.items[i], "name", ""));
        if (chosen >= scenes.count && cJSON_GetArraySize(gltf_get(scenes.items[i], "nodes")))
            chosen = i;
    }
    if (model_choice_is_made(importer->request->scene))
        chosen = (size_t)importer_choose(importer, "scene", importer->request->scene,
                                         &importer->model->scenes);
    *roots = chosen < scenes.count ? gltf_get(scenes.items[chosen], "nodes") : NULL;
    return importer->error->status == STATUS_OK;
}

static void add_instances(Gltf *gltf, int node, const Indices *surfaces) {
    ARRAY_EACH (const uint32_t, surface, *surfaces)
        ARRAY_PUSH(gltf->importer->model->instances, (ModelInstance){node, (int)*surface});
}

// Each copy gets a node of its own.
static bool add_copies(Gltf *gltf, Placed at, const cJSON *attributes, const Indices *surfaces) {
    static const char *const names[] = {"TRANSLATION", "ROTATION", "SCALE"};
    Elements parts[COUNT_OF(names)] = {0};
    size_t count = SIZE_MAX;
    for (size_t k = 0; k < COUNT_OF(names); k++) {
        const cJSON *accessor = gltf_get(attributes, names[k]);
        if (accessor && !gltf_read_values(gltf, gltf_index(accessor), &parts[k]))
            return false;
        if (accessor && parts[k].width != (k == 1 ? 4 : 3))
            return GLTF_DAMAGED(gltf, "nodes", at.index, "its instances have the wrong type");
        count = accessor && parts[k].count < count ? parts[k].count : count;
    }
    if (gltf_get(attributes, "_COLOR_0"))
        importer_omit(gltf->importer, OMITTED_LOOK,
                      "the colours of its instances are not drawn; export it without instancing");
    for (size_t i = 0; i < (count == SIZE_MAX ? 1 : count); i++) {
        const float *t = parts[0].values ? parts[0].values + 3 * i : (const float[]){0, 0, 0};
        const float *q = parts[1].values ? parts[1].values + 4 * i : (const float[]){0, 0, 0, 1};
        const float *s = parts[2].values ? parts[2].values + 3 * i : (const float[]){1, 1, 1};
        Trs trs = {{t[0], t[1], t[2]}, {q[0], q[1], q[2], q[3]}, {s[0], s[1], s[2]}};
        int node = add_node(gltf, at.node, trs);
        gltf->importer->model->nodes.items[node].is_copy = true;
        add_instances(gltf, node, surfaces);
    }
    ARRAY_EACH (const uint32_t, surface, *surfaces)
        gltf->importer->model->surfaces.items[*surface].shared = true;
    return true;
}

static bool add_mesh(Gltf *gltf, Placed at) {
    const cJSON *json = gltf->nodes.items[at.index];
    const cJSON *copies = gltf_follow(json, "extensions/EXT_mesh_gpu_instancing/attributes");
    Indices surfaces = {0};
    bool ok = gltf_add_mesh(gltf, at.index, &surfaces);
    if (ok && copies)
        ok = add_copies(gltf, at, copies, &surfaces);
    else if (ok)
        add_instances(gltf, at.node, &surfaces);
    free(surfaces.items);
    return ok;
}

static void add_camera(Gltf *gltf, Placed at, const cJSON *json) {
    Model *model = gltf->importer->model;
    const cJSON *orthographic = gltf_get(json, "orthographic");
    ModelCamera camera = {.node = at.node, .fov = GLM_PI_4f, .half_height = 1};
    camera.orthographic = strcmp(gltf_string(json, "type", ""), "orthographic") == 0;
    gltf_floats(gltf_follow(json, "perspective/yfov"), &camera.fov, 1);
    gltf_floats(gltf_get(orthographic, "ymag"), &camera.half_height, 1);
    ARRAY_PUSH(model->cameras, camera);
    model_add_name(&model->camera_names,
                   gltf_string(json, "name", gltf_string(gltf->nodes.items[at.index], "name", "")));
}

static void add_light(Gltf *gltf, Placed at, const cJSON *json) {
    const char *type = gltf_string(json, "type", "");
    ModelLight light = {.node = at.node,
                        .kind = strcmp(type, "directional") == 0 ? LIGHT_DIRECTIONAL
                                : strcmp(type, "spot") == 0      ? LIGHT_SPOT
                                                                 : LIGHT_POINT,
                        .color = v3(1, 1, 1),
                        .intensity = 1,
                        .outer_angle = GLM_PI_4f};
    gltf_floats(gltf_get(json, "color"), light.color.raw, 3);
    gltf_floats(gltf_get(json, "intensity"), &light.intensity, 1);
    gltf_floats(gltf_follow(json, "spot/innerConeAngle"), &light.inner_angle, 1);
    gltf_floats(gltf_follow(json, "spot/outerConeAngle"), &light.outer_angle, 1);
    ARRAY_PUSH(gltf->importer->model->lights, light);
}

static bool furnish(Gltf *gltf, Placed at) {
    const cJSON *json = gltf->nodes.items[at.index];
    const cJSON *camera = gltf_lookup(&gltf->cameras, json, "camera");
    const cJSON *light =
        gltf_lookup(&gltf->lights, gltf_extension(json, "KHR_lights_punctual"), "light");
    if (camera)
        add_camera(gltf, at, camera);
    if (light)
        add_light(gltf, at, light);
    return !gltf_get(json, "mesh") || add_mesh(gltf, at);
}

bool gltf_add_scene(Gltf *gltf) {
    const cJSON *roots, *root;
    Placements placed = {0};
    importer_add_root(gltf->importer, UP_Y, (Double3){0});
    bool ok = choose_scene(gltf, &roots) && (roots || add_other_trees(gltf, &placed));
    cJSON_ArrayForEach (root, roots)
        ok = ok && (gltf_find_node(gltf, gltf_index(root)) != MODEL_NONE ||
                    add_tree(gltf, gltf_index(root), &placed));
    // Joints may lie outside the scene. They are posed, but what hangs on them is not drawn.
    size_t drawn = placed.count;
    ok = ok && (!has_stray_joint(gltf) || add_other_trees(gltf, &placed));
    for (size_t i = 0; ok && i < drawn; i++)
        ok = furnish(gltf, placed.items[i]);
    free(placed.items);
    return ok;
}
