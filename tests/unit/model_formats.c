// Every format, as people really have it, and damaged.
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/hash.h"
#include "support/models.h"
#include "support/unit.h"

static const Mesh *load_mesh(const char *path, const char *keys) {
    ShapeParts parts = parts_at(load_model(path, keys), 0);
    assert_int_equal(parts.count, 1);
    return parts.items[0].mesh;
}

// A closed box with sharp edges that faces outward.
static void assert_box(const Mesh *mesh, double x, double y, double z) {
    assert_int_equal(mesh->triangles.count, 12);
    assert_int_equal(mesh->vertices.count, 24);
    assert_true(mesh->closed);
    assert_vector(bounds_size(mesh->bounds), x, y, z, 1e-5);
    ARRAY_EACH (const Vertex, vertex, mesh->vertices) {
        assert_near(v3_largest(glms_vec3_abs(vertex->normal)), 1, 1e-5);
        assert_true(v3_dot(vertex->normal, v3_sub(vertex->position, bounds_center(mesh->bounds))) >
                    0);
    }
    assert_near(mesh_volume(mesh), x * y * z, 1e-4);
}

static int box_corner(int triangle, int k) {
    return box_faces[triangle / 2][k ? k + triangle % 2 : 0] - 1;
}

static Text obj_box(double scale, double offset, bool reversed) {
    Text obj = {0};
    append_obj_box(&obj, scale, offset, reversed);
    return obj;
}

static Text ascii_stl(double offset) {
    Text stl = {0};
    text_append(&stl, "SOLID box\r\n");
    for (int triangle = 0; triangle < 12; triangle++) {
        text_append(&stl, " FACET NORMAL 0 0 0\r\n  OUTER LOOP\r\n");
        for (int k = 0; k < 3; k++) {
            const double *at = box_corners[box_corner(triangle, k)];
            text_printf(&stl, "   VERTEX %.12E %.12E %.12E\r\n", at[0] + offset, at[1], at[2]);
        }
        text_append(&stl, "  ENDLOOP\r\n ENDFACET\r\n");
    }
    text_append(&stl, "ENDSOLID box");
    return stl;
}

static Text binary_stl(void) {
    Text stl = {0};
    text_printf(&stl, "%-80s", "solid, says the header, yet it is binary");
    text_append_bytes(&stl, &(uint32_t){12}, 4);
    for (int triangle = 0; triangle < 12; triangle++) {
        float facet[13] = {0};
        for (int i = 0; i < 9; i++)
            facet[3 + i] = (float)box_corners[box_corner(triangle, i / 3)][i % 3];
        text_append_bytes(&stl, facet, 50);
    }
    return stl;
}

// Every vertex has the colour (188, 0, 255).
static Text ply_box(bool binary, double offset) {
    Text ply = {0};
    text_printf(&ply,
                "ply\r\nformat %s 1.0\r\nelement vertex 8\r\nproperty double x\r\nproperty double "
                "y\r\nproperty double z\r\nproperty uchar red\r\nproperty uchar green\r\nproperty "
                "uchar blue\r\nelement face 6\r\nproperty list uchar int vertex_indices\r\n"
                "end_header\r\n",
                binary ? "binary_little_endian" : "ascii");
    for (size_t i = 0; i < 8; i++) {
        double at[3] = {box_corners[i][0] + offset, box_corners[i][1], box_corners[i][2]};
        if (binary) {
            text_append_bytes(&ply, at, sizeof at);
            text_append_bytes(&ply, "\xbc\0\xff", 3);
        } else {
            text_printf(&ply, "%.15g %g %g 188 0 255\r\n", at[0], at[1], at[2]);
        }
    }
    for (size_t i = 0; i < 6; i++) {
        int32_t at[4] = {box_faces[i][0] - 1, box_faces[i][1] - 1, box_faces[i][2] - 1,
                         box_faces[i][3] - 1};
        if (binary) {
            text_append(&ply, "\4");
            text_append_bytes(&ply, at, sizeof at);
        } else {
            text_printf(&ply, "4 %d %d %d %d\r\n", at[0], at[1], at[2], at[3]);
        }
    }
    return ply;
}

