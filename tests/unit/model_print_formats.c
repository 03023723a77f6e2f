// 3MF, OFF, the colours of STL, and point clouds.
#include <stdlib.h>
#include <string.h>

#include "base/srgb.h"
#include "support/models.h"
#include "support/unit.h"

static const Mesh *mesh_of(const char *path, const char *keys) {
    return parts_at(load_model(path, keys), 0).items[0].mesh;
}

static void assert_color(const Vertex *vertex, double red, double green, double blue) {
    const float *c = vertex->color;
    assert_vector(
        v3_scale(v3(linear_to_srgb(c[0]), linear_to_srgb(c[1]), linear_to_srgb(c[2])), 255), red,
        green, blue, 0.01);
}

static void put(Text *text, uint64_t number, size_t size) {
    text_append_bytes(text, &number, size);
}

// Names and texts alternate, and end with NULL. Each is one raw block of deflate, with its size and
// its place in ZIP64 fields.
static void write_package(const char *const *parts) {
    Text zip = {0}, directory = {0};
    for (; *parts; parts += 2) {
        size_t size = strlen(parts[1]);
        char entry[46] = {'P', 'K', 1, 2, [10] = 8, [28] = (char)strlen(parts[0]), [30] = 20};
        memset(entry + 20, 0xff, 4);
        memset(entry + 42, 0xff, 4);
        text_append_bytes(&directory, entry, sizeof entry);
        text_append(&directory, parts[0]);
        put(&directory, 1 | 16 << 16, 4);
        put(&directory, size + 5, 8);
        put(&directory, zip.count, 8);
        text_append_bytes(&zip, (char[30]){'P', 'K', 3, 4}, 30);
        put(&zip, 1 | size << 8 | (size ^ 0xffff) << 24, 5);
        text_append(&zip, parts[1]);
    }
    text_append_bytes(&directory, (char[16]){'P', 'K', 5, 6}, 16);
    put(&directory, zip.count, 6);
    text_append_bytes(&zip, directory.items, directory.count);
    write_bytes("part.3mf", zip.items, zip.count);
    text_free(&directory);
    text_free(&zip);
}

static void a_3mf_has_parts_units_and_colours(void **state) {
    const char *parts[] = {
        "_rels/.rels",
        "<Relationships><Relationship Target='/3D/root.model' Type='a/3dmodel'/></Relationships>",
        "3D/root.model",
        "<model unit='centimeter'><resources><object id='1'><components><component objectid='1' "
        "p:path='/3D/leaf.model' transform='2 0 0 0 1 0 0 0 1 0 0 "
        "0'/></components></object></resources>"
        "<build><item objectid='1' transform='1 0 0 0 1 0 0 0 1 0 0 100'/></build></model>",
        "3D/leaf.model",
        "<model><resources><m:colorgroup id='2'><m:color color='#C82020'/><m:color "
        "color='#0000FFFF'/>"
        "</m:colorgroup><object id='1' pid='2' pindex='0'><mesh><vertices><vertex x='100' y='0' "
        "z='0'/>"
        "<vertex x='0' y='100' z='0'/><vertex x='0' y='0' z='0'/></vertices><triangles>"
        "<triangle v1='0' v2='1' v3='2' p2='1'/></triangles></mesh></object></resources></model>",
        NULL};
    write_package(parts);
    const Vertex *vertices = mesh_of("part.3mf", "'anchor': 'origin'")->vertices.items;
    assert_vector(vertices[0].position, 2, 1, 0, 1e-6);
    assert_vector(vertices[1].position, 0, 1, -1, 1e-6);
    assert_color(&vertices[0], 200, 32, 32);
    assert_color(&vertices[1], 0, 0, 255);
    parts[5] = "<model><resources></model>";
    write_package(parts);
    assert_model_refused("part.3mf", "", "leaf.model: line 1");
    parts[5] = "<model><object id='1'><component objectid='1'/></object></model>";
    write_package(parts);
    assert_model_refused("part.3mf", "", "contain themselves");
    write_text("part.3mf", "PK");
    assert_model_refused("part.3mf", "", "no ZIP archive");
}

static void an_off_has_polygons_and_colours(void **state) {
    write_text("a.off", "# a square\r\nOFF4 1 0\r\n0 0 0\r\n1,5 0 0\r\n\r\n1,5 1 0\r\n0 1 0\r\n4 0 "
                        "1 2 3 200 32 32\r\n");
    const Mesh *mesh = mesh_of("a.off", "");
    assert_int_equal(mesh->triangles.count, 2);
    assert_vector(bounds_size(mesh->bounds), 1.5, 1, 0, 0);
    assert_color(mesh->vertices.items, 200, 32, 32);
    write_text("a.off", "COFF\n3 1 0\n0 0 0 0 1 0 1\n1 0 0 0 1 0 1\n0 1 0 0 1 0 1\n3 0 1 2\n");
    assert_color(mesh_of("a.off", "")->vertices.items, 0, 255, 0);
    write_text("a.off", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 3\n");
    assert_model_refused("a.off", "", "line 6");
}

static const Vertex *painted_stl(const char *header, uint16_t bits) {
    char file[134] = {[80] = 1};
    memcpy(file, header, strlen(header) + 1);
    memcpy(file + 96, (float[]){0, 0, 0, 1, 0, 0, 0, 1, 0}, 36);
    memcpy(file + 132, &bits, sizeof bits);
    write_bytes("a.stl", file, sizeof file);
    return mesh_of("a.stl", "")->vertices.items;
}

static void stl_has_two_conventions_for_colour(void **state) {
    const char *magics = "COLOR=\xc8\x20\x20\xff";
    assert_color(painted_stl(magics, 0x8000), 200, 32, 32);
    assert_color(painted_stl(magics, 31), 255, 0, 0);
    assert_color(painted_stl("VisCAM", 0x8000 | 31), 0, 0, 255);
    assert_color(painted_stl("plain", 31), 255, 255, 255);
}

#define CLOUD                                                                                      \
    "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\nproperty float " \
    "z\n"

static void points_become_discs_or_beads(void **state) {
    write_text("a.ply", CLOUD "end_header\n0 0 0\n2,5 0 0\n");
    assert_vector(bounds_size(mesh_of("a.ply", "'point_size': 0.1")->bounds), 2.75, 0.25, 0.25,
                  0.01);
    write_text("a.ply",
               CLOUD "property float nx\nproperty float ny\nproperty float nz\nend_header\n"
                     "0 0 0 0 0 1\n2.5 0 0 0 0 1\n");
    assert_vector(bounds_size(mesh_of("a.ply", "'point_size': 0.1")->bounds), 2.75, 0.25, 0, 0.01);
    write_text("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nl 1 2 3\n");
    assert_int_equal(load_model("a.obj", "")->model.counts[SURFACE_LINES], 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_3mf_has_parts_units_and_colours),
        cmocka_unit_test(an_off_has_polygons_and_colours),
        cmocka_unit_test(stl_has_two_conventions_for_colour),
        cmocka_unit_test(points_become_discs_or_beads),
    };
    return cmocka_run_group_tests(tests, scratch_setup, models_teardown);
}
