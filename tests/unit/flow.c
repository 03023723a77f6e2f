// Wax that flows, measured on its mesh. A low `detail` keeps the lattice coarse and the tests
// quick.
#include "support/unit.h"

#include "accel/proximity.h"
#include "support/geometry_fixture.h"
#include "support/gl.h"
#include "support/meshes.h"

#define FLOOR "{'shape': {'type': 'plane', 'size': 40}},"
#define MELTS(keys)                                                                                \
    "'detail': 32, 'deform': {'type': 'melt', 'method': 'flow', 'rate': 0.5 " keys "}"
#define BALL(position) "{'shape': {'type': 'sphere', 'radius': 0.5}, 'position': " position ","
#define JAR                                                                                        \
    "{'name': 'jar', 'shape': {'type': 'cylinder', 'radius': 0.62, 'height': 2},"                  \
    "'position': [0, 1, 0], 'material': {'type': 'glass', 'wall': 0.02}},"

static const double BALL_VOLUME = GLM_PI / 6;

static GeometryFixture *fixture;
static Mesh wax;

// The last object's mesh in the world. It lasts until the next call.
static const Mesh *wax_at(double progress) {
    mesh_free(&wax);
    wax = mesh_copy(geometry_fixture_at(2 * progress));
    mesh_transform(&wax, &fixture->drawables.items[fixture->drawables.count - 1].world);
    return &wax;
}

static int teardown(void **state) {
    mesh_free(&wax);
    return geometry_fixture_teardown(state);
}

static float farthest_from(const Mesh *mesh, float x, float z) {
    float farthest = 0;
    ARRAY_EACH (const Vertex, vertex, mesh->vertices)
        farthest = maxf(farthest, hypotf(vertex->position.x - x, vertex->position.z - z));
    return farthest;
}

// Its longest reach from its middle, over its shortest.
static float eccentricity(const Mesh *mesh) {
    vec3s middle = bounds_center(mesh->bounds);
    float reaches[32] = {0}, shortest = FLT_MAX;
    ARRAY_EACH (const Vertex, vertex, mesh->vertices) {
        vec3s p = v3_sub(vertex->position, middle);
        float *reach = &reaches[(int)(31.99f * (atan2f(p.z, p.x) / (2 * GLM_PIf) + 0.5f))];
        *reach = maxf(*reach, hypotf(p.x, p.z));
    }
    for (size_t i = 0; i < COUNT_OF(reaches); i++)
        shortest = minf(shortest, reaches[i]);
    return farthest_from(mesh, middle.x, middle.z) / shortest;
}

static void any_shape_keeps_its_volume_and_leaves_a_round_puddle(void **state) {
    static const char *const objects[] = {
        "'shape': 'sphere'",
        "'shape': {'type': 'box', 'size': [1, 1.4, 0.2]}",
        "'shape': 'box', 'rotation': [30, 20, 40], 'scale': [1, 1.5, -2]",
        "'shape': {'type': 'cylinder', 'radius': 0.3, 'height': 2}",
        "'shape': 'torus', 'rotation': [90, 0, 0]",
        "'shape': 'icosahedron', 'position': [500, 20, -300]",
    };
    for (size_t i = 0; i < COUNT_OF(objects); i++) {
        fixture = geometry_fixture_open("{%s, " MELTS(", 'unevenness': 0") "}", objects[i]);
        double volume = mesh_volume(wax_at(0));
        static const double steps[] = {0.02, 0.15, 0.4, 0.7, 1};
        for (size_t step = 0; step < COUNT_OF(steps); step++) {
            assert_near(mesh_volume(wax_at(steps[step])) / volume, 1, 0.05);
            assert_int_equal(mesh_open_edges(&wax), 0);
        }
        assert_near(eccentricity(&wax), 1, 0.07);
        assert_near(mesh_normal_error(&wax), 0, 6);
    }
}

static void viscosity_and_spread_set_the_puddle(void **state) {
    fixture = geometry_fixture_open(BALL("[0, 0.5, 0]") MELTS(", 'viscosity': 1") "}");
    assert_near(wax_at(1)->bounds.high.y, 0.35 * cbrt(BALL_VOLUME), 0.05);
    fixture =
        geometry_fixture_open(BALL("[0, 0.5, 0]") MELTS(", 'spread': 1, 'unevenness': 0") "}");
    assert_near(farthest_from(wax_at(1), 0, 0), 1, 0.08);
}