// Puts a chunk's header before its contents.
static void wrap_chunk(Text *contents, uint16_t kind, const char *name) {
    Text chunk = {0};
    size_t name_size = name ? strlen(name) + 1 : 0;
    text_append_bytes(&chunk, &kind, 2);
    text_append_bytes(&chunk, &(uint32_t){6 + name_size + contents->count}, 4);
    text_append_bytes(&chunk, name ? name : "", name_size);
    text_append_bytes(&chunk, contents->items, contents->count);
    text_free(contents);
    *contents = chunk;
}

static Text box_3ds(void) {
    Text file = {0}, faces = {0};
    text_append_bytes(&file, &(uint16_t){8}, 2);
    for (int i = 0; i < 24; i++)
        text_append_bytes(&file, &(float){(float)box_corners[i / 3][i % 3]}, 4);
    wrap_chunk(&file, 0x4110, NULL);
    text_append_bytes(&faces, &(uint16_t){12}, 2);
    for (int i = 0; i < 12; i++)
        text_append_bytes(&faces,
                          (uint16_t[]){box_corner(i, 0), box_corner(i, 1), box_corner(i, 2), 0}, 8);
    wrap_chunk(&faces, 0x4120, NULL);
    text_append_bytes(&file, faces.items, faces.count);
    text_free(&faces);
    wrap_chunk(&file, 0x4100, NULL);
    wrap_chunk(&file, 0x4000, "box");
    wrap_chunk(&file, 0x3d3d, NULL);
    wrap_chunk(&file, 0x4d4d, NULL);
    return file;
}

static void save(const char *path, Text text) {
    write_bytes(path, text.items, text.count);
    text_free(&text);
}

static void each_format_stands_upright(void **state) {
    save("box.OBJ", obj_box(1, 0, false));
    assert_box(load_mesh("box.OBJ", ""), 1, 2, 3);
    assert_true(load_mesh("box.OBJ", "")->lacks_uvs);
    save("text.Stl", ascii_stl(0));
    assert_box(load_mesh("text.Stl", ""), 1, 3, 2);
    Text padded = binary_stl();
    text_append(&padded, "\r\n");
    save("binary.STL", padded);
    assert_box(load_mesh("binary.STL", ""), 1, 3, 2);
    save("box.3DS", box_3ds());
    assert_box(load_mesh("box.3DS", ""), 1, 3, 2);
    assert_box(load_mesh(model_case("box.fbx"), ""), 1, 3, 2);
    assert_box(load_mesh(model_case("box.dae"), ""), 1, 3, 2);
    assert_near(mesh_volume(load_mesh(model_case("draco.gltf"), "")), 8, 1e-3);
}

static void up_names_an_axis_of_the_file(void **state) {
    static const struct {
        const char *keys;
        double top;
    } cases[] = {{"'up': 'x'", 1},  {"'up': 'y'", 2},  {"'up': 'z'", 3},
                 {"'up': '-x'", 0}, {"'up': '-y'", 0}, {"'up': '-z'", 0}};
    save("box.stl", binary_stl());
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *keys = string_format("%s, 'anchor': 'origin'", cases[i].keys);
        const Mesh *mesh = load_mesh("box.stl", keys);
        assert_near(mesh->bounds.high.y, cases[i].top, 0);
        assert_near(bounds_size(mesh->bounds).y, (double)(i % 3 + 1), 0);
        assert_near(mesh_volume(mesh), 6, 1e-5);
        free(keys);
    }
    save("box.3ds", box_3ds());
    assert_box(load_mesh("box.3ds", "'up': 'y'"), 1, 2, 3);
    assert_box(load_mesh(model_case("box.dae"), "'up': 'z'"), 1, 3, 2);
    assert_box(load_mesh(model_case("box.fbx"), "'up': 'y'"), 1, 2, 3);
}

static void ply_colours_are_srgb(void **state) {
    for (int binary = 0; binary < 2; binary++) {
        save("box.ply", ply_box(binary, 0));
        const Mesh *mesh = load_mesh("box.ply", "");
        assert_box(mesh, 1, 2, 3);
        assert_true(mesh->colored);
        assert_near(mesh->vertices.items[0].color[0], 0.503, 0.002);
        assert_near(mesh->vertices.items[0].color[3], 1, 0);
    }
}

static void binary_ply_may_start_with_a_line_feed(void **state) {
    save("box.ply", ply_box(true, 0x1.000014p0));
    assert_box(load_mesh("box.ply", ""), 1, 2, 3);
}

