#include "support/unit.h"

#include <malloc.h>
#include <stdlib.h>

#include "support/geometry_fixture.h"
#include "support/gl.h"
#include "support/meshes.h"

static void equal_objects_share_one_mesh(void **state) {
    GeometryFixture *fixture = geometry_fixture_open(
        "{'deform': ['wobble']}, {'position': [3, 0, 0], 'deform': ['wobble']},"
        "{}, {'scale': 2}, {'shape': {'type': 'sphere', 'radius': 2}}");
    const Drawable *drawables = fixture->drawables.items;
    for (int i = 0; i < 4; i++) {
        assert_int_equal(drawables[i].mesh == drawables[i + 1].mesh, i % 2 == 0);
        assert_int_equal(drawables[i].revision == drawables[i + 1].revision, i % 2 == 0);
    }
    assert_int_equal(drawables[3].topology, drawables[4].topology);
    assert_int_equal(drawables[4].analytic.kind, ANALYTIC_SPHERE);
    assert_near(drawables[4].analytic.half_size.y, 2, 0);
}

static void only_what_moves_is_made_again(void **state) {
    GeometryFixture *fixture = geometry_fixture_open(
        "{'detail': 16, 'deform': ['melt', {'type': 'displace', 'texture': 'noise'}]},"
        "{'deform': ['wobble']}");
    Drawable still = fixture->drawables.items[0], moving = fixture->drawables.items[1];
    // A mark that making the mesh again would wipe out.
    still.mesh->vertices.items[0].color[0] = 0.25f;
    geometry_fixture_at(0.5);
    geometry_fixture_at(1);
    assert_int_equal(fixture->drawables.items[0].revision, still.revision);
    assert_near(fixture->drawables.items[0].mesh->vertices.items[0].color[0], 0.25, 0);
    assert_int_not_equal(fixture->drawables.items[1].revision, moving.revision);
    assert_int_equal(fixture->drawables.items[1].topology, moving.topology);
}

static size_t memory_in_use(void) {
    struct mallinfo2 info = mallinfo2();
    return info.uordblks + info.hblkhd;
}

static void memory_does_not_grow_with_frames(void **state) {
    geometry_fixture_open(
        "{'shape': {'type': 'sphere', 'radius': {'keys': [[0, 1], [4, 2]]}}, 'detail': 16,"
        "'deform': ['wobble'], 'material': {'type': 'jelly', 'shell': {}},"
        "'children': [{'shape': 'grass'}]}");
    geometry_fixture_at(3.9);
    size_t before = memory_in_use();
    for (int frame = 1; frame < 60; frame++)
        geometry_fixture_at(frame / 24.0);
    assert_true(memory_in_use() < before + 1000000);
}

static void hidden_objects_have_no_drawables(void **state) {
    GeometryFixture *fixture =
        geometry_fixture_open("{'visible': false, 'children': [{'position': [9, 0, 0]}]},"
                              "{'rotation': [30, 40, 0], 'position': [0, 1, 0]}");
    assert_int_equal(fixture->drawables.count, 1);
}

static void a_cavity_is_the_shape_less_its_wall(void **state) {
    static const char *const shapes[] = {"sphere", "cylinder", "box"};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        const Drawable *drawables =
            geometry_fixture_open("{'shape': '%s', 'material': {'type': 'glass', 'wall': 0.1}}",
                                  shapes[i])
                ->drawables.items;
        vec3s inner = glms_vec3_subs(drawables[0].mesh->bounds.high, 0.1f);
        assert_int_equal(drawables[1].role, ROLE_CAVITY);
        assert_int_equal(drawables[1].analytic.kind, drawables[0].analytic.kind);
        assert_near(glms_vec3_distance(drawables[1].analytic.half_size, inner), 0, 1e-6);
        assert_near(glms_vec3_distance(drawables[1].mesh->bounds.high, inner), 0, 1e-6);
        assert_true(mesh_volume(drawables[1].mesh) > 0);
    }
}

static void a_cavity_melts_inside_its_jar(void **state) {
    const Drawable *drawables =
        geometry_fixture_open("{'material': {'type': 'glass', 'wall': 0.1}, 'detail': 32,"
                              "'deform': ['melt']}")
            ->drawables.items;
    Bounds outer = drawables[0].mesh->bounds, inner = drawables[1].mesh->bounds;
    assert_true(inner.high.x > 1.2f);
    assert_true(glms_vec3_min(v3_sub(outer.high, inner.high)) > 0);
    assert_true(glms_vec3_min(v3_sub(inner.low, outer.low)) > 0);
}

