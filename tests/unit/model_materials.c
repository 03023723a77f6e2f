// What a file's materials become, and how their textures are found.
#include <stdlib.h>
#include <string.h>

#include "materials/base.h"
#include "materials/material.h"
#include "params/table.h"
#include "scene/preset.h"
#include "support/models.h"
#include "support/unit.h"
#include "textures/image.h"

static Preset *preset;
static Text warnings;

static void keep_warning(const char *message, void *context) {
    text_printf(&warnings, "%s\n", message);
}

static int forget(void **state) {
    if (preset)
        preset_free(preset);
    preset = NULL;
    text_free(&warnings);
    return 0;
}

static const Block *material_of(const char *path) {
    forget(NULL);
    Error error = {0};
    preset = preset_load(&(PresetRequest){.input = path}, &error);
    if (!preset)
        fail_msg("%s", text_string(&error.message));
    return preset ? parts_at(preset->all_objects.items[0]->shape.values, 0).items[0].material
                  : NULL;
}

static const void *field(const Block *block, const char *key) {
    return (const char *)block->values + table_find(block->type->params, key)->offset;
}

static float number(const Block *block, const char *key) {
    return *(const float *)field(block, key);
}

static const ImageTexture *picture(const Block *block, const char *key) {
    const Block *texture = *(const Block *const *)field(block, key);
    assert_non_null(texture);
    return texture->values;
}

static bool was_read(const char *path) {
    size_t count;
    const char *const *files = preset_files(preset, &count);
    while (count && !string_ends_with(files[count - 1], path))
        count--;
    return count;
}

static void assert_warned(const char *text) {
    if (!strstr(text_string(&warnings), text))
        fail_msg("no \"%s\" in \"%s\"", text, text_string(&warnings));
}

// Texture 0 is a picture in a file, 1 is one in the buffer, and 2 is missing.
static const Block *from_gltf(const char *material) {
    write_picture("a b.png", 2, 1, 1, (uint8_t[]){10, 20});
    GltfFile file = {0};
    GLTF_FLOATS(&file, "VEC3", 0, 0, 0, 4, 0, 0, 0, 1, 0);
    GLTF_FLOATS(&file, "VEC2", 0, 0, 1, 0, 0, 1);
    GLTF_FLOATS(&file, "VEC2", 0.25f, 0, 1, 0, 0, 1);
    static const uint8_t tga[] = {0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 24, 0, 3, 2, 1};
    gltf_add(&file, "SCALAR", GLTF_UBYTE, "", tga, sizeof tga);
    char *body =
        string_format("'nodes': [{'mesh': 0}], 'meshes': [{'primitives': [{'material': 1, "
                      "'attributes': {'POSITION': 0, 'TEXCOORD_0': 1, 'TEXCOORD_1': 2}}]}], "
                      "'images': [{'uri': 'a%%20b.png'}, {'bufferView': 3}, {'uri': 'gone.png'}], "
                      "'samplers': [{'wrapS': 33071, 'wrapT': 33648, 'magFilter': 9728}], "
                      "'textures': [{'source': 0, 'sampler': 0}, {'source': 1}, {'source': 2}], "
                      "'materials': [{}, {%s}]",
                      material);
    gltf_write(&file, "model.glb", body);
    free(body);
    return material_of("model.glb");
}

static const Block *from_mtl(const char *lines) {
    write_text("m/model.obj", "mtllib Paint Set.MTL\nusemtl paint\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 "
                              "0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n");
    char *library = string_format("\xef\xbb\xbfnewmtl paint\r\n\t%s", lines);
    write_text("m/paint set.mtl", library);
    free(library);
    return material_of("m/model.obj");
}