static void ply_faces_keep_their_own_uvs(void **state) {
    write_text("seam.ply",
               "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float "
               "y\nproperty float z\n"
               "element camera 1\nproperty float zoom\nelement face 2\nproperty list uchar uchar "
               "vertex_indices\n"
               "property list uchar float texcoord\nend_header\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n9\n"
               "3 0 1 2 6 0 0 1 0 1 1\n3 0 2 3 6 5 0 6 1 5 1\n");
    const Mesh *mesh = load_mesh("seam.ply", "'anchor': 'origin'");
    for (size_t i = 0; i < 6; i++) {
        const Vertex *vertex = &mesh->vertices.items[mesh->triangles.items[i / 3].corners[i % 3]];
        assert_near(vertex->uv.x, vertex->position.x + (i < 3 ? 0.0 : 5.0), 0);
    }
}

static void collada_keeps_material_and_animation(void **state) {
    ModelShape *shape = load_model(model_case("box.dae"), "'anchor': 'origin'");
    assert_vector(shape->model.materials.items[0].color, 1, 0, 0, 0);
    assert_near(parts_at(shape, 0.5).items[0].mesh->bounds.low.x, 1, 1e-5);
}

static Text read_case(const char *name) {
    Text bytes = {0};
    assert_true(file_read(model_case(name), 1 << 20, &bytes, &(Error){0}));
    return bytes;
}

static void collada_with_shape_keys_is_drawn(void **state) {
    Text box = read_case("box.dae"), keyed = {0};
    const char *rest = strstr(box.items, "<library_animations>");
    text_printf(&keyed,
                "%.*s<library_controllers><controller id='keys'><morph source='#box' "
                "method='NORMALIZED'/></controller></library_controllers>%s",
                (int)(rest - box.items), box.items, rest);
    save("keyed.dae", keyed);
    assert_box(load_mesh("keyed.dae", ""), 1, 3, 2);
    text_free(&box);
}

static void fit_and_anchor_place_it(void **state) {
    save("box.obj", obj_box(1, 10, false));
    assert_vector(load_mesh("box.obj", "")->bounds.low, -0.5, -1, -1.5, 1e-6);
    assert_vector(load_mesh("box.obj", "'fit': 6, 'anchor': 'base'")->bounds.low, -1, 0, -3, 1e-6);
    assert_vector(load_mesh("box.obj", "'fit': 6, 'anchor': 'origin'")->bounds.low, 20, 20, 20,
                  1e-5);
}

static void any_size_and_distance_keeps_its_shape(void **state) {
    static const double cases[][2] = {{1e-25, 0}, {1e25, 0}, {0.01, 5400000.123}, {1e-4, -700}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        save("far.obj", obj_box(cases[i][0], cases[i][1], false));
        assert_box(load_mesh("far.obj", "'fit': 3"), 1, 2, 3);
    }
    assert_near(load_mesh("far.obj", "'anchor': 'origin'")->bounds.low.x, -700, 1e-3);
    save("far.stl", ascii_stl(123456789.25));
    assert_box(load_mesh("far.stl", ""), 1, 3, 2);
    for (int binary = 0; binary < 2; binary++) {
        save("far.ply", ply_box(binary, 123456789.25));
        assert_box(load_mesh("far.ply", ""), 1, 2, 3);
    }
}

static void winding_is_mended(void **state) {
    save("reversed.obj", obj_box(1, 0, true));
    assert_box(load_mesh("reversed.obj", ""), 1, 2, 3);
    Text mixed = obj_box(1, 0, false);
    memcpy(strstr(mixed.items, "f -8 -5 -6 -7"), "f -7 -6 -5 -8", strlen("f -7 -6 -5 -8"));
    save("mixed.obj", mixed);
    assert_box(load_mesh("mixed.obj", ""), 1, 2, 3);
}

static void a_cavity_keeps_facing_inward(void **state) {
    for (int reversed = 0; reversed < 2; reversed++) {
        Text obj = obj_box(2, 0, reversed);
        append_obj_box(&obj, 1, 0.5, !reversed);
        append_obj_box(&obj, 1, 20, true);
        save("hollow.obj", obj);
        assert_near(mesh_volume(load_mesh("hollow.obj", "")), 48 - 6 + 6, 1e-3);
    }
}

