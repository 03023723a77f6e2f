// glTF's geometry and animation, against the formulas of its specification.
#include <stdlib.h>
#include <string.h>

#include "support/models.h"
#include "support/unit.h"

#define MESH "'meshes': [{'primitives': [{'attributes': {'POSITION': 0}}]}]"

// Accessor 0 is a triangle that faces +Z.
static GltfFile triangle(void) {
    GltfFile file = {0};
    GLTF_FLOATS(&file, "VEC3", 1, 0, 0, 0, 1, 0, 0, 0, 0);
    return file;
}

static ModelShape *load(GltfFile *file, const char *body) {
    gltf_write(file, "model.glb", body);
    return load_model("model.glb", "'anchor': 'origin'");
}

static const Vertex *vertices_at(ModelShape *shape, double time) {
    return parts_at(shape, time).items[0].mesh->vertices.items;
}

// Accessors 1 and 2 are the times and values. Both nodes have one name.
static ModelShape *load_animated(GltfFile *file, const char *path, const char *interpolation) {
    char *body = string_format(
        MESH ", 'nodes': [{'name': 'a', 'children': [1]}, {'name': 'a', 'mesh': 0, 'scale': [2, 1, "
             "1]}], "
             "'animations': [{'samplers': [{'input': 1, 'output': 2, 'interpolation': '%s'}], "
             "'channels': [{'sampler': 0, 'target': {'node': 1, 'path': '%s'}}]}]",
        interpolation, path);
    ModelShape *shape = load(file, body);
    free(body);
    return shape;
}

static void nodes_compose_and_share_meshes(void **state) {
    GltfFile file = triangle();
    ModelShape *shape =
        load(&file, MESH ", 'nodes': [{'children': [1, 2], 'translation': [0, 0, 5], 'rotation': "
                         "[0, 0, 0.70710678, 0.70710678]}, "
                         "{'mesh': 0, 'scale': [-2, 1, 1]}, "
                         "{'mesh': 0, 'matrix': [1,0,0,0, 0,1,0,0, 0,0,1,0, 7,0,0,1]}]");
    const Mesh *mesh = parts_at(shape, 0).items[0].mesh;
    assert_int_equal(mesh->triangles.count, 2);
    assert_vector(mesh->vertices.items[0].position, 0, -2, 5, 1e-6);
    assert_vector(mesh->vertices.items[3].position, 0, 8, 5, 1e-6);
    // Mirroring turns the winding round, so the front stays the front.
    assert_vector(mesh->vertices.items[0].normal, 0, 0, 1, 1e-6);
    assert_near(mesh_volume(mesh), (1 + 0.5) * 5 / 3, 1e-5);
}

static void far_nodes_keep_their_spacing(void **state) {
    GltfFile file = triangle();
    gltf_write(&file, "far.gltf",
               MESH ", 'nodes': [{'children': [1, 2]}, {'mesh': 0, 'translation': [1e9, 0, 0]}, "
                    "{'mesh': 0, 'translation': [1000000000.25, 0, 0]}]");
    ModelShape *shape = load_model("far.gltf", "");
    assert_vector(bounds_size(parts_at(shape, 0).items[0].mesh->bounds), 1.25, 1, 0, 1e-6);
    assert_string_equal(shape->model.files.items[1].items, "data.bin");
}

static void packed_attributes_are_widened(void **state) {
    GltfFile file = {0};
    const char *normalized = ", 'normalized': true";
    gltf_add(&file, "VEC3", GLTF_SHORT, "", (int16_t[]){-3, 0, 0, 0, 4, 0, 0, 0, 0}, 18);
    gltf_add(&file, "VEC2", GLTF_USHORT, normalized, (uint16_t[]){65535, 13107, 0, 0, 0, 65535},
             12);
    gltf_add(&file, "VEC3", GLTF_UBYTE, normalized, (uint8_t[]){51, 0, 255, 0, 0, 0, 0, 0, 0}, 9);
    const Vertex *vertex = vertices_at(
        load(&file, "'extensionsRequired': ['KHR_mesh_quantization'], 'nodes': [{'mesh': 0}], "
                    "'meshes': [{'primitives': "
                    "[{'attributes': {'POSITION': 0, 'TEXCOORD_0': 1, 'COLOR_0': 2}}]}]"),
        0);
    assert_vector(vertex->position, -3, 0, 0, 0);
    assert_near(vertex->uv.x, 1, 1e-6);
    assert_near(vertex->uv.y, 0.8, 1e-6);
    assert_near(vertex->color[0], 0.2, 1e-6);
    assert_near(vertex->color[3], 1, 0);
}

