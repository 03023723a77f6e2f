#include "support/unit.h"

#include <stdlib.h>

#include "mesh/shape.h"
#include "mesh/weld.h"
#include "params/block.h"
#include "support/meshes.h"

static Mesh build(const char *json, ShapeRequest request) {
    Error error = {0};
    Block *block = block_parse(&shape_family, json, NULL, &error);
    assert_non_null(block);
    Mesh mesh = {0};
    shape_type(block)->build(block->values, &request, &mesh);
    mesh_update_bounds(&mesh);
    block_free(block);
    return mesh;
}

static const struct {
    const char *json;
    double volume;
} solids[] = {
    {"\"sphere\"", 4.18879},
    {"{\"type\": \"box\", \"size\": [1, 2, 3]}", 6},
    {"{\"type\": \"box\", \"size\": [1, 2, 3], \"bevel\": 0.25}", 5.69902},
    {"{\"type\": \"box\", \"size\": 2, \"bevel\": 9}", 4.18879},
    {"{\"type\": \"cylinder\", \"radius\": 0.7, \"height\": 1.8}", 2.77088},
    {"{\"type\": \"cylinder\", \"radius\": 0.7, \"height\": 1.8, \"bevel\": 0.1}", 2.75261},
    {"{\"type\": \"cylinder\", \"radius\": 0.5, \"height\": 3, \"bevel\": 0.5}", 2.09440},
    {"\"icosahedron\"", 2.53615},
    {"\"torus\"", 1.24357},
};

static void solids_are_closed_and_have_their_volume(void **state) {
    for (size_t i = 0; i < COUNT_OF(solids); i++) {
        for (int detail = 0; detail <= 37; detail += 37) {
            Mesh mesh = build(solids[i].json, (ShapeRequest){.detail = detail});
            assert_true(mesh.closed);
            assert_int_equal(mesh_open_edges(&mesh), 0);
            assert_near(mesh_volume(&mesh) / solids[i].volume, 1, detail ? 0.02 : 0.005);
            mesh_free(&mesh);
        }
    }
}

static void frames_follow_the_surface_and_are_not_mirrored(void **state) {
    for (size_t i = 0; i < COUNT_OF(solids); i++) {
        Mesh mesh = build(solids[i].json, (ShapeRequest){0});
        assert_near(mesh_normal_error(&mesh), 0, 2);
        assert_near(mesh_tangent_error(&mesh), 0, i == 3 ? 0.12 : 0.05);
        ARRAY_EACH (const Vertex, vertex, mesh.vertices) {
            assert_near(v3_length(vertex->normal), 1, 1e-5);
            assert_true(v3_dot(v3_cross(vertex->dpdu, vertex->dpdv), vertex->normal) > 0);
            if (fabsf(vertex->normal.y) < 0.01f && i < 7)
                assert_true(vertex->dpdv.y > 0); // pictures stand upright on the sides
        }
        mesh_free(&mesh);
    }
}

static void assert_uv_lies_at(const Mesh *mesh, float u, float v, vec3s position) {
    ARRAY_EACH (const Vertex, vertex, mesh->vertices) {
        if (vertex->uv.x == u && vertex->uv.y == v) {
            assert_near(v3_length(v3_sub(vertex->position, position)), 0, 1e-6);
            return;
        }
    }
    fail_msg("no vertex has the uv %g, %g", u, v);
}

static void a_sphere_is_mapped_like_a_globe(void **state) {
    Mesh mesh = build("\"sphere\"", (ShapeRequest){0});
    assert_true(mesh.spherical);
    assert_uv_lies_at(&mesh, 0, 0.5f, v3(0, 0, -1));
    assert_uv_lies_at(&mesh, 0.5f, 0.5f, v3(0, 0, 1));
    assert_uv_lies_at(&mesh, 0.75f, 0.5f, v3(1, 0, 0));
    assert_uv_lies_at(&mesh, 0.5f, 0, v3(0, -1, 0));
    mesh_free(&mesh);
}