static void concave_polygons_are_not_fanned(void **state) {
    static const int outline[][2] = {{0, 0}, {3, 0}, {3, 3}, {2, 3},
                                     {2, 1}, {1, 1}, {1, 3}, {0, 3}};
    static const double scales[] = {1, 1e-4, 1e6};
    for (size_t i = 0; i < COUNT_OF(scales); i++) {
        Text obj = {0};
        for (size_t k = 0; k < COUNT_OF(outline); k++)
            text_printf(&obj, "v %g %g 0\n", outline[k][0] * scales[i], outline[k][1] * scales[i]);
        text_append(&obj, "f 1 2 3 4 5 6 7 8\n");
        save("u.obj", obj);
        const Mesh *mesh = load_mesh("u.obj", "'fit': 3");
        double area = 0;
        ARRAY_EACH (const Triangle, triangle, mesh->triangles) {
            vec3s at[3];
            for (size_t k = 0; k < 3; k++)
                at[k] = mesh->vertices.items[triangle->corners[k]].position;
            area += v3_length(v3_cross(v3_sub(at[1], at[0]), v3_sub(at[2], at[0]))) / 2;
        }
        assert_near(area, 7, 1e-4);
    }
}

// The two sides of this roof differ by 30 degrees.
static void normals_follow_the_crease_angle(void **state) {
    const char *roof = "v 0 0 0\nv 0 0 1\nv 1 -0.26795 0\nv -1 -0.26795 0\nvn 1 1 0\n";
    char *bare = string_format("%sf 1 2 3\nf 2 1 4\n", roof);
    char *given = string_format("%sf 1//1 2//1 3//1\nf 2//1 1//1 4//1\n", roof);
    write_text("bare.obj", bare);
    write_text("given.obj", given);
    assert_vector(load_mesh("bare.obj", "")->vertices.items[0].normal, 0, 1, 0, 1e-6);
    assert_int_equal(load_mesh("bare.obj", "'crease': 31")->vertices.count, 4);
    assert_vector(load_mesh("bare.obj", "'crease': 29")->vertices.items[0].normal, 0.2588, 0.9659,
                  0, 1e-4);
    assert_vector(load_mesh("given.obj", "")->vertices.items[0].normal, M_SQRT1_2, M_SQRT1_2, 0,
                  1e-6);
    assert_vector(load_mesh("given.obj", "'crease': 31")->vertices.items[0].normal, 0, 1, 0, 1e-6);
    free(given);
    free(bare);
}

// A rough sheet with one spike, whose edges bend by about 60 degrees.
static void a_scan_has_no_creases(void **state) {
    enum { SIDE = 30 };
    for (int rough = 0; rough < 2; rough++) {
        Text obj = {0};
        for (int i = 0; i < SIDE * SIDE; i++)
            text_printf(&obj, "v %d %d %g\n", i % SIDE, i / SIDE,
                        rough * 0.1 * hash_unit(i) + (i == SIDE * SIDE / 2 + 9 ? 1.2 : 0));
        for (int i = 1; i < SIDE * (SIDE - 1); i++)
            if (i % SIDE)
                text_printf(&obj, "f %d %d %d %d\n", i, i + 1, i + SIDE + 1, i + SIDE);
        save("sheet.obj", obj);
        assert_int_equal(load_mesh("sheet.obj", "")->vertices.count == SIDE * SIDE, rough);
    }
}

static void mirrored_uvs_keep_their_own_tangents(void **state) {
    write_text("mirror.obj", "v 0 0 0\nv 0 3 0\nv 2 0 0\nv -2 0 0\nvt 0 0\nvt 0 1\nvt 1 0\n"
                             "f 1/1 3/3 2/2\nf 1/1 2/2 4/3\n");
    const Mesh *mesh = load_mesh("mirror.obj", "");
    assert_false(mesh->lacks_uvs);
    for (size_t i = 0; i < 6; i++) {
        const Vertex *vertex = &mesh->vertices.items[mesh->triangles.items[i / 3].corners[i % 3]];
        assert_vector(vertex->dpdu, i < 3 ? 2 : -2, 0, 0, 1e-6);
        assert_vector(vertex->dpdv, 0, 3, 0, 1e-6);
    }
}