static ModelShape *load_slide(const char *interpolation) {
    GltfFile file = triangle();
    GLTF_FLOATS(&file, "SCALAR", 1, 2, 4);
    GLTF_FLOATS(&file, "VEC3", 0, 0, 1, 0, 0, 3, 0, 0, 9);
    return load_animated(&file, "translation", interpolation);
}

static void keys_step_or_blend(void **state) {
    static const double expected[][3] = {
        {0.5, 1, 1}, {1.5, 2, 1}, {2, 3, 3}, {3.5, 7.5, 3}, {5.5, 2, 1}};
    for (int step = 0; step < 2; step++) {
        ModelShape *shape = load_slide(step ? "STEP" : "LINEAR");
        for (size_t i = 0; i < COUNT_OF(expected); i++)
            assert_vector(vertices_at(shape, expected[i][0])->position, 2, 0, expected[i][1 + step],
                          1e-5);
    }
}

static void splines_use_their_tangents(void **state) {
    GltfFile file = triangle();
    GLTF_FLOATS(&file, "SCALAR", 0, 2);
    GLTF_FLOATS(&file, "VEC3", 0, 0, 99, 0, 0, 1, 0, 0, 3, 0, 0, -5, 0, 0, 2, 0, 0, 99);
    double t = 0.25, t2 = t * t, t3 = t2 * t;
    double expected = (2 * t3 - 3 * t2 + 1) * 1 + 2 * (t3 - 2 * t2 + t) * 3 +
                      (3 * t2 - 2 * t3) * 2 + 2 * (t3 - t2) * -5;
    assert_near(vertices_at(load_animated(&file, "translation", "CUBICSPLINE"), 0.5)->position.z,
                expected, 1e-5);
}

static void rotations_turn_steadily_the_short_way(void **state) {
    GltfFile file = triangle();
    GLTF_FLOATS(&file, "SCALAR", 0, 1);
    GLTF_FLOATS(&file, "VEC4", 0, 0, 0, 1, 0, -0.8660254f, 0, -0.5f); // 120 degrees about Y
    const Vertex *vertex = vertices_at(load_animated(&file, "rotation", "LINEAR"), 0.25);
    assert_vector(vertex->position, sqrt(3), 0, -1, 1e-5);
    assert_vector(vertex->normal, 0.5, 0, sqrt(0.75), 1e-5);
    assert_vector(vertex->rest, 2, 0, 0, 1e-6);
}

static void a_loop_closes_and_a_revision_follows_the_pose(void **state) {
    ModelShape *shape = load_slide("LINEAR");
    uint64_t first = model_shape.parts(shape, &(Moment){.time = 0, .loop = 3}).items[0].revision;
    ShapePart middle = model_shape.parts(shape, &(Moment){.time = 1.5, .loop = 3}).items[0];
    assert_near(middle.mesh->bounds.low.z, 3, 1e-5);
    assert_true(middle.revision != first);
    assert_true(model_shape.parts(shape, &(Moment){.time = 3, .loop = 3}).items[0].revision ==
                first);
    assert_near(
        vertices_at(load_model("model.glb", "'anchor': 'origin', 'period': 8"), 4)->position.z, 3,
        1e-5);
    assert_near(
        vertices_at(load_model("model.glb", "'anchor': 'origin', 'time': 3"), 0)->position.z, 6,
        1e-5);
    // It travels 8, and is fitted and centred by that.
    assert_near(vertices_at(load_model("model.glb", "'fit': 2"), 0)->position.z, -1, 1e-5);
}

