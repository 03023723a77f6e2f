// Rays against trees and solids, checked by brute force.
#include "accel/analytic_shape.h"
#include "accel/mesh_bvh.h"
#include "base/hash.h"
#include "support/unit.h"

static uint64_t draws;

static vec3s random_point(float size) {
    float x = hash_unit(draws++), y = hash_unit(draws++), z = hash_unit(draws++);
    return v3((x - 0.5f) * size, (y - 0.5f) * size, (z - 0.5f) * size);
}

static vec3s lane_of(Vectors v, unsigned lane) {
    return v3(v.x[lane], v.y[lane], v.z[lane]);
}

// Unrelated rays from within a cube of this size, towards points in a smaller one.
static Beam random_beam(float from, float towards) {
    Beam beam = {.lanes = 15};
    EACH_LANE (lane, beam.lanes) {
        vec3s origin = random_point(from),
              direction = v3_unit(v3_sub(random_point(towards), origin));
        beam.origin = vs_select(lanes_mask(1U << lane), vs_of(origin), beam.origin);
        beam.direction = vs_select(lanes_mask(1U << lane), vs_of(direction), beam.direction);
    }
    return beam;
}

static void scatter(Mesh *mesh, uint32_t triangles) {
    mesh->vertices.count = mesh->triangles.count = 0;
    for (uint32_t i = 0; i < triangles; i++) {
        vec3s center = random_point(4);
        for (int corner = 0; corner < 3; corner++)
            ARRAY_PUSH(mesh->vertices, (Vertex){.position = v3_add(center, random_point(1))});
        ARRAY_PUSH(mesh->triangles, (Triangle){{3 * i, 3 * i + 1, 3 * i + 2}});
    }
}

static float nearest_by_brute_force(const Mesh *mesh, vec3s origin, vec3s direction) {
    float nearest = FLT_MAX, distance;
    for (Vertex *v = mesh->vertices.items; v < mesh->vertices.items + mesh->vertices.count; v += 3)
        if (glm_ray_triangle(origin.raw, direction.raw, v[0].position.raw, v[1].position.raw,
                             v[2].position.raw, &distance))
            nearest = minf(nearest, distance);
    return nearest;
}

static void a_tree_finds_the_nearest_triangle_when_built_and_when_refitted(void **state) {
    Mesh mesh = {0};
    TriangleTree tree = {0};
    scatter(&mesh, 500);
    for (int round = 0; round < 3; round++) {
        ARRAY_EACH (Vertex, vertex, mesh.vertices)
            vertex->position = v3_add(vertex->position, random_point(0.1f));
        triangle_tree_update(&tree, &mesh, round > 0);
        int met = 0;
        for (int i = 0; i < 150; i++) {
            Beam beam = random_beam(6, 20);
            if (i % 10 == 0)
                beam.direction = vs_of(v3(0, -1, 0));
            Crossings crossings = {.distance = lanes_of(FLT_MAX)};
            met += (int)lane_count(triangle_tree_cross(&tree, &beam, FACES_BOTH, &crossings));
            EACH_LANE (lane, beam.lanes)
                assert_near(crossings.distance[lane],
                            nearest_by_brute_force(&mesh, lane_of(beam.origin, lane),
                                                   lane_of(beam.direction, lane)),
                            1e-4);
        }
        assert_in_range(met, 50, 550);
    }
    triangle_tree_free(&tree);
    mesh_free(&mesh);
}

static void triangles_in_one_place_make_a_shallow_tree(void **state) {
    Mesh mesh = {0};
    TriangleTree tree = {0};
    scatter(&mesh, 1);
    for (int i = 0; i < 20000; i++)
        ARRAY_PUSH(mesh.triangles, (Triangle){{0, 1, 2}});
    triangle_tree_update(&tree, &mesh, false);
    const Vertex *v = mesh.vertices.items;
    vec3s middle = v3_scale(v3_add(v3_add(v[0].position, v[1].position), v[2].position), 1 / 3.0f);
    Crossings crossings = {.distance = lanes_of(FLT_MAX)};
    Beam beam = {vs_of(v3_add(middle, v3(0, 0, 5))), vs_of(v3(0, 0, -1)), .lanes = 2};
    assert_int_equal(triangle_tree_cross(&tree, &beam, FACES_BOTH, &crossings), 2);
    assert_int_equal(crossings.triangle[1], 0);
    triangle_tree_free(&tree);
    mesh_free(&mesh);
}

// Below 0 inside the solid, and 0 on its surface.
static float outside_by(const Solid *solid, vec3s p) {
    vec3s half = solid->half_size;
    return solid->kind == SOLID_SPHERE ? v3_length(p) - half.x
           : solid->kind == SOLID_CYLINDER
               ? maxf(hypotf(p.x, p.z) - half.x, fabsf(p.y) - half.y)
               : v3_largest(v3_sub(v3(fabsf(p.x), fabsf(p.y), fabsf(p.z)), half));
}

static void a_solid_is_met_on_its_surface_from_either_side(void **state) {
    const Solid solids[] = {{SOLID_SPHERE, {{1, 1, 1}}},
                            {SOLID_CYLINDER, {{0.7f, 1.2f, 0.7f}}},
                            {SOLID_BOX, {{1, 0.5f, 0.8f}}}};
    for (int i = 0; i < 900; i++) {
        const Solid *solid = &solids[i % 3];
        Beam beam = random_beam(4, 0.5f);
        Crossings crossings = {.distance = lanes_of(FLT_MAX)};
        assert_int_equal(solid_cross(solid, &beam, FACES_BOTH, &crossings), beam.lanes);
        Vectors points = vs_step(beam.origin, beam.direction, crossings.distance);
        Vectors lifted = vs_step(points, vs_unit(solid_normal(solid, points)), lanes_of(0.01f));
        EACH_LANE (lane, beam.lanes) {
            assert_near(outside_by(solid, lane_of(points, lane)), 0, 1e-5);
            assert_near(outside_by(solid, lane_of(lifted, lane)), 0.01, 1e-4);
            assert_int_equal(crossings.back >> lane & 1,
                             outside_by(solid, lane_of(beam.origin, lane)) < 0);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tree_finds_the_nearest_triangle_when_built_and_when_refitted),
        cmocka_unit_test(triangles_in_one_place_make_a_shallow_tree),
        cmocka_unit_test(a_solid_is_met_on_its_surface_from_either_side),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
