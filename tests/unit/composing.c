// Splines, objects that come and go, a light's ambient colour, and copies of an object.
#include "support/unit.h"

#include "support/geometry_fixture.h"
#include "support/gl.h"
#include "support/render.h"

static vec3s place_of(const GeometryFixture *fixture, size_t index) {
    return glms_vec3(fixture->drawables.items[index].world.col[3]);
}

static vec3s place_at(const GeometryFixture *fixture, double time) {
    geometry_fixture_at(time);
    return place_of(fixture, 0);
}

static vec3s velocity(const GeometryFixture *fixture, double from, double to) {
    return v3_scale(v3_sub(place_at(fixture, to), place_at(fixture, from)), 1 / (float)(to - from));
}

static void a_spline_passes_its_keys_without_stopping(void **state) {
    GeometryFixture *fixture =
        geometry_fixture_open("{'position': {'ease': 'spline', 'keys': [[0, [0, 0, 0]],"
                              "[1, [2, 0, 0]], [3, [2, 0, 4]], [3.5, [2, 0, 4]]]}}");
    assert_vec3(place_at(fixture, 1), 2, 0, 0);
    assert_vector(velocity(fixture, 0.999, 1), 2.0 / 3, 0, 4.0 / 3, 0.01);
    assert_vector(velocity(fixture, 1, 1.001), 2.0 / 3, 0, 4.0 / 3, 0.01);
    assert_vec3(place_at(fixture, 3.25), 2, 0, 4);
}

static void a_closed_spline_has_no_corner(void **state) {
    GeometryFixture *fixture =
        geometry_fixture_open("{'position': {'ease': 'spline', 'keys': [[0, [1, 0, 0]],"
                              "[1, [0, 1, 0]], [2, [0, -1, 0]], [3, [1, 0, 0]]]}}");
    assert_vector(velocity(fixture, 0, 0.001), 0, 1, 0, 0.01);
    assert_vector(velocity(fixture, 2.999, 3), 0, 1, 0, 0.01);
}

static void the_spline_of_a_quantity_stays_between_its_keys(void **state) {
    GeometryFixture *fixture = geometry_fixture_open(
        "{'scale': {'ease': 'spline', 'keys': [[0, 9], [1, 0.1], [2, 0.2], [3, 8]]}}");
    for (int step = 0; step <= 20; step++) {
        geometry_fixture_at(1 + step / 20.0);
        assert_near(fixture->drawables.items[0].world.m00, 0.15, 0.0501);
    }
}

static void visible_switches_at_its_keys(void **state) {
    GeometryFixture *fixture = geometry_fixture_open(
        "{}, {'visible': {'keys': [[0, true], [1, false], [2, true]]}, 'children': [{}, {}]}");
    static const double times[] = {0, 0.9, 1, 1.9, 2};
    static const size_t counts[] = {3, 3, 1, 1, 3};
    for (size_t i = 0; i < COUNT_OF(times); i++) {
        geometry_fixture_at(times[i]);
        assert_int_equal(fixture->drawables.count, counts[i]);
    }
    assert_true(geometry_fixture_refuses("{'visible': {'keys': [[0, 'no']]}}", "true or false"));
}

static void each_light_adds_its_ambient_colour(void **state) {
    Image picture = RENDER("{" BARE FROM_ABOVE "'ambient': [0.1, 0, 0], 'lights': ["
                           "{'type': 'point', 'intensity': 0, 'ambient': [0.1, 0.3, 0]},"
                           "{'type': 'directional', 'intensity': 0, 'ambient': [0, 0, 0.4]}],"
                           "'objects': [{'shape': 'plane', 'material': {'type': 'phong',"
                           "'color': '#fff', 'specular': 0}}]}");
    assert_vector(seen_at(&picture, 0, 0), 0.2, 0.3, 0.4, 0.01);
    image_free(&picture);
}

static void a_grid_shares_one_mesh(void **state) {
    GeometryFixture *fixture = geometry_fixture_open(
        "{'position': [0, 1, 0], 'scale': 5, 'deform': 'wobble', 'repeat': {'type': 'grid',"
        "'columns': 3, 'rows': 2, 'layers': 2, 'spacing': [1, 2, 3]}}");
    assert_int_equal(fixture->drawables.count, 12);
    assert_vec3(place_of(fixture, 0), -1, 1, -1.5f);
    assert_vec3(place_of(fixture, 11), 1, 3, 1.5f);
    ARRAY_EACH (const Drawable, drawable, fixture->drawables)
        assert_ptr_equal(drawable->mesh, geometry_fixture_mesh());
}

static void a_ring_turns_its_copies_with_their_children(void **state) {
    GeometryFixture *fixture = geometry_fixture_open(
        "{'position': [0, 0, 1], 'repeat': {'type': 'ring', 'count': 4, 'radius': 2},"
        "'children': {'position': [0, 0, 1], 'repeat': {'type': 'grid', 'columns': 2, 'rows': 1,"
        "'spacing': 1}}}");
    assert_int_equal(fixture->drawables.count, 8);
    assert_vec3(place_of(fixture, 0), -0.5f, 0, 4);
    assert_vec3(place_of(fixture, 2), 3, 0, 1.5f);
    assert_true(geometry_fixture_refuses(
        "{'repeat': {'type': 'ring', 'count': 1000}, 'children': {'repeat': {'type': 'ring',"
        "'count': 1000}}}",
        "limit"));
}

static void an_even_scatter_keeps_its_copies_apart_in_its_box(void **state) {
    GeometryFixture *fixture = geometry_fixture_open(
        "{'repeat': {'type': 'scatter', 'count': 100, 'evenness': 1, 'scale': [0.5, 2]}}");
    for (size_t i = 0; i < 100; i++) {
        assert_near(place_of(fixture, i).x, 0, 5);
        assert_near(place_of(fixture, i).y, 0, 0);
        assert_near(fixture->drawables.items[i].world.m11, 1.25, 0.75);
        for (size_t other = 0; other < i; other++)
            assert_true(glms_vec3_distance(place_of(fixture, i), place_of(fixture, other)) > 0.45f);
    }
}

static void a_relative_wobble_scales_with_the_shape(void **state) {
    vec3s sizes[2];
    for (int i = 0; i < 2; i++) {
        geometry_fixture_open("{'shape': {'type': 'sphere', 'radius': %g},"
                              "'deform': {'type': 'wobble', 'relative': %s}}",
                              i ? 0.1 : 1, i ? "true" : "false");
        sizes[i] = bounds_size(geometry_fixture_at(0.7)->bounds);
    }
    assert_vector(v3_scale(sizes[1], 10), sizes[0].x, sizes[0].y, sizes[0].z, 1e-3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_spline_passes_its_keys_without_stopping),
        cmocka_unit_test(a_closed_spline_has_no_corner),
        cmocka_unit_test(the_spline_of_a_quantity_stays_between_its_keys),
        cmocka_unit_test(visible_switches_at_its_keys),
        cmocka_unit_test(each_light_adds_its_ambient_colour),
        cmocka_unit_test(a_grid_shares_one_mesh),
        cmocka_unit_test(a_ring_turns_its_copies_with_their_children),
        cmocka_unit_test(an_even_scatter_keeps_its_copies_apart_in_its_box),
        cmocka_unit_test(a_relative_wobble_scales_with_the_shape),
    };
    return cmocka_run_group_tests(tests, gl_setup, geometry_fixture_teardown);
}