static void animations_are_chosen_by_name_or_index(void **state) {
    GltfFile file = triangle();
    GLTF_FLOATS(&file, "SCALAR", 0, 1);
    GLTF_FLOATS(&file, "VEC3", 3, 3, 3, 3, 3, 3);
    gltf_write(&file, "two.glb",
               MESH ", 'nodes': [{'mesh': 0}], 'animations': ["
                    "{'name': 'Rig|Move', 'samplers': [{'input': 1, 'output': 2}], 'channels': "
                    "[{'sampler': 0, 'target': {'node': 0, 'path': 'translation'}}]}, "
                    "{'name': 'Grow', 'samplers': [{'input': 1, 'output': 2}], 'channels': "
                    "[{'sampler': 0, 'target': {'node': 0, 'path': 'scale'}}]}]");
    static const struct {
        const char *choice;
        double x;
    } cases[] = {{"0", 4}, {"1", 3}, {"'Grow'", 3}, {"'Move'", 4}, {"'all'", 6}, {"'none'", 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *keys = string_format("'anchor': 'origin', 'animation': %s", cases[i].choice);
        assert_near(vertices_at(load_model("two.glb", keys), 0.5)->position.x, cases[i].x, 1e-6);
        free(keys);
    }
    assert_model_refused("two.glb", "'animation': 'Run'", "1 or \"Grow\"");
    assert_model_refused("two.glb", "'animation': 2", "no animation 2");
}

// The second joint stands at x = 1 and turns a quarter about Y; the mesh's own node is ignored.
static void skins_blend_their_joints(void **state) {
    GltfFile file = triangle();
    gltf_add(&file, "VEC4", GLTF_UBYTE, "", (uint8_t[]){0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0}, 12);
    gltf_add(&file, "VEC4", GLTF_UBYTE, ", 'normalized': true",
             (uint8_t[]){255, 0, 0, 0, 204, 51, 0, 0, 255, 0, 0, 0}, 12);
    GLTF_FLOATS(&file, "MAT4", 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0,
                0, 0, 0, 1, 0, -1, 0, 0, 1);
    GLTF_FLOATS(&file, "SCALAR", 0, 1, 2);
    GLTF_FLOATS(&file, "VEC4", 0, 0, 0, 1, 0, 0.70710678f, 0, 0.70710678f, 0, 0, 0, 1);
    ModelShape *shape = load(
        &file, "'meshes': [{'primitives': [{'attributes': {'POSITION': 0, 'JOINTS_0': 1, "
               "'WEIGHTS_0': 2}}]}], "
               "'nodes': [{'children': [1, 2, 4]}, {'mesh': 0, 'skin': 0, 'translation': [9, 9, "
               "9]}, {'children': [3]}, {'translation': [1, 0, 0]}, {'mesh': 0, 'skin': 1}], "
               "'skins': [{'joints': [2, 3], 'inverseBindMatrices': 3}, {'joints': [2, 3]}], "
               "'animations': [{'samplers': [{'input': 4, 'output': 5}], 'channels': [{'sampler': "
               "0, 'target': {'node': 3, 'path': 'rotation'}}]}]");
    assert_vector(vertices_at(shape, 0)[2].position, 0, 0, 0, 1e-6);
    assert_vector(vertices_at(shape, 0)[5].position, 1, 0, 0, 1e-6);
    const Vertex *bent = vertices_at(shape, 1);
    assert_vector(bent[0].position, 1, 0, 0, 1e-6);
    assert_vector(bent[1].position, 0.2, 1, 0.2, 1e-6);
    assert_vector(bent[2].position, 1, 0, 1, 1e-6);
    assert_vector(bent[2].normal, 1, 0, 0, 1e-6);
}

// The second target is sparse: its one change, to vertex 0, is in views 2 and 3.
static void morph_targets_add_up(void **state) {
    GltfFile file = triangle();
    GLTF_FLOATS(&file, "VEC3", 0, 0, -1, 0, 0, 0, 0, 0, 0);
    gltf_add(&file, "SCALAR", GLTF_UBYTE, "", (uint8_t[]){0}, 1);
    GLTF_FLOATS(&file, "VEC3", 4, 0, 0);
    GLTF_FLOATS(&file, "SCALAR", 0, 1, 2);
    GLTF_FLOATS(&file, "SCALAR", 0, 1, 1, 0, 0, 0);
    text_append(
        &file.accessors,
        ", {'type': 'VEC3', 'componentType': 5126, 'count': 3, 'sparse': {'count': 1, "
        "'indices': {'bufferView': 2, 'componentType': 5121}, 'values': {'bufferView': 3}}}");
    ModelShape *shape =
        load(&file, "'meshes': [{'weights': [1, 1], 'primitives': [{'attributes': {'POSITION': 0}, "
                    "'targets': [{'POSITION': 1}, {'POSITION': 6}]}]}], "
                    "'nodes': [{'mesh': 0, 'weights': [0.5, 0.25]}], "
                    "'animations': [{'samplers': [{'input': 4, 'output': 5}], 'channels': "
                    "[{'sampler': 0, 'target': {'node': 0, 'path': 'weights'}}]}]");
    assert_vector(vertices_at(shape, 0.25)->position, 4, 0, -0.25, 1e-6);
    assert_vector(vertices_at(shape, 1)->normal, M_SQRT1_2, 0, M_SQRT1_2, 1e-6);
    shape = load_model("model.glb", "'anchor': 'origin', 'animation': 'none'");
    assert_vector(vertices_at(shape, 0)->position, 2, 0, -0.5, 1e-6);
}

static void a_stray_index_is_noticed(void **state) {
    Model *model = &load_slide("LINEAR")->model;
    int *indices[] = {&model->nodes.items[1].parent,
                      &model->instances.items[0].node,
                      &model->instances.items[0].surface,
                      &model->surfaces.items[0].material,
                      &model->tracks.items[0].subject,
                      (int *)model->surfaces.items[0].mesh.triangles.items[0].corners};
    for (size_t i = 0; i < COUNT_OF(indices); i++) {
        assert_true(model_is_sound(model));
        *indices[i] += 3;
        assert_false(model_is_sound(model));
        *indices[i] -= 3;
    }
}

static void refuse(const char *path, const char *body, const char *message) {
    GltfFile file = triangle();
    gltf_write(&file, path, body);
    assert_model_refused(path, "", message);
}

static void faults_say_what_is_wrong(void **state) {
    refuse("a.glb", MESH ", 'nodes': [{'mesh': 0}], 'extensionsRequired': ['ACME_mesh_packing']",
           "ACME_mesh_packing");
    refuse("a.glb", MESH ", 'nodes': [{'mesh': 0, 'scale': [0, 0, 0]}]", "no surfaces");
    refuse("a.glb", MESH ", 'nodes': [{}]", "no surfaces");
    refuse("a.glb", MESH ", 'nodes': [{'mesh': 0, 'children': [0]}]", "again");
    refuse("a.glb",
           MESH
           ", 'nodes': [{'mesh': 0}], 'animations': [{'samplers': [{'input': 0, 'output': 0}], "
           "'channels': [{'sampler': 0, 'target': {'node': 0, 'path': 'scale'}}]}]",
           "keys");
    refuse("a.gltf", MESH ", 'nodes': [{'mesh': 0}],\n oops", "line 2");
    GltfFile file = triangle();
    gltf_write(&file, "a.gltf", MESH ", 'nodes': [{'mesh': 0}]");
    write_text("data.bin", "short");
    assert_model_refused("a.gltf", "", "\"data.bin\" is cut short");
    char *remote =
        json_format("{'asset': {'version': '2.0'}, " MESH
                    ", 'nodes': [{'mesh': 0}], 'bufferViews': [{'byteLength': 36}], 'accessors': "
                    "[{'bufferView': 0, 'type': 'VEC3', 'componentType': 5126, 'count': 3}], "
                    "'buffers': [{'uri': 'https://example.invalid/a.bin'}]}");
    write_text("a.gltf", remote);
    assert_model_refused("a.gltf", "", "never fetches a URL");
    free(remote);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nodes_compose_and_share_meshes),
        cmocka_unit_test(far_nodes_keep_their_spacing),
        cmocka_unit_test(packed_attributes_are_widened),
        cmocka_unit_test(keys_step_or_blend),
        cmocka_unit_test(splines_use_their_tangents),
        cmocka_unit_test(rotations_turn_steadily_the_short_way),
        cmocka_unit_test(a_loop_closes_and_a_revision_follows_the_pose),
        cmocka_unit_test(animations_are_chosen_by_name_or_index),
        cmocka_unit_test(skins_blend_their_joints),
        cmocka_unit_test(morph_targets_add_up),
        cmocka_unit_test(a_stray_index_is_noticed),
        cmocka_unit_test(faults_say_what_is_wrong),
    };
    return cmocka_run_group_tests(tests, scratch_setup, models_teardown);
}
