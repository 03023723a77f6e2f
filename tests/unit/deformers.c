#include "support/unit.h"

#include <stdio.h>
#include <stdlib.h>

#include "support/files.h"
#include "support/geometry_fixture.h"
#include "support/gl.h"
#include "support/meshes.h"

static const double TAU = 2 * GLM_PI;

static void waves_follow_their_formula(void **state) {
    geometry_fixture_open(
        "{'shape': {'type': 'plane', 'size': 4}, 'deform': [{'type': 'waves', 'noise': 0,"
        "'strength': 2, 'rings': [{'center': [1, 0, -1], 'amplitude': 0.1, 'wavelength': 0.8,"
        "'period': 2, 'reach': 3, 'phase': 90}], 'directional': ["
        "{'direction': [3, 0, 4], 'amplitude': 0.05, 'wavelength': 2, 'period': 4, 'chop': 0},"
        "{'direction': [0, 0, 1], 'amplitude': 0.02, 'wavelength': 1, 'period': 1, 'chop': 0}]}]}");
    const Mesh *mesh = geometry_fixture_at(0.3);
    ARRAY_EACH (const Vertex, vertex, mesh->vertices) {
        double x = vertex->rest.x, z = vertex->rest.z, d = hypot(hypot(x - 1, z + 1), 0.1);
        double height = 0.1 * sin(TAU * (d / 0.8 - 0.15 - 0.25)) / (1 + d * d / 9) +
                        0.05 * sin(TAU * ((0.6 * x + 0.8 * z) / 2 - 0.075)) +
                        0.02 * sin(TAU * (z - 0.3));
        assert_near(vertex->position.y, 2 * height, 1e-4);
        assert_near(vertex->position.x, x, 1e-6);
    }
}

static void chop_adds_shorter_and_quicker_waves(void **state) {
    static const double chop[][2] = {
        {0.71, 0.9}, {0.53, -0.7}, {0.37, 0.35}, {0.27, -1.3}, {0.19, 1.6}};
    GeometryFixture *fixture = geometry_fixture_open(
        "{'shape': 'plane', 'detail': 20, 'deform': [{'type': 'waves', 'noise': 0,"
        "'rings': [], 'directional': [{'direction': [3, 0, 4], 'amplitude': 1, 'wavelength': 3,"
        "'period': 2, 'chop': 0.5}]}]}");
    const Mesh *mesh = geometry_fixture_at(0.3);
    ARRAY_EACH (const Vertex, vertex, mesh->vertices) {
        double along = 0.6 * vertex->rest.x + 0.8 * vertex->rest.z;
        double across = 0.6 * vertex->rest.z - 0.8 * vertex->rest.x;
        double height = sin(TAU * (along / 3 - 0.15));
        for (size_t i = 0; i < COUNT_OF(chop); i++) {
            double scale = chop[i][0], turn = chop[i][1];
            double turns = (along * cos(turn) + across * sin(turn)) / (3 * scale) -
                           moment_cycle(&fixture->preset->moment, 2 * sqrt(scale)) - turn / 0.36;
            height += 0.5 * scale * sin(TAU * turns);
        }
        assert_near(vertex->position.y, height, 1e-3);
    }
}

// The trap is a normal that leaves out the noise, or one of the waves.
static void wave_normals_are_the_gradient_of_the_heights(void **state) {
    enum { SIDE = 201 };
    geometry_fixture_open(
        "{'shape': {'type': 'plane', 'size': 2}, 'detail': 200,"
        "'deform': [{'type': 'waves', 'strength': 3, 'noise': 1, 'noise_size': 0.5}]}");
    const Vertex *grid = geometry_fixture_at(0.7)->vertices.items;
    for (int row = 1; row < SIDE - 1; row++) {
        for (const Vertex *at = grid + row * SIDE + 1; at < grid + (row + 1) * SIDE - 1; at++) {
            assert_near(-at->normal.x / at->normal.y, (at[1].position.y - at[-1].position.y) / 0.02,
                        0.01);
            assert_near(-at->normal.z / at->normal.y,
                        (at[-SIDE].position.y - at[SIDE].position.y) / 0.02, 0.01);
        }
    }
}

static void noise_scales_the_waves_from_place_to_place(void **state) {
    // So long a wave is all crest.
    geometry_fixture_open(
        "{'shape': 'plane', 'detail': 40, 'deform': [{'type': 'waves', 'noise': 0.5, 'rings': [],"
        "'directional': [{'amplitude': 1, 'wavelength': 1e6, 'phase': -90, 'chop': 0}]}]}");
    const Vertex *vertex = &geometry_fixture_mesh()->vertices.items[300];
    char *noise =
        string_format("gradient_noise(vec2(%f, %f) / 2.0)", vertex->rest.x, vertex->rest.z);
    float expected = glsl_value("#include <vitrine/noise.glsl>\n", noise).x;
    assert_true(fabsf(expected) > 0.02f);
    assert_near(vertex->position.y, 1 + expected, 1e-4);
    free(noise);
}

