#include "support/unit.h"

#include "support/geometry_fixture.h"
#include "support/gl.h"
#include "support/meshes.h"

static const char *const SHELF =
    "{'shape': 'plane', 'position': [0, -1, 0]},"
    "{'name': 'shelf', 'shape': {'type': 'box', 'size': [8, 0.2, 2]}, 'position': [0, 1.9, 0]}";

static Bounds world_bounds(const GeometryFixture *fixture) {
    const Drawable *drawable = &fixture->drawables.items[fixture->drawables.count - 1];
    Bounds bounds = bounds_empty();
    ARRAY_EACH (const Vertex, vertex, drawable->mesh->vertices)
        bounds = bounds_with(bounds, m4_point(&drawable->world, vertex->position));
    return bounds;
}

static void any_shape_keeps_its_volume_and_stays_whole(void **state) {
    static const char *const objects[] = {
        "'shape': 'sphere'",
        "'shape': 'box'",
        "'shape': 'box', 'rotation': [30, 20, 40], 'scale': [1, 3, -2]",
        "'shape': {'type': 'cylinder', 'radius': 0.2, 'height': 3}",
        "'shape': {'type': 'cylinder', 'radius': 2, 'height': 0.2}",
        "'shape': 'torus', 'rotation': [90, 0, 0]",
        "'shape': 'icosahedron'",
    };
    static const char *const settings[] = {"", ", 'viscosity': 0, 'drips': 1, 'unevenness': 1",
                                           ", 'viscosity': 1, 'seed': 4"};
    for (size_t i = 0; i < COUNT_OF(objects) * COUNT_OF(settings); i++) {
        geometry_fixture_open("{%s, 'detail': 48, 'deform': [{'type': 'melt', 'rate': 0.3 %s}]}",
                              objects[i / 3], settings[i % 3]);
        double volume = mesh_volume(geometry_fixture_mesh());
        for (int step = 1; step <= 12; step++)
            assert_near(mesh_volume(geometry_fixture_at(0.3 * step)) / volume, 1, 0.15);
        assert_int_equal(mesh_open_edges(geometry_fixture_at(1.5)), 0);
    }
}

static void it_starts_as_the_shape_and_never_jumps(void **state) {
    geometry_fixture_open(
        "{'shape': 'box', 'detail': 16, 'deform': [{'type': 'melt', 'rate': 0.3}]}");
    Mesh before = mesh_copy(geometry_fixture_mesh());
    ARRAY_EACH (const Vertex, vertex, before.vertices)
        assert_near(glms_vec3_distance(vertex->position, vertex->rest), 0, 1e-6);
    for (int step = 1; step <= 200; step++) {
        const Mesh *mesh = geometry_fixture_at(step / 60.0);
        for (size_t i = 0; i < mesh->vertices.count; i++) {
            Vertex *last = &before.vertices.items[i];
            assert_near(glms_vec3_distance(mesh->vertices.items[i].position, last->position), 0,
                        0.07);
            *last = mesh->vertices.items[i];
        }
    }
    mesh_free(&before);
}

static void normals_follow(void **state) {
    geometry_fixture_open("{'deform': [{'type': 'melt', 'progress': 0.55}]}");
    assert_near(mesh_normal_error(geometry_fixture_mesh()), 0, 1.5);
    assert_near(mesh_tangent_error(geometry_fixture_mesh()), 0, 0.03);
}

static void the_puddle_is_uneven_and_clear_of_the_floor(void **state) {
    GeometryFixture *fixture = geometry_fixture_open(
        "{'position': [2, 1, 0], 'deform': [{'type': 'melt', 'progress': 1}]}");
    Bounds bounds = world_bounds(fixture);
    assert_near(bounds.low.y, 0.005, 0.002);
    assert_near(bounds.high.y, 0.25, 0.05);
    float reaches[24] = {0}, shortest = FLT_MAX, longest = 0;
    ARRAY_EACH (const Vertex, vertex, geometry_fixture_mesh()->vertices) {
        vec3s p = vertex->position;
        float *reach = &reaches[(int)(23.99f * (atan2f(p.z, p.x) / (2 * GLM_PIf) + 0.5f))];
        *reach = maxf(*reach, hypotf(p.x, p.z));
        if (vertex->rest.y > 0.5f)
            assert_true(p.y + 1 > 0.15f && vertex->normal.y > 0.9f); // the top stays on top
    }
    for (size_t i = 0; i < COUNT_OF(reaches); i++) {
        shortest = minf(shortest, reaches[i]);
        longest = maxf(longest, reaches[i]);
    }
    assert_near(longest / shortest, 1.35, 0.2);
}

static void spread_sets_the_radius_and_a_box_leaves_a_round_puddle(void **state) {
    geometry_fixture_open(
        "{'shape': {'type': 'box', 'size': 2}, 'deform': [{'type': 'melt', 'progress': 1,"
        "'spread': 2, 'unevenness': 0}]}");
    float farthest = 0;
    ARRAY_EACH (const Vertex, vertex, geometry_fixture_mesh()->vertices)
        farthest = maxf(farthest, hypotf(vertex->position.x, vertex->position.z));
    assert_near(geometry_fixture_mesh()->bounds.high.x / farthest, 1, 0.03);
    assert_near(farthest, 3 * 2 / sqrt(GLM_PI), 0.35);
}

