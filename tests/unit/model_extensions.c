// glTF's rarer attributes and its extensions, as far as they can be checked without drawing.
#include <meshoptimizer.h>
#include <stdlib.h>
#include <string.h>

#include "materials/base.h"
#include "params/table.h"
#include "scene/preset.h"
#include "support/models.h"
#include "support/unit.h"
#include "textures/image.h"

#define MESH "'meshes': [{'primitives': [{'material': 0, 'attributes': {'POSITION': 0}}]}], "
#define POINTER(to)                                                                                \
    "'animations': [{'samplers': [{'input': 1, 'output': 2, 'interpolation': 'STEP'}], "           \
    "'channels': [{'sampler': 0, 'target': {'path': 'pointer', 'extensions': "                     \
    "{'KHR_animation_pointer': {'pointer': '" to "'}}}}]}]"

static Preset *preset;
static Text warnings;

static void keep_warning(const char *message, void *context) {
    text_printf(&warnings, "%s\n", message);
}

static int teardown(void **state) {
    preset_free(preset);
    text_free(&warnings);
    return models_teardown(state);
}

// Accessor 0 is a triangle that faces +Z.
static GltfFile triangle(void) {
    GltfFile file = {0};
    GLTF_FLOATS(&file, "VEC3", 1, 0, 0, 0, 1, 0, 0, 0, 0);
    return file;
}

// Loads the last file again, in its own units, with further keys for its shape.
static ModelShape *reload(const char *keys) {
    char *json = json_format("{'objects': [{'shape': {'type': 'model', 'file': 'model.glb', "
                             "'anchor': 'origin'%s}}]}",
                             keys);
    write_text("model.json", json);
    free(json);
    preset_free(preset);
    text_free(&warnings);
    Error error = {0};
    preset = preset_load(&(PresetRequest){.input = "model.json"}, &error);
    if (!preset)
        fail_msg("%s", text_string(&error.message));
    return preset ? preset->all_objects.items[0]->shape.values : NULL;
}

static ModelShape *load(GltfFile *file, const char *body) {
    gltf_write(file, "model.glb", body);
    return reload("");
}

static const float *numbers_at(ModelShape *shape, double time, const char *key) {
    const Block *material = parts_at(shape, time).items[0].material;
    return (const float *)((char *)material->values +
                           table_find(material->type->params, key)->offset);
}

static void missing_normals_are_flat(void **state) {
    GltfFile file = {0};
    GLTF_FLOATS(&file, "VEC3", -1, 0, 0, 0, 0, 0.1f, 0, 1, 0.1f, 1, 0, 0);
    gltf_add(&file, "SCALAR", GLTF_UBYTE, "", (uint8_t[]){0, 1, 2, 2, 1, 3}, 6);
    const Mesh *mesh = parts_at(load(&file, "'nodes': [{'mesh': 0}], 'meshes': [{'primitives': "
                                            "[{'indices': 1, 'attributes': {'POSITION': 0}}]}]"),
                                0)
                           .items[0]
                           .mesh;
    assert_int_equal(mesh->vertices.count, 6);
    for (size_t i = 0; i < 6; i++)
        assert_near(mesh->vertices.items[i].normal.x, (i < 3 ? -0.1 : 0.1) / sqrt(1.01), 1e-6);
}

static void the_files_tangents_turn_the_frame(void **state) {
    GltfFile file = triangle();
    GLTF_FLOATS(&file, "VEC3", 0, 0, 1, 0, 0, 1, 0, 0, 1);
    GLTF_FLOATS(&file, "VEC2", 0.5f, 1, 0, 0, 0, 1);
    GLTF_FLOATS(&file, "VEC4", 0, 1, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1);
    write_picture("a.png", 1, 1, 1, (uint8_t[]){128});
    const Vertex *vertex =
        parts_at(
            load(&file,
                 "'nodes': [{'mesh': 0}], 'meshes': [{'primitives': [{'material': 0, 'attributes': "
                 "{'POSITION': 0, 'NORMAL': 1, 'TEXCOORD_0': 2, 'TANGENT': 3}}]}], 'materials': "
                 "[{'normalTexture': {'index': 0}}], 'textures': [{'source': 0}], 'images': "
                 "[{'uri': 'a.png'}]"),
            0)
            .items[0]
            .mesh->vertices.items;
    assert_vector(vertex->dpdu, 0, 2, 0, 1e-6);
    assert_vector(vertex->dpdv, 1, 0, 0, 1e-6);
}