static void gltf_defaults_are_the_specifications(void **state) {
    const Block *block = from_gltf("");
    const MaterialBase *base = block->values;
    assert_string_equal(block->type->name, "pbr");
    assert_vector(base->color, 1, 1, 1, 0);
    assert_vector(base->emission, 0, 0, 0, 0);
    assert_near(number(block, "metallic"), 1, 0);
    assert_near(number(block, "roughness"), 1, 0);
    assert_int_equal(base->alpha_mode, ALPHA_OPAQUE);
    assert_false(base->double_sided);
}

static void gltf_factors_and_maps_arrive(void **state) {
    const Block *block =
        from_gltf("'pbrMetallicRoughness': {'baseColorFactor': [0.5, 0.25, 1, 0.75], "
                  "'metallicFactor': 0.125, 'roughnessFactor': 0.375, "
                  "'baseColorTexture': {'index': 0}, 'metallicRoughnessTexture': {'index': 1}}, "
                  "'normalTexture': {'index': 1, 'scale': 2}, 'occlusionTexture': {'index': 0, "
                  "'strength': 0.5}, "
                  "'emissiveTexture': {'index': 1}, 'emissiveFactor': [1, 0.5, 0], 'alphaMode': "
                  "'MASK', 'alphaCutoff': 0.25, 'doubleSided': true, "
                  "'extensions': {'KHR_materials_emissive_strength': {'emissiveStrength': 4}, "
                  "'KHR_materials_transmission': {'transmissionFactor': 0.5}}");
    const MaterialBase *base = block->values;
    assert_vector(base->color, 0.5, 0.25, 1, 0);
    assert_vector(v3_scale(base->emission, base->emission_strength), 4, 2, 0, 0);
    assert_true(base->alpha == 0.75 && base->alpha_cutoff == 0.25 &&
                base->alpha_mode == ALPHA_MASK);
    assert_true(base->normal_strength == 2 && base->occlusion_strength == 0.5 &&
                base->double_sided);
    assert_true(number(block, "metallic") == 0.125 && number(block, "roughness") == 0.375);
    assert_near(number(block, "transmission"), 0.5, 0);
    const ImageTexture *color = picture(block, "texture");
    assert_true(color->wrap_u == WRAP_CLAMP && color->wrap_v == WRAP_MIRROR &&
                color->filter == FILTER_NEAREST);
    assert_memory_equal(color->image.pixels, "\12\24", 2);
    assert_memory_equal(picture(block, "metallic_roughness_map")->image.pixels, "\1\2\3", 3);
    assert_ptr_equal(picture(block, "occlusion_map")->image.pixels, color->image.pixels);
    assert_ptr_equal(base->emission_map, base->normal_map);
    assert_true(was_read("a b.png"));
    assert_int_equal(warnings.count, 0);
}

static void gltf_extensions_choose_the_type(void **state) {
    const Block *unlit =
        from_gltf("'alphaMode': 'BLEND', 'extensions': {'KHR_materials_unlit': {}}");
    assert_string_equal(unlit->type->name, "unlit");
    assert_int_equal(((const MaterialBase *)unlit->values)->alpha_mode, ALPHA_BLEND);
    const Block *glass =
        from_gltf("'pbrMetallicRoughness': {'metallicFactor': 0}, 'extensions': "
                  "{'KHR_materials_transmission': {'transmissionFactor': 1}, "
                  "'KHR_materials_ior': {'ior': 1.25}, 'KHR_materials_volume': {'thicknessFactor': "
                  "1, 'attenuationDistance': 2, 'attenuationColor': [0.25, 1, 1]}}");
    assert_string_equal(glass->type->name, "pbr");
    assert_near(number(glass, "ior"), 1.25, 0);
    // Fitted from 4 to 1, the distance of 2 is 0.5.
    assert_near(number(glass, "attenuation_distance"), 0.5, 1e-6);
    assert_near(number(glass, "thickness"), 0.25, 1e-6);
    assert_near(number(glass, "attenuation_color"), 0.25, 0);
}