static void drops_stand_out_from_the_sides(void **state) {
    for (int drips = 0; drips <= 1; drips++) {
        geometry_fixture_open("{'shape': 'cylinder', 'deform': [{'type': 'melt', 'progress': 0.3,"
                              "'drips': %d}]}",
                              drips);
        float least = FLT_MAX, most = 0;
        ARRAY_EACH (const Vertex, vertex, geometry_fixture_mesh()->vertices) {
            if (fabsf(vertex->rest.y - 0.55f) < 0.05f) {
                least = minf(least, hypotf(vertex->position.x, vertex->position.z));
                most = maxf(most, hypotf(vertex->position.x, vertex->position.z));
            }
        }
        assert_near(most - least, 0.19 * drips, 0.06 * drips + 1e-4);
    }
}

static void it_sinks_to_what_lies_below_or_to_a_given_floor(void **state) {
    const char *ball = "'position': [0, 3, 0], 'detail': 32, 'deform': [{'type': 'melt'";
    assert_near(world_bounds(geometry_fixture_open("{%s}]}", ball)).low.y, 2, 0.01);
    assert_near(world_bounds(geometry_fixture_open("{'shape': 'plane'}, {%s}]}", ball)).low.y, 0,
                0.01);
    assert_near(world_bounds(geometry_fixture_open("{%s, 'floor': 2.5}]}", ball)).low.y, 2.5, 0.01);
    assert_near(
        world_bounds(geometry_fixture_open("{'shape': 'box', 'position': [3, 0, 0]}, {%s}]}", ball))
            .low.y,
        2, 0.01);
}

static void it_runs_over_a_shelf_and_down(void **state) {
    for (int named = 0; named <= 1; named++) {
        GeometryFixture *fixture =
            geometry_fixture_open("%s, {'position': [0, 3, 0.3], 'deform': [{'type': 'melt',"
                                  "'progress': 0.9 %s}]}",
                                  SHELF, named ? ", 'on': 'shelf'" : "");
        ARRAY_EACH (const Vertex, vertex, geometry_fixture_mesh()->vertices) {
            vec3s p = v3_add(vertex->position, v3(0, 3, 0.3f));
            assert_true(p.y > 2 || fabsf(p.z) > 0.999f);   // not inside the shelf
            assert_true(p.y < -0.7f || fabsf(p.z) < 1.3f); // nor hanging in the air beside it
        }
        assert_true(world_bounds(fixture).low.y < 0.5f);
        assert_int_equal(mesh_open_edges(geometry_fixture_mesh()), 0);
    }
}

static void what_runs_off_a_turned_pedestal_lands_on_the_floor(void **state) {
    GeometryFixture *fixture = geometry_fixture_open(
        "{'shape': 'plane'}, {'shape': {'type': 'cylinder', 'height': 0.5}, 'rotation': [0, 30, 0],"
        "'position': [0, 0.25, 0]},"
        "{'position': [0, 1.5, 0], 'deform': [{'type': 'melt', 'progress': 1}]}");
    assert_near(world_bounds(fixture).low.y, 0.005, 0.005);
    assert_true(world_bounds(fixture).high.x > 1.4f);
    ARRAY_EACH (const Vertex, vertex, geometry_fixture_mesh()->vertices) {
        float radius = hypotf(vertex->position.x, vertex->position.z),
              y = vertex->position.y + 1.5f;
        assert_true(y > 0.5f || radius > 0.999f);
        assert_true(y < 0.3f || radius < 1.3f);
    }
}

static void a_flat_shape_survives(void **state) {
    geometry_fixture_open("{'shape': 'plane', 'detail': 8, 'deform': ['melt']}");
    assert_near(bounds_size(geometry_fixture_mesh()->bounds).x, 10, 0.1);
}

static void contradictions_are_refused(void **state) {
    assert_true(geometry_fixture_refuses(
        "{'deform': [{'type': 'melt', 'spread': 1, 'viscosity': 1}]}", "only one"));
    assert_true(geometry_fixture_fails("{'name': 'a', 'deform': [{'type': 'melt', 'on': 'a'}]}",
                                       "stand on"));
    assert_true(geometry_fixture_fails(
        "{'name': 'a', 'children': [{'deform': [{'type': 'melt', 'on': 'a'}]}]}", "stand on"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_shape_keeps_its_volume_and_stays_whole),
        cmocka_unit_test(it_starts_as_the_shape_and_never_jumps),
        cmocka_unit_test(normals_follow),
        cmocka_unit_test(the_puddle_is_uneven_and_clear_of_the_floor),
        cmocka_unit_test(spread_sets_the_radius_and_a_box_leaves_a_round_puddle),
        cmocka_unit_test(drops_stand_out_from_the_sides),
        cmocka_unit_test(it_sinks_to_what_lies_below_or_to_a_given_floor),
        cmocka_unit_test(it_runs_over_a_shelf_and_down),
        cmocka_unit_test(what_runs_off_a_turned_pedestal_lands_on_the_floor),
        cmocka_unit_test(a_flat_shape_survives),
        cmocka_unit_test(contradictions_are_refused),
    };
    return cmocka_run_group_tests(tests, gl_setup, geometry_fixture_teardown);
}