static void colours_and_uvs_morph(void **state) {
    GltfFile file = triangle();
    GLTF_FLOATS(&file, "VEC3", -1, 0, 0, 0, 0, 0, 0, 0, 0);
    GLTF_FLOATS(&file, "VEC2", 0.5f, 0.25f, 0, 0, 0, 1);
    const Mesh *mesh = parts_at(load(&file, "'nodes': [{'mesh': 0}], 'meshes': [{'weights': [0.5], "
                                            "'primitives': [{'attributes': "
                                            "{'POSITION': 0, 'TEXCOORD_0': 2}, 'targets': "
                                            "[{'COLOR_0': 1, 'TEXCOORD_0': 2}]}]}]"),
                                0)
                           .items[0]
                           .mesh;
    assert_true(mesh->colored);
    assert_near(mesh->vertices.items[0].color[0], 0.5, 0);
    assert_near(mesh->vertices.items[0].uv.x, 0.75, 0);
    assert_near(mesh->vertices.items[0].uv.y, 1 - 0.375, 0);
}

static void every_mode_is_assembled(void **state) {
    static const size_t counts[][3] = {{0, 0, 4}, {0, 2, 0}, {0, 4, 0}, {0, 3, 0},
                                       {1, 0, 0}, {2, 0, 0}, {2, 0, 0}};
    for (size_t mode = 0; mode < COUNT_OF(counts); mode++) {
        GltfFile file = {0};
        GLTF_FLOATS(&file, "VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0);
        char *body =
            string_format("'nodes': [{'mesh': 0}], 'materials': [{}], 'meshes': [{'primitives': "
                          "[{'mode': %zu, 'material': 0, 'attributes': {'POSITION': 0}}]}]",
                          mode);
        ModelShape *shape = load(&file, body);
        free(body);
        assert_memory_equal(shape->model.counts, counts[mode], sizeof counts[mode]);
        assert_string_equal(parts_at(shape, 0).items[0].material->type->name,
                            mode < 4 ? "unlit" : "pbr");
    }
}

static void meshopt_views_are_decoded(void **state) {
    const float positions[] = {3, 0, 0, 0, 2, 0, 0, 0, 0};
    unsigned char packed[1024];
    meshopt_encodeVertexVersion(0);
    size_t size = meshopt_encodeVertexBuffer(packed, sizeof packed, positions, 3, 12);
    GltfFile file = {0};
    gltf_add(&file, "SCALAR", GLTF_UBYTE, "", packed, size);
    text_printf(
        &file.views,
        ", {'buffer': 1, 'byteLength': 36, 'extensions': {'EXT_meshopt_compression': "
        "{'buffer': 0, 'byteLength': %zu, 'byteStride': 12, 'count': 3, 'mode': 'ATTRIBUTES'}}}",
        size);
    text_append(&file.accessors,
                ", {'bufferView': 1, 'type': 'VEC3', 'componentType': 5126, 'count': 3}");
    ModelShape *shape = load(
        &file,
        "'nodes': [{'mesh': 0}], 'meshes': [{'primitives': [{'attributes': {'POSITION': 1}}]}]");
    assert_vector(parts_at(shape, 0).items[0].mesh->bounds.high, 3, 2, 0, 0);
}

static void draco_may_have_wide_indices(void **state) {
    assert_true(load_model(model_case("draco_u32.gltf"), "")->model.counts[SURFACE_TRIANGLES]);
}

static void small_instances_merge_and_large_ones_share_a_mesh(void **state) {
    for (size_t triangles = 1; triangles <= 600; triangles += 599) {
        vec3s *strip = mem_alloc(triangles + 2, sizeof *strip);
        for (size_t i = 0; i < triangles + 2; i++)
            strip[i] = v3((float)i, (float)(i % 2), 0);
        GltfFile file = {0};
        gltf_add(&file, "VEC3", GLTF_FLOAT, "", strip, (triangles + 2) * sizeof *strip);
        free(strip);
        GLTF_FLOATS(&file, "VEC3", 0, 0, 1, 0, 0, 4);
        ShapeParts parts =
            parts_at(load(&file, "'meshes': [{'primitives': [{'mode': 5, 'attributes': "
                                 "{'POSITION': 0}}]}], 'nodes': [{'mesh': 0, "
                                 "'scale': [1, 1, 2], 'extensions': {'EXT_mesh_gpu_instancing': "
                                 "{'attributes': {'TRANSLATION': 1}}}}]"),
                     0);
        const ShapePart *first = parts.items, *last = first + parts.count - 1;
        assert_int_equal(parts.count, triangles == 1 ? 1 : 2);
        assert_true(first->mesh == last->mesh && first->revision == last->revision);
        assert_near(m4_point(&first->matrix, first->mesh->bounds.low).z, 2, 1e-6);
        assert_near(m4_point(&last->matrix, last->mesh->bounds.high).z, 8, 1e-6);
    }
}

static void a_hidden_node_hides_its_children_until_it_is_shown(void **state) {
    GltfFile file = triangle();
    GLTF_FLOATS(&file, "SCALAR", 0, 1, 2);
    gltf_add(&file, "SCALAR", GLTF_UBYTE, "", (uint8_t[]){0, 1, 1}, 3);
    ModelShape *shape = load(&file, MESH "'nodes': [{'mesh': 0, 'children': [1]}, {'children': "
                                         "[2], 'extensions': {'KHR_node_visibility': "
                                         "{'visible': false}}}, {'mesh': 0}], " POINTER(
                                             "/nodes/1/extensions/KHR_node_visibility/visible"));
    assert_int_equal(parts_at(shape, 0.5).count, 1);
    assert_int_equal(parts_at(shape, 1.5).count, 2);
    assert_int_equal(parts_at(reload(", 'animation': 'none'"), 1.5).items[0].mesh->triangles.count,
                     1);
}

static void a_still_shows_a_model_that_pops_in(void **state) {
    GltfFile file = triangle();
    GLTF_FLOATS(&file, "SCALAR", 0, 1);
    GLTF_FLOATS(&file, "VEC3", 0, 0, 0, 2, 2, 2);
    ModelShape *shape = load(&file, MESH "'nodes': [{'mesh': 0}], " POINTER("/nodes/0/scale"));
    assert_near(parts_at(shape, 0).items[0].mesh->bounds.high.x, 2, 0);
    assert_int_equal(parts_at(reload(", 'time': 0"), 0).count, 0);
}

static void pointers_animate_materials(void **state) {
    GltfFile file = triangle();
    GLTF_FLOATS(&file, "SCALAR", 0, 1, 2);
    GLTF_FLOATS(&file, "SCALAR", 0, 0.75f, 0);
    ModelShape *shape =
        load(&file, MESH
             "'nodes': [{'mesh': 0}], 'materials': [{'extensions': {'KHR_materials_clearcoat': "
             "{}}}], " POINTER("/materials/0/extensions/KHR_materials_clearcoat/clearcoatFactor"));
    assert_near(*numbers_at(shape, 1.5, "clearcoat"), 0.75, 0);
    assert_near(*numbers_at(shape, 0.5, "clearcoat"), 0, 0);
    assert_true(isnan(*numbers_at(reload(", 'animation': 'none'"), 0, "clearcoat")));

    file = triangle();
    GLTF_FLOATS(&file, "SCALAR", 0, 1, 2);
    GLTF_FLOATS(&file, "VEC2", 0, 0, 0.25f, 0.5f, 0, 0);
    write_picture("a.png", 1, 1, 1, (uint8_t[]){128});
    shape = load(
        &file, MESH
        "'nodes': [{'mesh': 0}], 'materials': [{'emissiveTexture': {'index': 0}}], 'textures': "
        "[{'source': 0}], 'images': [{'uri': 'a.png'}], " POINTER(
            "/materials/0/emissiveTexture/extensions/KHR_texture_transform/offset"));
    const MaterialBase *base = parts_at(shape, 1.5).items[0].material->values;
    assert_near(texture_as_image(base->emission_map)->placement.offset.x, 0.25, 0);
    assert_near(texture_as_image(base->emission_map)->placement.offset.y, -0.5, 0);
}

static void material_extensions_fill_the_parameters(void **state) {
    GltfFile file = triangle();
    ModelShape *shape = load(
        &file, MESH
        "'nodes': [{'mesh': 0}], 'materials': [{'extensions': {"
        "'KHR_materials_sheen': {'sheenColorFactor': [0.25, 0, 1]}, "
        "'KHR_materials_anisotropy': {'anisotropyStrength': 0.5, 'anisotropyRotation': 1.5707963}, "
        "'KHR_materials_iridescence': {'iridescenceFactor': 1, 'iridescenceIor': 1.75}, "
        "'KHR_materials_diffuse_transmission': {'diffuseTransmissionFactor': 0.125}, "
        "'KHR_materials_specular': {'specularFactor': 0.5}, 'KHR_materials_dispersion': "
        "{'dispersion': 2}}}]");
    static const struct {
        const char *key;
        double value;
    } expected[] = {{"sheen_color", 0.25},
                    {"sheen_roughness", 0},
                    {"anisotropy", 0.5},
                    {"anisotropy_rotation", 90},
                    {"iridescence_ior", 1.75},
                    {"iridescence_thickness_max", 400},
                    {"diffuse_transmission", 0.125},
                    {"specular", 0.5},
                    {"dispersion", 2}};
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        assert_near(*numbers_at(shape, 0, expected[i].key), expected[i].value, 1e-4);
    assert_true(isnan(*numbers_at(shape, 0, "transmission")) &&
                isnan(*numbers_at(shape, 0, "glossiness")));
}

static void rough_transmission_is_frosted(void **state) {
    for (int rough = 0; rough < 2; rough++) {
        GltfFile file = triangle();
        char *body = string_format(
            MESH "'nodes': [{'mesh': 0}], 'materials': [{'pbrMetallicRoughness': "
                 "{'roughnessFactor': %d},"
                 "'extensions': {'KHR_materials_transmission': {'transmissionFactor': 1}}}]",
            rough);
        assert_int_equal(*(const bool *)numbers_at(load(&file, body), 0, "frosted"), rough);
        free(body);
    }
}

static void a_distant_speck_is_not_fitted(void **state) {
    Text obj = {0};
    append_obj_box(&obj, 1, 0, false);
    append_obj_box(&obj, 0.01, 1000, false);
    write_bytes("speck.obj", obj.items, obj.count);
    text_free(&obj);
    assert_near(bounds_size(load_model("speck.obj", "'fit': 3")->posed.reach).y, 2, 1e-3);
}

static void variants_are_chosen_by_name_or_index(void **state) {
    GltfFile file = triangle();
    ModelShape *shape = load(
        &file,
        "'nodes': [{'mesh': 0}], 'materials': [{}, {'emissiveFactor': [1, 0, 0]}], 'extensions': "
        "{'KHR_materials_variants': {'variants': [{'name': 'Off'}, {'name': 'On'}]}}, 'meshes': "
        "[{'primitives': [{'material': 0, 'attributes': {'POSITION': 0}, 'extensions': "
        "{'KHR_materials_variants': {'mappings': [{'material': 1, 'variants': [1]}]}}}]}]");
    assert_near(*numbers_at(shape, 0, "emission"), 0, 0);
    assert_near(*numbers_at(reload(", 'variant': 'On'"), 0, "emission"), 1, 0);
    assert_near(*numbers_at(reload(", 'variant': 0"), 0, "emission"), 0, 0);
    assert_model_refused("model.glb", "'variant': 'Dim'", "1 or \"On\"");
}

static void cameras_and_lights_come_on_request(void **state) {
    GltfFile file = triangle();
    load(
        &file, MESH
        "'nodes': [{'mesh': 0, 'children': [1]}, {'translation': [0, 0, 5], 'camera': 0, "
        "'extensions': "
        "{'KHR_lights_punctual': {'light': 0}}}], 'cameras': [{'name': 'Plan', 'type': "
        "'orthographic', "
        "'orthographic': {'ymag': 3}}], 'extensions': {'KHR_lights_punctual': {'lights': [{'type': "
        "'spot', 'intensity': 10, 'spot': {'innerConeAngle': 0.25, 'outerConeAngle': 0.5}}]}}");
    assert_true(!preset->lights.count &&
                isnan(((const Camera *)preset->camera.values)->position.x));
    reload(", 'fit': 2, 'file_camera': 'Plan', 'file_lights': true");
    const Camera *camera = preset->camera.values;
    const Light *light = preset->lights.items[0].values;
    assert_vector(camera->position, 0, 0, 10, 1e-6);
    assert_vector(camera->target, 0, 0, 0, 1e-6);
    assert_true(camera->projection == CAMERA_ORTHOGRAPHIC && camera->height == 12);
    assert_vector(light->direction, 0, 0, -1, 1e-6);
    assert_near(light->intensity, 10 * 2 * 2 / M_PI, 1e-5);
    assert_near(light->blend, 0.5, 1e-6);
}

static void what_is_not_drawn_is_named(void **state) {
    GltfFile file = triangle();
    load(
        &file, MESH
        "'nodes': [{'mesh': 0}], 'extensionsRequired': ['KHR_texture_basisu'], 'extensionsUsed': "
        "['ACME_unused'], "
        "'materials': [{'normalTexture': {'index': 0}, 'extensions': {'ACME_materials_fur': {}}}], "
        "'textures': [{'extensions': {'KHR_texture_basisu': {'source': 0}}}], 'images': [{'uri': "
        "'a.ktx2'}]");
    assert_non_null(strstr(text_string(&warnings), "ACME_materials_fur is not drawn"));
    assert_non_null(strstr(text_string(&warnings), "Basis textures"));
    assert_null(strstr(text_string(&warnings), "ACME_unused"));
    Error error = {0};
    assert_null(preset_load(&(PresetRequest){.input = "model.glb", .strict = true}, &error));
    assert_non_null(strstr(text_string(&error.message), "ACME_materials_fur"));
    error_clear(&error);
}

int main(void) {
    warning_redirect(keep_warning, NULL);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(missing_normals_are_flat),
        cmocka_unit_test(the_files_tangents_turn_the_frame),
        cmocka_unit_test(colours_and_uvs_morph),
        cmocka_unit_test(every_mode_is_assembled),
        cmocka_unit_test(meshopt_views_are_decoded),
        cmocka_unit_test(draco_may_have_wide_indices),
        cmocka_unit_test(small_instances_merge_and_large_ones_share_a_mesh),
        cmocka_unit_test(a_hidden_node_hides_its_children_until_it_is_shown),
        cmocka_unit_test(a_still_shows_a_model_that_pops_in),
        cmocka_unit_test(pointers_animate_materials),
        cmocka_unit_test(material_extensions_fill_the_parameters),
        cmocka_unit_test(rough_transmission_is_frosted),
        cmocka_unit_test(a_distant_speck_is_not_fitted),
        cmocka_unit_test(variants_are_chosen_by_name_or_index),
        cmocka_unit_test(cameras_and_lights_come_on_request),
        cmocka_unit_test(what_is_not_drawn_is_named),
    };
    return cmocka_run_group_tests(tests, scratch_setup, teardown);
}