static void in_a_jar_a_melt_flows_unasked_and_pools_inside(void **state) {
    static const char *const keys[] = {"", ", 'on': 'jar'"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        fixture = geometry_fixture_open(
            FLOOR JAR BALL(
                "[0, 1.1, 0]") "'detail': 32, 'deform': {'type': 'melt', 'rate': 0.5 %s}}",
            keys[i]);
        for (int step = 1; step <= 5; step++) {
            assert_near(mesh_volume(wax_at(step / 5.0)) / BALL_VOLUME, 1, 0.05);
            assert_near(farthest_from(&wax, 0, 0), 0.5, 0.1);
            assert_near(wax.bounds.low.y, 0.025, 0.005);
        }
        assert_near(wax.bounds.high.y, 0.02 + BALL_VOLUME / (GLM_PI * 0.36), 0.03);
    }
}

static void it_fills_a_thin_bowl_to_a_level(void **state) {
    fixture = geometry_fixture_open(
        FLOOR
        "{'shape': {'type': 'sphere', 'radius': 0.8}, 'position': [0, 1, 0]}," BALL("[0.1, 0.9, 0]")
            MELTS("") "}");
    for (int step = 1; step <= 3; step++) {
        assert_near(mesh_volume(wax_at(step / 3.0)) / BALL_VOLUME, 1, 0.05);
        ARRAY_EACH (const Vertex, vertex, wax.vertices)
            assert_true(glms_vec3_distance(vertex->position, v3(0, 1, 0)) < 0.8f);
    }
    assert_near(wax.bounds.high.y, 0.2 + 0.515, 0.04); // the cap that holds the volume
}

static void it_runs_downhill(void **state) {
    fixture = geometry_fixture_open(
        "{'shape': {'type': 'plane', 'size': 20}, 'rotation': [15, 0, 0]}," BALL("[0, 0.52, 0]")
            MELTS("") "}");
    Bounds bounds = wax_at(1)->bounds;
    assert_true(bounds.high.z > -2.5f * bounds.low.z);
    assert_near(mesh_volume(&wax) / BALL_VOLUME, 1, 0.05);
}

static void it_stops_at_a_wall_and_goes_round_a_post(void **state) {
    fixture = geometry_fixture_open(
        FLOOR
        "{'shape': {'type': 'plane', 'size': 9}, 'rotation': [90, 0, 0], 'position': [0, 0, -0.6]},"
        "{'shape': {'type': 'cylinder', 'radius': 0.12}, 'position': [0, 0, 0.7]}," BALL(
            "[0, 0.5, 0]") MELTS("") "}");
    assert_near(wax_at(1)->bounds.low.z, -0.595, 0.005);
    bool behind = false;
    ARRAY_EACH (const Vertex, vertex, wax.vertices) {
        assert_true(hypotf(vertex->position.x, vertex->position.z - 0.7f) > 0.119f);
        behind |= fabsf(vertex->position.x) < 0.03f && vertex->position.z > 0.9f;
    }
    assert_true(behind);
}

static void two_puddles_merge_into_one_surface(void **state) {
    fixture = geometry_fixture_open(FLOOR BALL("[-0.7, 0.5, 0]")
                                        MELTS("") "}," BALL("[0.7, 0.5, 0]") MELTS("") "}");
    wax_at(1);
    assert_near(wax.bounds.low.x, 0, 0.15);
    const Drawable *other = &fixture->drawables.items[1];
    uint32_t first = (uint32_t)wax.vertices.count;
    ARRAY_EACH (const Vertex, vertex, other->mesh->vertices)
        ARRAY_PUSH(wax.vertices, (Vertex){.position = m4_point(&other->world, vertex->position)});
    ARRAY_EACH (const Triangle, triangle, other->mesh->triangles) {
        const uint32_t *at = triangle->corners;
        ARRAY_PUSH(wax.triangles, (Triangle){{first + at[0], first + at[1], first + at[2]}});
    }
    assert_near(mesh_volume(&wax) / BALL_VOLUME, 2, 0.1);
    ARRAY_EACH (const Vertex, vertex, wax.vertices) // no rim is left between them
        if (hypotf(vertex->position.x, vertex->position.z) < 0.3f)
            assert_true(vertex->position.y < 0.01f || vertex->position.y > 0.08f);
}

static void it_drips_off_a_shelf_onto_the_floor(void **state) {
    fixture = geometry_fixture_open(
        FLOOR "{'shape': {'type': 'box', 'size': [1.2, 0.02, 1.2]}, 'position': [0, 2, 0]}," BALL(
            "[0, 2.51, 0]") MELTS("") "}");
    for (int step = 0; step < 2; step++) {
        assert_near(mesh_volume(wax_at(step ? 1 : 0.7)) / BALL_VOLUME, 1, 0.05);
        assert_int_equal(mesh_open_edges(&wax), 0);
        assert_near(wax.bounds.low.y, 0.005, 0.005);
        bool falling = false;
        ARRAY_EACH (const Vertex, vertex, wax.vertices)
            falling |= fabsf(vertex->position.y - 0.8f) < 0.3f;
        assert_int_equal(falling, step == 0);
    }
}