static void impossible_walls_are_refused(void **state) {
    assert_true(geometry_fixture_refuses(
        "{'shape': 'box', 'material': {'type': 'glass', 'wall': 0.5}}", "below 0.5"));
    assert_true(geometry_fixture_refuses(
        "{'shape': 'torus', 'material': {'type': 'glass', 'wall': 0.1}}", "cannot be hollow"));
}

static void a_shell_moves_apart_from_its_core_and_never_cuts_it(void **state) {
    GeometryFixture *fixture =
        geometry_fixture_open("{'shape': 'box', 'deform': ['wobble'], 'material': {'type': 'jelly',"
                              "'shell': {'thickness': 0.1}, 'outline': 0.02}}");
    float least = FLT_MAX, most = 0;
    for (int step = 0; step < 8; step++) {
        geometry_fixture_at(0.25 * step);
        const Drawable *drawables = fixture->drawables.items;
        assert_int_equal(drawables[1].role, ROLE_SHELL);
        assert_int_equal(drawables[2].role, ROLE_OUTLINE);
        assert_int_equal(mesh_open_edges(drawables[1].mesh) + mesh_open_edges(drawables[2].mesh),
                         0);
        assert_true(mesh_volume(drawables[2].mesh) > mesh_volume(drawables[1].mesh));
        for (size_t i = 0; i < drawables[0].mesh->vertices.count; i++) {
            const Vertex *core = &drawables[0].mesh->vertices.items[i];
            float gap =
                v3_dot(v3_sub(drawables[1].mesh->vertices.items[i].position, core->position),
                       core->normal);
            assert_near(gap, 0.1, 0.04);
            least = i == 100 ? minf(least, gap) : least;
            most = i == 100 ? maxf(most, gap) : most;
        }
    }
    assert_true(most - least > 0.05f);
}

static void a_still_shell_is_even_and_kept(void **state) {
    GeometryFixture *fixture = geometry_fixture_open(
        "{'shape': 'box', 'material': {'type': 'jelly', 'shell': {'thickness': 0.1}}}");
    uint64_t revision = fixture->drawables.items[1].revision;
    assert_near(mesh_volume(geometry_fixture_at(1)), 1.2 * 1.2 * 1.2, 1e-5);
    assert_near(fixture->drawables.items[1].analytic.half_size.x, 0.6, 1e-6);
    assert_int_equal(fixture->drawables.items[1].revision, revision);
}

#define HALVES "'shape': {'type': 'model', 'file': '%s/tests/cases/halves.obj'}"

static void a_model_is_subdivided_and_deformed_as_one(void **state) {
    char *here = realpath(".", NULL);
    GeometryFixture *fixture =
        geometry_fixture_open("{" HALVES ", 'deform': [{'type': 'melt', 'progress': 0.7}]}", here);
    assert_int_equal(fixture->drawables.count, 2);
    const Drawable *drawables = fixture->drawables.items;
    assert_ptr_not_equal(drawables[0].material, drawables[1].material);
    assert_true(drawables[0].mesh->vertices.count > 5000);
    assert_near(mesh_volume(drawables[0].mesh) + mesh_volume(drawables[1].mesh), 8, 0.8);

    geometry_fixture_open("{" HALVES ", 'material': 'phong', 'detail': 16,"
                          "'deform': [{'type': 'displace', 'texture': 'noise', 'amount': 0.3}]}",
                          here);
    drawables = fixture->drawables.items;
    assert_ptr_equal(drawables[0].material, drawables[1].material);
    // The model has no uvs, and the parts still meet: together they enclose one volume, which does
    // not depend on the origin.
    double volumes[2] = {0};
    for (int i = 0; i < 4; i++) {
        Mesh moved = mesh_copy(drawables[i % 2].mesh);
        mat4s shift = glms_translate_make(v3(0, i < 2 ? 0 : 5, 0));
        mesh_transform(&moved, &shift);
        volumes[i / 2] += mesh_volume(&moved);
        mesh_free(&moved);
    }
    assert_near(volumes[0], volumes[1], 1e-3);
    assert_near(volumes[0], 2.3 * 2.3 * 2.3, 0.8);
    free(here);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_objects_share_one_mesh),
        cmocka_unit_test(only_what_moves_is_made_again),
        cmocka_unit_test(memory_does_not_grow_with_frames),
        cmocka_unit_test(hidden_objects_have_no_drawables),
        cmocka_unit_test(a_cavity_is_the_shape_less_its_wall),
        cmocka_unit_test(a_cavity_melts_inside_its_jar),
        cmocka_unit_test(impossible_walls_are_refused),
        cmocka_unit_test(a_shell_moves_apart_from_its_core_and_never_cuts_it),
        cmocka_unit_test(a_still_shell_is_even_and_kept),
        cmocka_unit_test(a_model_is_subdivided_and_deformed_as_one),
    };
    return cmocka_run_group_tests(tests, gl_setup, geometry_fixture_teardown);
}