static void steepness_gathers_the_surface_at_the_crests(void **state) {
    geometry_fixture_open(
        "{'shape': {'type': 'plane', 'size': 4}, 'deform': [{'type': 'waves', 'noise': 0,"
        "'rings': [{'amplitude': 0}], 'directional': [{'direction': [1, 0, 0], 'amplitude': 0.1,"
        "'wavelength': 2, 'steepness': 0.8, 'chop': 0}]}]}");
    ARRAY_EACH (const Vertex, vertex, geometry_fixture_mesh()->vertices)
        assert_near(vertex->position.x - vertex->rest.x,
                    0.4 / GLM_PI * cos(GLM_PI * vertex->rest.x), 1e-4);
    assert_near(mesh_normal_error(geometry_fixture_mesh()), 0, 0.5);
    assert_near(mesh_tangent_error(geometry_fixture_mesh()), 0, 0.01);
}

static void wobble_follows_its_formula(void **state) {
    for (int anchor = 0; anchor <= 1; anchor++) {
        geometry_fixture_open(
            "{'deform': [{'type': 'wobble', 'period': 1, 'swell_period': 4, 'anchor': %d}]}",
            anchor);
        for (int step = 0; step < 2; step++) {
            double time = 0.6 + 2 * step, breath = TAU * time / 4;
            const Mesh *mesh = geometry_fixture_at(time);
            ARRAY_EACH (const Vertex, vertex, mesh->vertices) {
                double angle = TAU * time + 8 * vertex->rest.x;
                vec3s shift = v3_scale(
                    vertex->rest, (float)(0.03 * sin(2 * breath) + fmax(0, 0.05 * sin(breath))));
                shift.y += (float)(0.04 * sin(angle) + 0.05 * cos(angle));
                float freedom = anchor ? glm_smoothstep(-1, 1, vertex->rest.y) : 1;
                assert_near(
                    glms_vec3_distance(vertex->position, v3_madd(vertex->rest, shift, freedom)), 0,
                    2e-4);
            }
            assert_near(mesh_normal_error(mesh), 0, 1);
        }
    }
}

static double relief(double u, double v) {
    return 0.5 + 0.25 * sin(TAU * 2 * u) + 0.25 * sin(TAU * v);
}

// Opens a fixture on an object that is displaced by a picture of relief().
static GeometryFixture *displace(const char *object, const char *settings) {
    enum { SIDE = 256 };
    Image image = {.data = true};
    image_reshape(&image, SIDE, SIDE, 1, SAMPLE_U16);
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            ((uint16_t *)image.pixels)[y * SIDE + x] =
                (uint16_t)lround(65535 * relief((x + 0.5) / SIDE, 1 - (y + 0.5) / SIDE));
    char *path = temporary_file(".png");
    write_png(path, &image);
    GeometryFixture *fixture = geometry_fixture_open(
        "{%s, 'deform': [{'type': 'displace', 'texture': '%s', %s}]}", object, path, settings);
    temporary_remove(path);
    image_free(&image);
    return fixture;
}

static void displacement_is_the_height_times_a_signed_amount(void **state) {
    displace("'shape': {'type': 'plane', 'size': [2, 3]}", "'amount': -0.4, 'midlevel': 0.25");
    ARRAY_EACH (const Vertex, vertex, geometry_fixture_mesh()->vertices)
        assert_near(vertex->position.y, -0.4 * (relief(vertex->uv.x, vertex->uv.y) - 0.25), 2e-3);
    assert_near(mesh_normal_error(geometry_fixture_mesh()), 0, 0.7);
    assert_near(mesh_tangent_error(geometry_fixture_mesh()), 0, 0.01);
}

static void normals_are_taken_at_the_stated_offset(void **state) {
    displace("'shape': {'type': 'plane', 'size': 2}", "'amount': 1, 'offset': 0.3");
    ARRAY_EACH (const Vertex, vertex, geometry_fixture_mesh()->vertices) {
        double u = vertex->uv.x, v = vertex->uv.y;
        assert_near(-vertex->normal.x / vertex->normal.y,
                    (relief(u + 0.15, v) - relief(u - 0.15, v)) / 0.6, 0.01);
    }
    displace("'shape': 'plane'", "'amount': 1, 'normals': false");
    ARRAY_EACH (const Vertex, vertex, geometry_fixture_mesh()->vertices)
        assert_near(vertex->normal.y, 1, 0);
}

static void blur_weakens_fine_relief_more_than_coarse(void **state) {
    displace("'shape': 'plane'", "'amount': 1, 'blur': 0.09375");
    // The taps are 1/16 apart; each is a box that wide, interpolated linearly.
    const Mesh *mesh = geometry_fixture_mesh();
    for (int axis = 0; axis < 2; axis++) {
        double waves = 2 - axis, half = GLM_PI * waves / 16, sum = 0, total = 0;
        ARRAY_EACH (const Vertex, vertex, mesh->vertices) {
            double wave = sin(TAU * waves * vertex->uv.raw[axis]);
            sum += (vertex->position.y - 0.5) * wave;
            total += 0.25 * wave * wave;
        }
        assert_near(sum / total, pow(cos(half), 2) * pow(sin(half) / half, 3), 0.01);
    }
    assert_near(bounds_center(mesh->bounds).y, 0.5, 0.01);
}