// The farthest that a vertex of one mesh is from the other's surface.
static float distance_between(const Mesh *from, const Mesh *to) {
    Proximity surface = {0};
    mat4s identity = glms_mat4_identity();
    proximity_add(&surface, to, &identity);
    proximity_build(&surface);
    float farthest = 0;
    ARRAY_EACH (const Vertex, vertex, from->vertices)
        farthest = maxf(farthest, proximity_nearest(&surface, vertex->position, 9).distance);
    proximity_free(&surface);
    return farthest;
}

static void it_starts_as_the_shape_and_never_jumps(void **state) {
    fixture = geometry_fixture_open(
        FLOOR "{'shape': {'type': 'box', 'size': 1}, 'position': [0, 0.5, 0]," MELTS("") "}");
    for (int step = 0; step < 10; step++) {
        Mesh before = mesh_copy(wax_at(step / 10.0));
        wax_at(step / 10.0 + 0.002);
        assert_near(distance_between(&wax, &before), 0, 1.0 / 32);
        assert_near(distance_between(&before, &wax), 0, 1.0 / 32);
        mesh_free(&before);
    }
}

static void a_frame_does_not_depend_on_those_before(void **state) {
    const char *objects =
        FLOOR "{'shape': 'cylinder', 'scale': 0.6}," BALL("[0, 1.1, 0]") MELTS("") "}";
    fixture = geometry_fixture_open("%s", objects);
    Mesh first = mesh_copy(wax_at(0.6));
    fixture = geometry_fixture_open("%s", objects);
    wax_at(0.9);
    assert_int_equal(wax_at(0.6)->vertices.count, first.vertices.count);
    assert_memory_equal(wax.vertices.items, first.vertices.items,
                        first.vertices.count * sizeof(Vertex));
    mesh_free(&first);
}

static void the_top_of_the_shape_ends_in_the_middle_and_each_side_on_its_own(void **state) {
    fixture = geometry_fixture_open(BALL("[0, 0.5, 0]") MELTS(", 'unevenness': 0") "}");
    wax_at(1);
    const Mesh *mesh = geometry_fixture_mesh();
    ARRAY_EACH (const Vertex, vertex, mesh->vertices) {
        vec3s way = v3(vertex->position.x, 0, vertex->position.z), rest = vertex->rest;
        assert_near(v3_length(rest), 0.5, 0.01);
        assert_near(vertex->uv.y, acosf(-v3_normalize(rest).y) / GLM_PI, 0.02);
        if (vertex->normal.y > 0.9f && v3_length(way) < 0.3f)
            assert_true(rest.y > 0.35f);
        if (v3_length(way) > 1)
            assert_true(rest.y < 0.15f &&
                        v3_dot(v3_normalize(way), v3_normalize(v3(rest.x, 0, rest.z))) > 0.95f);
    }
    ARRAY_EACH (const Triangle, triangle, mesh->triangles) // none runs backward round the seam
        assert_near(mesh->vertices.items[triangle->corners[0]].uv.x,
                    mesh->vertices.items[triangle->corners[1]].uv.x, 0.5);
}

static void other_deformers_come_before_and_after(void **state) {
    fixture = geometry_fixture_open(
        "{'detail': 24, 'deform': ['wobble', {'type': 'melt', 'method': 'flow', 'progress': 1},"
        "{'type': 'displace', 'texture': 'noise', 'amount': 0.02}], 'material': {'type': 'glass', "
        "'wall': 0.1}}");
    assert_near(bounds_size(wax_at(0)->bounds).y, 0.3, 0.1);
    assert_int_equal(mesh_open_edges(&wax), 0);
    assert_true(geometry_fixture_fails("{'detail': 16, 'deform': [{'type': 'melt', 'method': "
                                       "'flow'}, {'type': 'melt', 'method': 'flow'}]}",
                                       "only one"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_shape_keeps_its_volume_and_leaves_a_round_puddle),
        cmocka_unit_test(viscosity_and_spread_set_the_puddle),
        cmocka_unit_test(in_a_jar_a_melt_flows_unasked_and_pools_inside),
        cmocka_unit_test(it_fills_a_thin_bowl_to_a_level),
        cmocka_unit_test(it_runs_downhill),
        cmocka_unit_test(it_stops_at_a_wall_and_goes_round_a_post),
        cmocka_unit_test(two_puddles_merge_into_one_surface),
        cmocka_unit_test(it_drips_off_a_shelf_onto_the_floor),
        cmocka_unit_test(it_starts_as_the_shape_and_never_jumps),
        cmocka_unit_test(a_frame_does_not_depend_on_those_before),
        cmocka_unit_test(the_top_of_the_shape_ends_in_the_middle_and_each_side_on_its_own),
        cmocka_unit_test(other_deformers_come_before_and_after),
    };
    return cmocka_run_group_tests(tests, gl_setup, teardown);
}
