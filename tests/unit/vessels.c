// Open and turned vessels and their liquids, measured on their meshes.
#include "support/unit.h"

#include "support/geometry_fixture.h"
#include "support/gl.h"
#include "support/meshes.h"

#define GLASS(liquid) "'material': {'type': 'glass', 'wall': 0.1, 'liquid': {" liquid "}}"
#define BEAKER "'shape': {'type': 'cylinder', 'radius': 1.1, 'height': 4.15, 'open': true}, "
#define TANK "'shape': {'type': 'box', 'size': [2.2, 4.15, 1.2], 'open': true}, "
#define WINE_GLASS                                                                                 \
    "'shape': {'type': 'lathe', 'profile': [[1, 0], [1, 0.3], [0.08, 0.4], [0.08, 2], [0.9, "      \
    "2.5], "                                                                                       \
    "[1.3, 3.4], [1.1, 5]]}, "

static const Drawable *with_role(const GeometryFixture *fixture, DrawableRole role) {
    ARRAY_EACH (const Drawable, drawable, fixture->drawables)
        if (drawable->role == role)
            return drawable;
    fail_msg("no drawable has the role %d", role);
    return NULL;
}

static double volume_of(const char *object) {
    const Mesh *mesh = with_role(geometry_fixture_open("{%s}", object), ROLE_SURFACE)->mesh;
    assert_true(mesh->closed);
    assert_int_equal(mesh_open_edges(mesh), 0);
    assert_near(mesh_normal_error(mesh), 0, 2.5);
    return mesh_volume(mesh);
}

static void a_lathe_turns_its_profile(void **state) {
    assert_near(volume_of("'shape': {'type': 'lathe', 'profile': [[1, 0], [0, 3]]}"), M_PI, 0.01);
    assert_near(volume_of("'shape': {'type': 'lathe', 'profile': [[0, 3], [1, 0]]}"), M_PI, 0.01);
    // Five points on a circle give a ball, or with corners two cones and their frusta.
#define BALL "'profile': [[0, -1], [0.7071, -0.7071], [1, 0], [0.7071, 0.7071], [0, 1]]"
    assert_near(volume_of("'shape': {'type': 'lathe', " BALL "}"), 4 * M_PI / 3, 0.05);
    assert_near(volume_of("'shape': {'type': 'lathe', 'corner': 0, " BALL "}"), 3.575, 0.01);
    assert_near(
        volume_of(
            "'shape': {'type': 'lathe', 'profile': [[1, 0], [2, 0], [2, 1], [1, 1], [1, 0]]}"),
        3 * M_PI, 0.02);
}

// The hollows are 4 high, below a rim that is half a round.
static void an_open_vessel_is_its_wall(void **state) {
    double rim = M_PI * 0.05 * 0.05 / 2;
    assert_near(volume_of(BEAKER GLASS("")), M_PI * (1.21 * 4.1 - 4) + 2 * M_PI * 1.05 * rim, 0.01);
    assert_near(volume_of(TANK GLASS("")), 2.2 * 1.2 * 4.1 - 8 + 6.4 * rim, 0.01);
    assert_near(geometry_fixture_open("{" TANK GLASS("") "}")->drawables.items->mesh->bounds.high.y,
                2.075, 1e-4);
    assert_true(volume_of("'shape': {'type': 'box', 'open': true, 'bevel': 0.2}, " GLASS("")) > 0);
    assert_true(
        volume_of(
            "'shape': {'type': 'box', 'open': true, 'bevel': 0.05}, 'detail': 20, " GLASS("")) > 0);
    assert_false(
        geometry_fixture_open("{" BEAKER "'material': 'pbr'}")->drawables.items->mesh->closed);
}

static void a_stem_and_a_foot_are_solid(void **state) {
    assert_true(volume_of(WINE_GLASS GLASS("")) > 0);
    const GeometryFixture *fixture =
        geometry_fixture_open("{" WINE_GLASS GLASS("'level': 0.5") "}");
    assert_true(with_role(fixture, ROLE_LIQUID)->mesh->bounds.low.y > 1.9f);
    fixture = geometry_fixture_open(
        "{'shape': {'type': 'lathe', 'floor': 0.7, 'profile': [[1, 0], [1, 2]]}, " GLASS("") "}");
    assert_near(with_role(fixture, ROLE_LIQUID)->mesh->bounds.low.y, 0.7 - 0.025, 0.005);
}

static double liquid_volume(const char *object, double time) {
    const GeometryFixture *fixture = geometry_fixture_open("{%s}", object);
    geometry_fixture_at(time);
    return mesh_volume(with_role(fixture, ROLE_LIQUID)->mesh);
}

// The mesh reaches 0.025 into the wall, which the expected volumes include.
static void a_liquid_keeps_its_volume(void **state) {
    double beaker = M_PI * 1.025 * 1.025 * 2.025;
    assert_near(liquid_volume(BEAKER GLASS("'level': 0.5"), 0), beaker, 0.02);
    assert_near(liquid_volume(BEAKER GLASS("'level': 0.5, 'meniscus': 0.2"), 0), beaker, 0.02);
    assert_near(liquid_volume(BEAKER GLASS("'level': 0.5, 'ripples': 0.4"), 0.3), beaker, 0.02);
    assert_near(liquid_volume(BEAKER GLASS("'level': 0.5, 'slosh': 30"), 0.25), beaker, 0.02);
    assert_near(liquid_volume(TANK "'rotation': [20, 30, 40], " GLASS("'level': 0.25"), 0),
                2.05 * 1.05 * 1.025, 0.03);
    double upright = liquid_volume(WINE_GLASS GLASS("'level': 0.4"), 0);
    assert_near(liquid_volume(WINE_GLASS "'rotation': [0, 0, 50], " GLASS("'level': 0.4"), 0) /
                    upright,
                1, 0.01);
}

