// Models as they are drawn.
#include <stdlib.h>

#include "support/gl.h"
#include "support/models.h"
#include "support/render.h"
#include "support/unit.h"

enum { WIDTH = 96, HEIGHT = 64 };

static int setup(void **state) {
    return gl_setup(state) || scratch_setup(state);
}

static int teardown(void **state) {
    return models_teardown(state) || gl_teardown(state);
}

static void write_box(const char *path, double scale, double offset, bool reversed) {
    Text obj = {0};
    append_obj_box(&obj, scale, offset, reversed);
    write_bytes(path, obj.items, obj.count);
    text_free(&obj);
}

static Image render_bare(const char *path, const char *first, const char *second, double time) {
    const char *overrides[] = {"size=[96,64]", first, second};
    Error error = {0};
    Preset *preset = preset_load(
        &(PresetRequest){.input = path, .overrides = overrides, .override_count = second ? 3 : 2},
        &error);
    if (!preset)
        fail_msg("%s", text_string(&error.message));
    return render_at(preset, time);
}

static void assert_alike(Image first, Image second, float levels) {
    assert_int_equal(pixels_apart(&first, &second, levels), 0);
    image_free(&first);
    image_free(&second);
}

static void a_turntable_frame_is_the_still_at_its_angle(void **state) {
    write_box("box.obj", 1, 0, false);
    Image first = render_bare("box.obj", "frames=8", "camera.turntable=true", 0);
    Image third = render_bare("box.obj", "frames=8", "camera.turntable=true", 3 / 24.0);
    assert_true(pixels_apart(&first, &third, 8) > 100);
    image_free(&first);
    assert_alike(third, render_bare("box.obj", "camera.orbit=135", NULL, 0), 0);
}

static void size_distance_and_winding_do_not_show(void **state) {
    write_box("box.obj", 1, 0, false);
    write_box("odd.obj", 1.0 / 1024, 4194304, true);
    assert_alike(render_bare("box.obj", "seed=0", NULL, 0),
                 render_bare("odd.obj", "seed=0", NULL, 0), 2);
}

static void the_shadow_shows_on_a_transparent_background(void **state) {
    write_box("box.obj", 1, 0, false);
    Image picture = render_bare("box.obj", "background=transparent", NULL, 0);
    int shadowed = 0, top = HEIGHT, bottom = 0;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            vec4s pixel = pixel_levels(&picture, x, y);
            shadowed += pixel.w > 25 && pixel.w < 230 && pixel.x == 0;
            top = pixel.w == 255 && y < top ? y : top;
            bottom = pixel.w == 255 ? y : bottom;
        }
    assert_true(shadowed > 50);
    assert_true(top > 0 && bottom < HEIGHT - 1 && bottom - top > 0.7 * HEIGHT);
    assert_near(pixel_levels(&picture, 0, 0).w, 0, 0);
    image_free(&picture);
}

// A square that faces +Z, with glTF's uv (0, 0) at its top left. Its picture is red, green, blue
// and faint white in reading order, and its vertices are at half brightness.
static Image render_square(const char *material, int side) {
    write_picture("four.png", 2, 2, 4,
                  (uint8_t[]){255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 64});
    GltfFile file = {0};
    GLTF_FLOATS(&file, "VEC3", -1, 1, 0, -1, -1, 0, 1, 1, 0, 1, -1, 0);
    GLTF_FLOATS(&file, "VEC2", 0, 0, 0, 1, 1, 0, 1, 1);
    GLTF_FLOATS(&file, "VEC3", 0.5f, 0.5f, 0.5f, 0.5f, 0.5f, 0.5f, 0.5f, 0.5f, 0.5f, 0.5f, 0.5f,
                0.5f);
    char *body =
        string_format("'nodes': [{'mesh': 0}], 'meshes': [{'primitives': [{'mode': 5, 'material': "
                      "0, 'attributes': {'POSITION': 0, 'TEXCOORD_0': 1, 'COLOR_0': 2}}]}], "
                      "'images': [{'uri': 'four.png'}], 'samplers': [{'magFilter': 9728}], "
                      "'textures': [{'source': 0, 'sampler': 0}], "
                      "'materials': [{%s}]",
                      material);
    gltf_write(&file, "square.glb", body);
    free(body);
    return RENDER("{" BARE "'size': 16, 'background': 'transparent', 'camera': {'position': [0, 0, "
                  "%d], 'target': [0, 0, 0], 'fov': 90}, "
                  "'objects': [{'shape': {'type': 'model', 'file': '%s/square.glb'}}]}",
                  side, scratch_folder());
}

#define UNLIT "'extensions': {'KHR_materials_unlit': {}}, "
#define TEXTURED UNLIT "'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}}"