static void a_model_without_uvs_is_displaced_by_projection(void **state) {
    char *here = realpath(".", NULL);
    char *object = string_format("'shape': {'type': 'model', 'file': '%s/tests/cases/halves.obj'},"
                                 "'material': 'pbr', 'detail': 64",
                                 here);
    const GeometryFixture *fixture = displace(object, "'amount': 0.2");
    size_t checked = 0;
    ARRAY_EACH (const Drawable, drawable, fixture->drawables) {
        ARRAY_EACH (const Vertex, vertex, drawable->mesh->vertices) {
            vec3s n = vertex->rest_normal, p = v3_scale(vertex->rest, 0.5f);
            vec3s up = fabsf(n.y) > 0.5f ? v3(0, 0, -n.y) : v3(0, 1, 0);
            float u = v3_dot(p, v3_cross(up, n)), v = v3_dot(p, up);
            if (maxf(fabsf(u), fabsf(v)) > 0.49f)
                continue;
            assert_near(v3_dot(vertex->position, n), 1 + 0.2 * relief(0.5 + u, 0.5 + v), 0.007);
            checked++;
        }
    }
    assert_true(checked > 10000);
    free(object);
    free(here);
}

static void relief_finer_than_the_mesh_is_filtered_away(void **state) {
    geometry_fixture_open(
        "{'shape': 'plane', 'detail': 37, 'deform': [{'type': 'displace', 'amount': 1,"
        "'texture': {'type': 'checker', 'tiles': 30}}]}");
    assert_near(bounds_size(geometry_fixture_mesh()->bounds).y, 0, 0.01);
}

static void a_displaced_sphere_has_true_normals_up_to_its_poles(void **state) {
    geometry_fixture_open("{'deform': [{'type': 'displace', 'amount': 0.4,"
                          "'texture': {'type': 'noise', 'octaves': 1, 'tiles': [8, 4]}}]}");
    const Mesh *mesh = geometry_fixture_mesh();
    ARRAY_EACH (const Triangle, triangle, mesh->triangles)
        assert_near(v3_dot(v3_normalize(mesh_face(mesh, triangle)),
                           mesh->vertices.items[triangle->corners[0]].normal),
                    1, 0.003);
    assert_near(mesh_tangent_error(mesh), 0, 0.01);
}

static void no_deformer_tears_a_seam_or_an_edge(void **state) {
    static const char *const shapes[] = {"sphere", "box", "cylinder", "icosahedron", "torus"};
    static const char *const deformers[] = {"'melt'", "'waves'", "'wobble'",
                                            "{'type': 'displace', 'texture': 'noise'}, 'wobble'"};
    for (size_t s = 0; s < COUNT_OF(shapes); s++) {
        for (size_t d = 0; d < COUNT_OF(deformers); d++) {
            GeometryFixture *fixture = geometry_fixture_open(
                "{'shape': '%s', 'detail': 16, 'deform': [%s]}", shapes[s], deformers[d]);
            assert_int_equal(mesh_open_edges(geometry_fixture_at(0.9)), 0);
            assert_int_equal(fixture->drawables.items[0].analytic.kind, ANALYTIC_NONE);
        }
    }
}

static void a_loop_closes(void **state) {
    geometry_fixture_open("{'detail': 16, 'deform': ['waves', 'wobble']}");
    Mesh first = mesh_copy(geometry_fixture_mesh());
    assert_true(glms_vec3_distance(geometry_fixture_at(1)->bounds.high, first.bounds.high) > 0.01f);
    const Mesh *last = geometry_fixture_at(3.99999);
    for (size_t i = 0; i < first.vertices.count; i++)
        assert_near(
            glms_vec3_distance(last->vertices.items[i].position, first.vertices.items[i].position),
            0, 1e-3);
    mesh_free(&first);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(waves_follow_their_formula),
        cmocka_unit_test(chop_adds_shorter_and_quicker_waves),
        cmocka_unit_test(wave_normals_are_the_gradient_of_the_heights),
        cmocka_unit_test(noise_scales_the_waves_from_place_to_place),
        cmocka_unit_test(steepness_gathers_the_surface_at_the_crests),
        cmocka_unit_test(wobble_follows_its_formula),
        cmocka_unit_test(displacement_is_the_height_times_a_signed_amount),
        cmocka_unit_test(normals_are_taken_at_the_stated_offset),
        cmocka_unit_test(blur_weakens_fine_relief_more_than_coarse),
        cmocka_unit_test(a_model_without_uvs_is_displaced_by_projection),
        cmocka_unit_test(relief_finer_than_the_mesh_is_filtered_away),
        cmocka_unit_test(a_displaced_sphere_has_true_normals_up_to_its_poles),
        cmocka_unit_test(no_deformer_tears_a_seam_or_an_edge),
        cmocka_unit_test(a_loop_closes),
    };
    return cmocka_run_group_tests(tests, gl_setup, geometry_fixture_teardown);
}
