// Rays against BVHs and analytic shapes, checked by brute force.
#include "render/geometry/intersect.h"
#include "accel/analytic_shape.h"
#include "accel/mesh_bvh.h"
#include "base/hash.h"
#include "render/integrator/random.h"
#include "support/unit.h"

static uint64_t draws;

static vec3s random_point(float size) {
    float x = hash_unit(draws++), y = hash_unit(draws++), z = hash_unit(draws++);
    return v3((x - 0.5f) * size, (y - 0.5f) * size, (z - 0.5f) * size);
}

static vec3s lane_of(Vec3x4 v, unsigned lane) {
    return v3(v.x[lane], v.y[lane], v.z[lane]);
}

// Unrelated rays from within a cube of this size, towards points in a smaller one.
static RayPacket random_rays(float from, float towards) {
    RayPacket rays = {.lanes = 15};
    EACH_LANE (lane, rays.lanes) {
        vec3s origin = random_point(from),
              direction = v3_normalize(v3_sub(random_point(towards), origin));
        rays.origin = v3x4_select(lanes_mask(1U << lane), v3x4_splat(origin), rays.origin);
        rays.direction = v3x4_select(lanes_mask(1U << lane), v3x4_splat(direction), rays.direction);
    }
    return rays;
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

static void a_bvh_finds_the_nearest_triangle_when_built_and_when_refitted(void **state) {
    Mesh mesh = {0};
    MeshBvh bvh = {0};
    scatter(&mesh, 500);
    for (int round = 0; round < 3; round++) {
        ARRAY_EACH (Vertex, vertex, mesh.vertices)
            vertex->position = v3_add(vertex->position, random_point(0.1f));
        mesh_bvh_update(&bvh, &mesh, round > 0);
        int met = 0;
        for (int i = 0; i < 150; i++) {
            RayPacket rays = random_rays(6, 20);
            if (i % 10 == 0)
                rays.direction = v3x4_splat(v3(0, -1, 0));
            Intersections intersections = {.distance = f4_splat(FLT_MAX)};
            met += (int)lane_count(mesh_bvh_intersect(&bvh, &rays, FACES_BOTH, &intersections));
            EACH_LANE (lane, rays.lanes)
                assert_near(intersections.distance[lane],
                            nearest_by_brute_force(&mesh, lane_of(rays.origin, lane),
                                                   lane_of(rays.direction, lane)),
                            1e-4);
        }
        assert_in_range(met, 50, 550);
    }
    mesh_bvh_free(&bvh);
    mesh_free(&mesh);
}

static void triangles_in_one_place_make_a_shallow_bvh(void **state) {
    Mesh mesh = {0};
    MeshBvh bvh = {0};
    scatter(&mesh, 1);
    for (int i = 0; i < 20000; i++)
        ARRAY_PUSH(mesh.triangles, (Triangle){{0, 1, 2}});
    mesh_bvh_update(&bvh, &mesh, false);
    const Vertex *v = mesh.vertices.items;
    vec3s middle = v3_scale(v3_add(v3_add(v[0].position, v[1].position), v[2].position), 1 / 3.0f);
    Intersections intersections = {.distance = f4_splat(FLT_MAX)};
    RayPacket rays = {v3x4_splat(v3_add(middle, v3(0, 0, 5))), v3x4_splat(v3(0, 0, -1)),
                      .lanes = 2};
    assert_int_equal(mesh_bvh_intersect(&bvh, &rays, FACES_BOTH, &intersections), 2);
    assert_int_equal(intersections.triangle[1], 0);
    mesh_bvh_free(&bvh);
    mesh_free(&mesh);
}

// Below 0 inside the shape, and 0 on its surface.
static float outside_by(const AnalyticShape *analytic, vec3s p) {
    vec3s half = analytic->half_size;
    return analytic->kind == ANALYTIC_SPHERE ? v3_length(p) - half.x
           : analytic->kind == ANALYTIC_CYLINDER
               ? maxf(hypotf(p.x, p.z) - half.x, fabsf(p.y) - half.y)
               : v3_largest(v3_sub(v3(fabsf(p.x), fabsf(p.y), fabsf(p.z)), half));
}

static void an_analytic_shape_is_met_on_its_surface_from_either_side(void **state) {
    const AnalyticShape shapes[] = {{ANALYTIC_SPHERE, {{1, 1, 1}}},
                                    {ANALYTIC_CYLINDER, {{0.7f, 1.2f, 0.7f}}},
                                    {ANALYTIC_BOX, {{1, 0.5f, 0.8f}}}};
    for (int i = 0; i < 900; i++) {
        const AnalyticShape *analytic = &shapes[i % 3];
        RayPacket rays = random_rays(4, 0.5f);
        Intersections intersections = {.distance = f4_splat(FLT_MAX)};
        assert_int_equal(analytic_intersect(analytic, &rays, FACES_BOTH, &intersections),
                         rays.lanes);
        Vec3x4 points = v3x4_madd(rays.origin, rays.direction, intersections.distance);
        Vec3x4 lifted =
            v3x4_madd(points, v3x4_normalize(analytic_normal(analytic, points)), f4_splat(0.01f));
        EACH_LANE (lane, rays.lanes) {
            assert_near(outside_by(analytic, lane_of(points, lane)), 0, 1e-5);
            assert_near(outside_by(analytic, lane_of(lifted, lane)), 0.01, 1e-4);
            assert_int_equal(intersections.back >> lane & 1,
                             outside_by(analytic, lane_of(rays.origin, lane)) < 0);
        }
    }
}

static bool is_even_numbered(const Instance *instance) {
    return instance->object_number % 2 == 0;
}

// Meshes and spheres at random places, of which every other one blocks rays.
static void any_hit_agrees_with_the_closest_hit(void **state) {
    enum { COUNT = 8 };
    Mesh mesh = {0};
    StoredMesh stored = {0};
    scatter(&mesh, 60);
    mesh_update_bounds(&mesh);
    mesh_bvh_update(&stored.bvh, &mesh, false);
    Drawable drawable = {.mesh = &mesh, .analytic = {ANALYTIC_SPHERE, {{1, 1, 1}}}};
    Instance instances[COUNT];
    Bounds boxes[COUNT];
    for (uint32_t i = 0; i < COUNT; i++) {
        mat4s world = glms_translate_make(random_point(6));
        instances[i] = (Instance){.drawable = &drawable,
                                  .stored = &stored,
                                  .inverse = glms_mat4_inv(world),
                                  .faces = FACES_BOTH,
                                  .analytic = i >= COUNT / 2,
                                  .object_number = i};
        boxes[i] = bounds_transformed(mesh.bounds, &world);
    }
    RenderScene scene = {.instances = {instances, COUNT, COUNT}};
    bvh_build(&scene.bvh, boxes, COUNT, 1);
    unsigned blocked = 0;
    for (int i = 0; i < 500; i++) {
        RayPacket rays = random_rays(10, 4);
        rays.lanes = 1 + i % 15;
        Float4 limit = {2, 5, 9, FLT_MAX};
        LaneSet expected = 0;
        for (int even = 0; even < COUNT; even += 2)
            expected |= instance_intersect(&instances[even], &rays, FACES_BOTH,
                                           &(Intersections){.distance = limit});
        assert_int_equal(scene_occluded(&scene, &rays, limit, is_even_numbered), expected);
        blocked += lane_count(expected);
    }
    assert_in_range(blocked, 100, 900);
    bvh_free(&scene.bvh);
    mesh_bvh_free(&stored.bvh);
    mesh_free(&mesh);
}

// Pairs from neighbouring pixels, from one stream in turn, and from two branches each fill a
// square.
static void random_streams_are_even_and_independent(void **state) {
    enum { SIDE = 8, EACH = 400 };
    int counts[3][SIDE][SIDE] = {0};
    for (int i = 0; i < SIDE * SIDE * EACH; i++) {
        RandomStreams streams = {
            {random_seed(i % 160, i / 160, 0.5f), random_seed(i % 160 + 1, i / 160, 0.5f)}};
        RandomStreams branch = streams;
        random_branch(&branch);
        Float4 first = random_next(&streams);
        float others[] = {first[1], random_next(&streams)[0], random_next(&branch)[0]};
        for (int pair = 0; pair < 3; pair++)
            counts[pair][(int)(first[0] * SIDE)][(int)(others[pair] * SIDE)]++;
    }
    for (int pair = 0; pair < 3; pair++)
        for (int row = 0; row < SIDE; row++)
            for (int column = 0; column < SIDE; column++)
                assert_near(counts[pair][row][column], EACH, 4 * sqrt(EACH));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bvh_finds_the_nearest_triangle_when_built_and_when_refitted),
        cmocka_unit_test(triangles_in_one_place_make_a_shallow_bvh),
        cmocka_unit_test(an_analytic_shape_is_met_on_its_surface_from_either_side),
        cmocka_unit_test(any_hit_agrees_with_the_closest_hit),
        cmocka_unit_test(random_streams_are_even_and_independent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