static void assert_alphas(Image picture, double top_left, double bottom_right) {
    assert_near(pixel_levels(&picture, 4, 4).w, top_left, 1);
    assert_near(pixel_levels(&picture, 12, 12).w, bottom_right, 1);
    image_free(&picture);
}

static void a_texture_is_upright_and_times_the_vertex_colour(void **state) {
    Image picture = render_square(TEXTURED, 1);
    assert_vector(pixel_levels(&picture, 4, 4), 188, 0, 0, 1);
    assert_vector(pixel_levels(&picture, 12, 4), 0, 188, 0, 1);
    assert_vector(pixel_levels(&picture, 4, 12), 0, 0, 188, 1);
    image_free(&picture);
    // A quarter turn of the uvs anticlockwise turns the picture clockwise.
    picture = render_square(
        UNLIT "'pbrMetallicRoughness': {'baseColorTexture': {'index': 0, 'extensions': "
              "{'KHR_texture_transform': {'rotation': 1.5707963, 'offset': [0, 1]}}}}",
        1);
    assert_vector(pixel_levels(&picture, 12, 4), 188, 0, 0, 1);
    assert_vector(pixel_levels(&picture, 4, 4), 0, 0, 188, 1);
    image_free(&picture);
}

static void alpha_modes_and_sides_are_gltfs(void **state) {
    assert_alphas(render_square(TEXTURED, 1), 255, 255);
    assert_alphas(render_square(TEXTURED ", 'alphaMode': 'BLEND'", 1), 255, 64);
    assert_alphas(render_square(TEXTURED ", 'alphaMode': 'MASK'", 1), 255, 0);
    assert_alphas(render_square(TEXTURED ", 'alphaMode': 'MASK', 'alphaCutoff': 0.2", 1), 255, 255);
    assert_alphas(render_square(TEXTURED, -1), 0, 0);
    assert_alphas(render_square(TEXTURED ", 'doubleSided': true", -1), 255, 255);
}

static void a_map_says_where_light_passes(void **state) {
    Image picture = render_square("'pbrMetallicRoughness': {'metallicFactor': 0}, 'extensions': "
                                  "{'KHR_materials_transmission': "
                                  "{'transmissionFactor': 1, 'transmissionTexture': {'index': 0}}}",
                                  1);
    // The red quarter passes half the light, by its vertex colour; the green one passes none.
    assert_near(pixel_levels(&picture, 4, 4).w, 133, 8);
    assert_near(pixel_levels(&picture, 12, 4).w, 255, 0);
    image_free(&picture);
}

static Image render_mask(const char *texture, int size) {
    return RENDER(
        "{" BARE "'size': %d, 'background': 'transparent', 'camera': {'position': [0, 1, 0], "
        "'target': [0, 0, 0], 'fov': 90}, 'objects': [{'shape': {'type': 'plane', 'size': [2, 2]}, "
        "'material': {'type': 'unlit', 'alpha_mode': 'mask', 'texture': '%s/%s'}}]}",
        size, scratch_folder(), texture);
}

// Red bars cover a quarter. Between them lies clear black, and a faint green that is cut away.
static void a_cut_out_keeps_its_coverage_and_colour_at_every_size(void **state) {
    enum { SIDE = 64 };
    uint8_t pixels[SIDE * SIDE][4] = {0};
    for (int i = 0; i < SIDE * SIDE; i++) {
        pixels[i][0] = pixels[i][3] = i % 8 < 2 ? 255 : 0;
        if (i % 8 == 4)
            pixels[i][1] = pixels[i][3] = 100;
    }
    write_picture("fence.png", SIDE, SIDE, 4, pixels[0]);
    for (int size = 6; size <= 96; size *= 4) {
        Image picture = render_mask("fence.png", size);
        double coverage = 0;
        for (int x = 0; x < size; x++) {
            vec4s pixel = pixel_levels(&picture, x, size / 2);
            coverage += pixel.w / 255 / (float)size;
            if (pixel.w > 25)
                assert_vector(pixel, 255, 0, 0, 2);
        }
        assert_near(coverage, 0.25, 0.03);
        image_free(&picture);
    }
}

static Image render_file(GltfFile *file, const char *body, const char *camera) {
    gltf_write(file, "model.glb", body);
    return RENDER("{" BARE "'size': 16, 'camera': {%s, 'target': [0, 0, 0]}, 'objects': [{'shape': "
                  "{'type': 'model', 'file': '%s/model.glb'}}]}",
                  camera, scratch_folder());
}