static void a_closed_jar_keeps_its_volume_too(void **state) {
    // A quarter of a cube on its edge is a prism that is half as high as the side is long.
    const GeometryFixture *fixture = geometry_fixture_open(
        "{'shape': {'type': 'box', 'size': 1.2}, 'rotation': [0, 0, 45], " GLASS(
            "'level': 0.25") "}");
    assert_near(with_role(fixture, ROLE_CAVITY)->fill * sqrt(2), 0.5, 1e-3);
}

static void an_open_vessel_spills(void **state) {
    // At 45° a full beaker keeps all but a wedge, which is half of a cylinder as high as it is
    // wide.
    assert_near(liquid_volume(BEAKER "'rotation': [0, 0, 45], " GLASS("'meniscus': 0"), 0),
                M_PI * 1.025 * 1.025 * 3.025, 0.05);
    const GeometryFixture *fixture =
        geometry_fixture_open("{" BEAKER "'rotation': [0, 0, 120], " GLASS("") "}");
    ARRAY_EACH (const Drawable, drawable, fixture->drawables)
        assert_true(drawable->role != ROLE_LIQUID || drawable->mesh->triangles.count == 0);
}

static float surface_height(const Mesh *mesh, float x) {
    const Vertex *nearest = NULL;
    float least = FLT_MAX;
    ARRAY_EACH (const Vertex, vertex, mesh->vertices) {
        float distance = hypotf(vertex->position.x - x, vertex->position.z);
        if (vertex->normal.y > 0.3f && distance < least) {
            least = distance;
            nearest = vertex;
        }
    }
    return nearest ? nearest->position.y : NAN;
}

static void the_surface_climbs_the_wall_and_rocks(void **state) {
    geometry_fixture_open("{" BEAKER GLASS("'level': 0.5, 'meniscus': 0.08") "}");
    assert_near(surface_height(geometry_fixture_mesh(), 1.025f) -
                    surface_height(geometry_fixture_mesh(), 0),
                0.08, 0.002);
    geometry_fixture_open(
        "{" BEAKER GLASS("'level': 0.5, 'meniscus': 0, 'slosh': 20, 'slosh_period': 2") "}");
    const Mesh *mesh = geometry_fixture_at(0.5);
    assert_near(surface_height(mesh, 1.025f) - surface_height(mesh, -1.025f),
                2.05 * tanf(glm_rad(20)), 0.01);
}

static void bubbles_are_holes_within_the_liquid(void **state) {
    double plain = liquid_volume(BEAKER GLASS("'level': 0.5"), 0);
    size_t first = geometry_fixture_mesh()->vertices.count;
    double fizzy =
        liquid_volume(BEAKER GLASS("'level': 0.5, 'bubbles': 100, 'bubble_size': 0.05"), 0.7);
    assert_near((plain - fizzy) / (100 * 4 * M_PI / 3 * pow(0.05, 3)), 0.6, 0.2);
    const Mesh *mesh = geometry_fixture_mesh();
    for (size_t i = first; i < mesh->vertices.count; i++) {
        vec3s at = mesh->vertices.items[i].position;
        assert_true(hypotf(at.x, at.z) < 1.01f && at.y > -1.98f && at.y < 0.03f);
    }
}

static void impossible_vessels_are_refused(void **state) {
    assert_true(
        geometry_fixture_refuses("{" BEAKER "'material': 'glass'}", "give the glass a \"wall\""));
    assert_true(
        geometry_fixture_refuses("{'shape': {'type': 'lathe', 'profile': [[1, 0]]}}", "from 2 to"));
    assert_true(geometry_fixture_refuses(
        "{'shape': {'type': 'lathe', 'profile': [[1, 0], [-1, 1]]}}", "negative"));
    assert_true(geometry_fixture_refuses("{'shape': {'type': 'lathe', 'profile': [1, 0, 1, 1]}}",
                                         "profile"));
    assert_true(geometry_fixture_refuses(
        "{'shape': {'type': 'lathe', 'profile': [[0.08, 0], [0.08, 1]]}, " GLASS("") "}",
        "leaves no room"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_lathe_turns_its_profile),
        cmocka_unit_test(an_open_vessel_is_its_wall),
        cmocka_unit_test(a_stem_and_a_foot_are_solid),
        cmocka_unit_test(a_liquid_keeps_its_volume),
        cmocka_unit_test(a_closed_jar_keeps_its_volume_too),
        cmocka_unit_test(an_open_vessel_spills),
        cmocka_unit_test(the_surface_climbs_the_wall_and_rocks),
        cmocka_unit_test(bubbles_are_holes_within_the_liquid),
        cmocka_unit_test(impossible_vessels_are_refused),
    };
    return cmocka_run_group_tests(tests, gl_setup, geometry_fixture_teardown);
}