// The extension's matrix is translation * rotation * scale, with v running down the picture.
static void texture_transform_follows_the_extension(void **state) {
    Placement placement =
        picture(from_gltf("'pbrMetallicRoughness': {'baseColorTexture': {'index': 0, 'extensions': "
                          "{'KHR_texture_transform': {'offset': [0.1, 0.2], 'rotation': 0.5, "
                          "'scale': [2, 3]}}}}"),
                "texture")
            ->placement;
    double u = 0.3, v = 0.4;
    vec2s ours =
        glms_vec2_rotate(glms_vec2_mul((vec2s){{(float)u, (float)(1 - v)}}, placement.repeat),
                         glm_rad(placement.rotation));
    assert_near(ours.x + placement.offset.x, 0.1 + cos(0.5) * 2 * u + sin(0.5) * 3 * v, 1e-5);
    assert_near(1 - ours.y - placement.offset.y, 0.2 - sin(0.5) * 2 * u + cos(0.5) * 3 * v, 1e-5);
}

static void each_map_has_its_set_of_uvs(void **state) {
    const MaterialBase *base =
        from_gltf("'pbrMetallicRoughness': {'baseColorTexture': {'index': 1, "
                  "'texCoord': 1}}, 'occlusionTexture': {'index': 0}")
            ->values;
    assert_int_equal(texture_as_image(base->texture)->uv_set, 0);
    assert_int_equal(texture_as_image(base->occlusion_map)->uv_set, 1);
    const Mesh *mesh = parts_at(preset->all_objects.items[0]->shape.values, 0).items[0].mesh;
    assert_near(mesh->vertices.items[0].uv.x, 0.25, 0);
    assert_near(mesh->extra_uvs.items[0].sets[0].x, 0, 0);
}

static void a_missing_map_takes_its_factor_with_it(void **state) {
    const Block *block =
        from_gltf("'pbrMetallicRoughness': {'metallicRoughnessTexture': {'index': 2}}, "
                  "'emissiveTexture': {'index': 2}, 'emissiveFactor': [1, 1, 1]");
    assert_true(number(block, "metallic") == 0 && number(block, "emission") == 0);
    assert_string_equal(
        warnings.items,
        "model.glb: cannot find its texture \"gone.png\"; put the file beside the model\n");
}

static void mtl_becomes_metallic_roughness(void **state) {
    const Block *block = from_mtl("Kd 0.5 0.25 0\r\nNs 30\r\nd 0.5\r\nKe 0 0 2\r\naniso 0");
    const MaterialBase *base = block->values;
    assert_vector(base->color, 0.5, 0.25, 0, 0);
    assert_vector(base->emission, 0, 0, 2, 0);
    assert_true(base->alpha == 0.5 && base->alpha_mode == ALPHA_AUTO && base->double_sided);
    assert_near(number(block, "roughness"), 0.5, 1e-6);
    assert_near(number(block, "metallic"), 0, 0);
    assert_true(was_read("m/paint set.mtl"));
    block = from_mtl("Pr 0.25\nPm 1\nTr 0.25");
    assert_true(number(block, "roughness") == 0.25 && number(block, "metallic") == 1);
    assert_near(number(block, "alpha"), 0.75, 0);
}

static void blenders_mtl_keeps_its_metal(void **state) {
    from_mtl("");
    write_text("m/paint set.mtl",
               "# Blender MTL File\nnewmtl paint\nNs 490\nKa 0.75 0.75 0.75\nillum 3\n");
    const Block *block = material_of("m/model.obj");
    assert_near(number(block, "roughness"), 0.3, 1e-6);
    assert_near(number(block, "metallic"), 0.75, 0);
}