// The second set is the first one mirrored.
static void a_map_is_read_at_its_own_set_of_uvs(void **state) {
    write_picture("two.png", 2, 1, 3, (uint8_t[]){255, 0, 0, 0, 255, 0});
    GltfFile file = {0};
    GLTF_FLOATS(&file, "VEC3", -1, 1, 0, -1, -1, 0, 1, 1, 0, 1, -1, 0);
    GLTF_FLOATS(&file, "VEC2", 0, 0, 0, 1, 1, 0, 1, 1);
    GLTF_FLOATS(&file, "VEC2", 1, 0, 1, 1, 0, 0, 0, 1);
    Image picture = render_file(
        &file,
        "'nodes': [{'mesh': 0}], 'meshes': [{'primitives': [{'mode': 5, 'material': 0, "
        "'attributes': "
        "{'POSITION': 0, 'TEXCOORD_0': 1, 'TEXCOORD_1': 2}}]}], 'images': [{'uri': 'two.png'}], "
        "'samplers': [{'magFilter': 9728}], 'textures': [{'source': 0, 'sampler': 0}], "
        "'materials': "
        "[{'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}}, 'emissiveFactor': [1, 1, "
        "1], "
        "'emissiveTexture': {'index': 0, 'texCoord': 1}}]",
        "'position': [0, 0, 1], 'fov': 90");
    assert_vector(pixel_levels(&picture, 4, 8), 0, 255, 0, 1);
    assert_vector(pixel_levels(&picture, 12, 8), 255, 0, 0, 1);
    image_free(&picture);
}

static void the_later_of_two_coplanar_faces_wins(void **state) {
    GltfFile file = {0};
    GLTF_FLOATS(&file, "VEC3", -9, -9, 0, 9, -9, 0, 0, 9, 0);
    GLTF_FLOATS(&file, "VEC3", -7, -5, 0, 6, -4, 0, 1, 7, 0);
    Image picture = render_file(
        &file,
        "'nodes': [{'mesh': 0}], 'meshes': [{'primitives': [{'material': 0, 'attributes': "
        "{'POSITION': 0}}, "
        "{'material': 1, 'attributes': {'POSITION': 1}}]}], 'materials': [{" UNLIT
        "'name': 'wall'}, {" UNLIT "'pbrMetallicRoughness': {'baseColorFactor': [1, 0, 0, 1]}}]",
        "'position': [3, 1, 7], 'fov': 12");
    for (int i = 0; i < 16 * 16; i++)
        assert_vector(pixel_levels(&picture, i % 16, i / 16), 255, 0, 0, 0);
    image_free(&picture);
}

static void a_flat_model_fills_the_picture_too(void **state) {
    write_text("mat.obj", "v 0 0 0\nv 0 0 1\nv 1 0 1\nv 1 0 0\nf 1 2 3 4\n");
    Image picture = render_bare("mat.obj", "background=transparent", NULL, 0);
    int covered = 0;
    for (int x = 0; x < WIDTH; x++)
        covered += pixel_levels(&picture, x, HEIGHT / 2).w == 255;
    assert_true(covered > WIDTH / 2);
    image_free(&picture);
}

static void it_is_a_shape_like_any_other(void **state) {
    const char *format =
        "{'size': [96, 64], 'camera': {'position': [4, 3, 6], 'target': [0, 0, 0]}, 'objects': "
        "[{'shape': %s, "
        "'material': {'type': 'unlit', 'texture': 'checker', 'projection': '%s'}}]}";
    write_box("box.obj", 1, 0, false);
    char *shape = string_format("{'type': 'model', 'file': '%s/box.obj'}", scratch_folder());
    Image model = RENDER(format, shape, "auto");
    free(shape);
    Image box = RENDER(format, "{'type': 'box', 'size': [1, 2, 3]}", "box");
    // Only their outlines differ, as the box's is exact.
    assert_true(pixels_apart(&model, &box, 2) < WIDTH * HEIGHT / 200);
    image_free(&model);
    image_free(&box);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_turntable_frame_is_the_still_at_its_angle),
        cmocka_unit_test(size_distance_and_winding_do_not_show),
        cmocka_unit_test(the_shadow_shows_on_a_transparent_background),
        cmocka_unit_test(a_texture_is_upright_and_times_the_vertex_colour),
        cmocka_unit_test(alpha_modes_and_sides_are_gltfs),
        cmocka_unit_test(a_map_says_where_light_passes),
        cmocka_unit_test(a_cut_out_keeps_its_coverage_and_colour_at_every_size),
        cmocka_unit_test(a_map_is_read_at_its_own_set_of_uvs),
        cmocka_unit_test(the_later_of_two_coplanar_faces_wins),
        cmocka_unit_test(a_flat_model_fills_the_picture_too),
        cmocka_unit_test(it_is_a_shape_like_any_other),
    };
    return cmocka_run_group_tests(tests, setup, teardown);
}