static void strays_and_encodings_change_nothing(void **state) {
    Text obj = obj_box(1, 0, false), windows = {0}, wide = {0};
    text_append(&obj, "v 50 50 50\nv nan 0 0\nl 1 9\np 9\nf 1 9\nf 1 1 9\nf 1 2 10");
    text_append(&windows, "\xef\xbb\xbf");
    text_append(&wide, "\xff\xfe");
    ARRAY_EACH (const char, letter, obj) {
        text_append(&windows, *letter == '\n' ? " \r\n\t" : (char[]){*letter, '\0'});
        text_append_bytes(&wide, (char[]){*letter, '\0'}, 2);
    }
    save("strays.obj", obj);
    save("windows.obj", windows);
    save("wide.obj", wide);
    assert_box(load_mesh("strays.obj", ""), 1, 2, 3);
    assert_box(load_mesh("windows.obj", ""), 1, 2, 3);
    assert_box(load_mesh("wide.obj", ""), 1, 2, 3);
}

static void files_without_surfaces_are_refused(void **state) {
    write_text("empty.stl", "");
    write_text("flat.obj", "v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3\n");
    write_text("words.obj", "These are not the vertices you are looking for.\n");
    write_text("bare.gltf", "{\"asset\": {\"version\": \"2.0\"}}");
    static const char *const names[] = {"empty.stl", "flat.obj", "words.obj", "bare.gltf"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_model_refused(names[i], "", "no surfaces");
    write_text("scene.blend", "BLENDER");
    assert_model_refused("scene.blend", "", "Export > glTF");
    write_text("part.STP", "ISO-10303-21;");
    assert_model_refused("part.STP", "", "does not read STEP");
    write_text("scene.what", "?");
    assert_model_refused("scene.what", "", "use .gltf");
    write_text("large.glb", "version https://git-lfs.github.com/spec/v1\n");
    assert_model_refused("large.glb", "", "git lfs pull");
    assert_int_equal(mkfifo("pipe.obj", 0600), 0);
    assert_model_refused("pipe.obj", "", "not a regular file");
}

static void files_cut_short_are_refused(void **state) {
    struct {
        const char *name;
        Text bytes;
    } cases[] = {{"cut.stl", binary_stl()},
                 {"text.stl", ascii_stl(0)},
                 {"cut.ply", ply_box(true, 0)},
                 {"text.ply", ply_box(false, 0)},
                 {"cut.3ds", box_3ds()},
                 {"cut.fbx", read_case("box.fbx")},
                 {"cut.dae", read_case("box.dae")},
                 {"cut.gltf", read_case("draco.gltf")}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (size_t tenths = 3; tenths < 10; tenths += 3) {
            write_bytes(cases[i].name, cases[i].bytes.items, cases[i].bytes.count * tenths / 10);
            assert_model_refused(cases[i].name, "", "again");
        }
        text_free(&cases[i].bytes);
    }
    write_text("index.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 99\n");
    assert_model_refused("index.obj", "", "again");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_format_stands_upright),
        cmocka_unit_test(up_names_an_axis_of_the_file),
        cmocka_unit_test(ply_colours_are_srgb),
        cmocka_unit_test(binary_ply_may_start_with_a_line_feed),
        cmocka_unit_test(ply_faces_keep_their_own_uvs),
        cmocka_unit_test(collada_keeps_material_and_animation),
        cmocka_unit_test(collada_with_shape_keys_is_drawn),
        cmocka_unit_test(fit_and_anchor_place_it),
        cmocka_unit_test(any_size_and_distance_keeps_its_shape),
        cmocka_unit_test(winding_is_mended),
        cmocka_unit_test(a_cavity_keeps_facing_inward),
        cmocka_unit_test(concave_polygons_are_not_fanned),
        cmocka_unit_test(normals_follow_the_crease_angle),
        cmocka_unit_test(a_scan_has_no_creases),
        cmocka_unit_test(mirrored_uvs_keep_their_own_tangents),
        cmocka_unit_test(strays_and_encodings_change_nothing),
        cmocka_unit_test(files_without_surfaces_are_refused),
        cmocka_unit_test(files_cut_short_are_refused),
    };
    return cmocka_run_group_tests(tests, scratch_setup, models_teardown);
}