static void textures_are_found_however_they_are_spelt(void **state) {
    static const char *const names[] = {"Textures/Old Wood.png",
                                        "textures\\old wood.PNG",
                                        ".\\Textures\\Old Wood.png",
                                        "\"Old Wood.png\"",
                                        "C:\\Users\\someone\\Desktop\\Old Wood.png",
                                        "/home/someone/textures/Old Wood.png",
                                        "file:///D:/work/Old%20Wood.png",
                                        "-s 1 1 1 ../m/Textures/Old Wood.png"};
    write_picture("m/Textures/Old Wood.png", 1, 1, 1, (uint8_t[]){7});
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char *lines = string_format("Kd 0 0 0\r\nmap_Kd %s \r\n", names[i]);
        const MaterialBase *base = from_mtl(lines)->values;
        free(lines);
        assert_string_equal(text_string(&warnings), "");
        assert_true(base->texture && was_read("Textures/Old Wood.png"));
        assert_vector(base->color, 1, 1, 1, 0);
    }
    assert_null(
        ((const MaterialBase *)from_mtl("map_Kd http://example.invalid/a.png")->values)->texture);
    assert_warned("never fetches a URL");
    write_text("m/broken.png", "not a picture");
    assert_null(((const MaterialBase *)from_mtl("map_Kd broken.png")->values)->texture);
    assert_warned("m/broken.png");
}

static void separate_maps_are_packed(void **state) {
    write_picture("m/red.png", 1, 1, 3, (uint8_t[]){200, 0, 0});
    write_picture("m/ramp.png", 4, 1, 1, (uint8_t[]){0, 85, 170, 255});
    write_picture("m/normals.png", 1, 1, 3, (uint8_t[]){100, 128, 250});
    const Block *block =
        from_mtl("map_Kd red.png\nmap_d ramp.png\nmap_Pr ramp.png\nbump ramp.png\n");
    assert_memory_equal(picture(block, "texture")->image.pixels,
                        ((uint8_t[]){200, 0, 0, 0, 200, 0, 0, 85}), 8);
    assert_memory_equal(picture(block, "metallic_roughness_map")->image.pixels,
                        ((uint8_t[]){255, 0, 255, 255, 85, 255}), 6);
    // Where heights rise to the right, the normal leans left.
    const uint8_t *normal = (const uint8_t *)picture(block, "normal_map")->image.pixels + 3;
    assert_true(normal[0] < 128 && normal[1] == 128 && normal[2] == 255);
    assert_memory_equal(picture(from_mtl("map_Bump -bm 1 normals.png"), "normal_map")->image.pixels,
                        ((uint8_t[]){100, 128, 250}), 3);
}

static void without_materials_it_is_clay_or_its_own_colours(void **state) {
    write_text("bare.obj", "mtllib gone.mtl\nusemtl paint\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    const MaterialBase *base = material_of("bare.obj")->values;
    assert_true(base->color.x < 0.8 && base->color.x > base->color.z);
    assert_warned("gone.mtl");
    write_text("painted.obj", "v 0 0 0 1 0 0\nv 1 0 0 0 1 0\nv 0 1 0 0 0 1\nf 1 2 3\n");
    assert_vector(((const MaterialBase *)material_of("painted.obj")->values)->color, 1, 1, 1, 0);
}

int main(void) {
    warning_redirect(keep_warning, NULL);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(gltf_defaults_are_the_specifications, forget),
        cmocka_unit_test_teardown(gltf_factors_and_maps_arrive, forget),
        cmocka_unit_test_teardown(gltf_extensions_choose_the_type, forget),
        cmocka_unit_test_teardown(texture_transform_follows_the_extension, forget),
        cmocka_unit_test_teardown(each_map_has_its_set_of_uvs, forget),
        cmocka_unit_test_teardown(a_missing_map_takes_its_factor_with_it, forget),
        cmocka_unit_test_teardown(mtl_becomes_metallic_roughness, forget),
        cmocka_unit_test_teardown(blenders_mtl_keeps_its_metal, forget),
        cmocka_unit_test_teardown(textures_are_found_however_they_are_spelt, forget),
        cmocka_unit_test_teardown(separate_maps_are_packed, forget),
        cmocka_unit_test_teardown(without_materials_it_is_clay_or_its_own_colours, forget),
    };
    return cmocka_run_group_tests(tests, scratch_setup, models_teardown);
}