static void a_plane_is_two_triangles_that_face_up(void **state) {
    Mesh mesh = build("{\"type\": \"plane\", \"size\": [4, 2]}", (ShapeRequest){0});
    assert_int_equal(mesh.triangles.count, 2);
    assert_uv_lies_at(&mesh, 0, 0, v3(-2, 0, 1));
    assert_uv_lies_at(&mesh, 1, 1, v3(2, 0, -1));
    assert_near(mesh_face(&mesh, mesh.triangles.items).y, 8, 1e-6);
    assert_near(mesh_tangent_error(&mesh), 0, 1e-6);
    mesh_free(&mesh);
}

static void each_face_of_a_die_has_its_cell(void **state) {
    Mesh mesh = build("\"icosahedron\"", (ShapeRequest){0});
    const Vertex *vertices = mesh.vertices.items;
    for (int face = 0; face < 20; face++) {
        const Vertex *first = &vertices[3 * face];
        Vertex middle = vertex_blend(first, first + 1, first + 2, v3(1 / 3.f, 1 / 3.f, 1 / 3.f));
        int row = face / 5;
        assert_near(5 * middle.uv.x, face % 5 + 0.5, 1e-5);
        assert_near(4 * (1 - middle.uv.y), row + 0.5, 1e-5);
        assert_near(v3_dot(middle.normal, vertices[3 * (19 - face)].normal), -1, 1e-5);
    }
    assert_near(vertices[3 * 19].normal.y, 1, 1e-5);
    mesh_free(&mesh);
}

static void subdivision_leaves_no_long_edge_and_no_crack(void **state) {
    Mesh mesh = build("{\"type\": \"cylinder\", \"height\": 0.3}", (ShapeRequest){0});
    double volume = mesh_volume(&mesh);
    mesh_subdivide(&mesh, v3(0.11f, 0.11f, 0.11f));
    ARRAY_EACH (const Triangle, triangle, mesh.triangles)
        for (int i = 0; i < 3; i++)
            assert_true(glms_vec3_distance(
                            mesh.vertices.items[triangle->corners[i]].position,
                            mesh.vertices.items[triangle->corners[(i + 1) % 3]].position) <= 0.11f);
    assert_int_equal(mesh_open_edges(&mesh), 0);
    assert_near(mesh_volume(&mesh), volume, 1e-4);
    mesh_free(&mesh);
}

static void a_mirrored_mesh_keeps_its_outside_out(void **state) {
    Mesh mesh = build("\"icosahedron\"", (ShapeRequest){0});
    mat4s mirror = glms_scale_make(v3(-2, 1, 1));
    mesh_transform(&mesh, &mirror);
    assert_near(mesh_volume(&mesh), 2 * 2.53615, 1e-4);
    assert_near(mesh_normal_error(&mesh), 0, 0.01);
    mesh_free(&mesh);
}

static void an_offset_moves_each_face_by_the_same_distance(void **state) {
    Mesh mesh = build("\"icosahedron\"", (ShapeRequest){0});
    Meshes meshes = {&mesh, 1, 1};
    Welds welds = welds_find(&meshes);
    meshes_offset(&meshes, &welds, (Offset){.distance = 0.1f});
    assert_int_equal(mesh_open_edges(&mesh), 0);
    ARRAY_EACH (const Vertex, vertex, mesh.vertices)
        assert_near(v3_dot(vertex->position, vertex->normal), 0.79465 + 0.1, 1e-3);
    free(welds.items);
    mesh_free(&mesh);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solids_are_closed_and_have_their_volume),
        cmocka_unit_test(frames_follow_the_surface_and_are_not_mirrored),
        cmocka_unit_test(a_sphere_is_mapped_like_a_globe),
        cmocka_unit_test(a_plane_is_two_triangles_that_face_up),
        cmocka_unit_test(each_face_of_a_die_has_its_cell),
        cmocka_unit_test(subdivision_leaves_no_long_edge_and_no_crack),
        cmocka_unit_test(a_mirrored_mesh_keeps_its_outside_out),
        cmocka_unit_test(an_offset_moves_each_face_by_the_same_distance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
