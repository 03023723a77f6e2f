// Faces of any outline. Triangles that overlap or stray outside would add to the area.
#include <stdlib.h>

#include "base/hash.h"
#include "import/common/polygon.h"
#include "support/models.h"
#include "support/unit.h"

typedef ARRAY(vec2s) Face;

static float random_unit(void) {
    static uint64_t key;
    return hash_unit(++key);
}

static void add(Face *face, double x, double y) {
    ARRAY_PUSH(*face, (vec2s){{(float)x, (float)y}});
}

static double turn(vec2s a, vec2s b, vec2s c) {
    return ((double)b.x - a.x) * ((double)c.y - a.y) - ((double)b.y - a.y) * ((double)c.x - a.x);
}

static double face_area(const Face *face) {
    double area = 0;
    for (size_t i = 2; i < face->count; i++)
        area += turn(face->items[0], face->items[i - 1], face->items[i]) / 2;
    return fabs(area);
}

static void reverse(vec2s *first, vec2s *last) {
    for (; first < last; first++, last--) {
        vec2s kept = *first;
        *first = *last;
        *last = kept;
    }
}

static Face random_tangle(size_t count) {
    Face face = {0};
    for (size_t i = 0; i < count; i++) {
        float x = random_unit();
        add(&face, x, random_unit());
    }
    return face;
}

// Undoing a crossing shortens the outline, so this ends.
static Face random_simple_face(size_t count) {
    Face face = random_tangle(count);
    vec2s *at = face.items;
    for (bool crossed = true; crossed;) {
        crossed = false;
        for (size_t i = 0; i < count; i++)
            for (size_t k = i + 2; k < count; k++) {
                vec2s a = at[i], b = at[i + 1], c = at[k], d = at[(k + 1) % count];
                if (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) {
                    reverse(at + i + 1, at + k);
                    crossed = true;
                }
            }
    }
    return face;
}

// Repeats some corners, and puts others halfway along edges.
static Face padded(Face plain) {
    Face face = {0};
    for (size_t i = 0; i < plain.count; i++) {
        vec2s a = plain.items[i], b = plain.items[(i + 1) % plain.count];
        do
            add(&face, a.x, a.y);
        while (random_unit() < 0.3f);
        if (random_unit() < 0.5f)
            add(&face, (a.x + b.x) / 2, (a.y + b.y) / 2);
    }
    free(plain.items);
    return face;
}

static Face comb(int teeth) {
    Face face = {0};
    for (int i = 0; i < teeth; i++)
        for (int k = 0; k < 4; k++)
            add(&face, 2 * i + (k > 1), k == 1 || k == 2 ? teeth : 1);
    add(&face, 2 * teeth - 1, 0);
    add(&face, 0, 0);
    return face;
}

static double triangle_area(vec3s a, vec3s b, vec3s c) {
    return d3_length(d3_cross(d3_sub(d3(b), d3(a)), d3_sub(d3(c), d3(a)))) / 2;
}

// With the face laid on two perpendicular unit axes, and begun at the corner `start`.
static double cut_area(const Face *face, size_t start, vec3s u, vec3s v) {
    size_t count = face->count;
    vec3s *at = mem_alloc(count, sizeof *at);
    uint32_t *corners = mem_alloc(4 * count, sizeof *corners), *cut = corners + count;
    for (size_t i = 0; i < count; i++) {
        at[i] = v3_madd(v3_scale(u, face->items[i].x), v, face->items[i].y);
        corners[i] = (uint32_t)((i + start) % count);
    }
    polygon_triangulate(at, corners, count, cut);
    double area = 0;
    for (size_t i = 0; i + 2 < count; i++, cut += 3)
        area += triangle_area(at[cut[0]], at[cut[1]], at[cut[2]]);
    free(corners);
    free(at);
    return area;
}

static vec3s random_direction(void) {
    vec3s direction;
    for (size_t k = 0; k < 3; k++)
        direction.raw[k] = random_unit() - 0.5f;
    return v3_normalize(direction);
}

// In both windings, flat and tilted. Frees the face.
static void assert_covered(Face face, size_t starts) {
    double area = face_area(&face);
    for (size_t i = 0; i < 2 * starts; i++) {
        vec3s u = random_direction(), v = v3_normalize(v3_cross(u, random_direction()));
        assert_near(cut_area(&face, i / 2, v3(1, 0, 0), v3(0, 0, 1)), area, 1e-6 * (area + 1));
        assert_near(cut_area(&face, i / 2, u, v), area, 2e-5 * (area + 0.1));
        reverse(face.items, face.items + face.count - 1);
    }
    free(face.items);
}

// Each word is a corner: its x and its y, a digit each.
static Face spelt(const char *corners) {
    Face face = {0};
    for (; *corners; corners += corners[2] ? 3 : 2)
        add(&face, corners[0] - '0', corners[1] - '0');
    return face;
}

static void random_simple_faces_are_covered(void **state) {
    for (size_t i = 0; i < 1000; i++) {
        assert_covered(random_simple_face(4 + i % 40), 2);
        assert_covered(padded(random_simple_face(3 + i % 40)), 2);
    }
}

static void awkward_faces_are_covered_from_every_corner(void **state) {
    static const char *const faces[] = {
        "00 20 21 11 12 02",                   // an L whose notch lies on a diagonal
        "00 42 04 12",                         // a dart
        "00 10 20 11",                         // a triangle with four corners
        "00 60 66 06 00 22 24 44 42 22",       // a hole on a bridge
        "00 20 22 42 44 24 22 02",             // squares that touch
        "00 40 42 72 42 44 04 02 22 02",       // a spike and a slit
        "00 10 20 30 31 21 22 23 13 12 11 01", // a T on a grid
        "00 11 22 33 11",                      // no area
    };
    for (size_t i = 0; i < COUNT_OF(faces); i++) {
        Face face = spelt(faces[i]);
        assert_covered(face, face.count);
    }
}

static void thousands_of_corners_are_covered(void **state) {
    Face spiral = {0}, circle = {0};
    for (int i = 0; i < 6000; i++) {
        double angle = 0.02 * (i < 3000 ? i : 5999 - i), radius = angle + (i < 3000 ? 4 : 1);
        add(&spiral, radius * cos(angle), radius * sin(angle));
        add(&circle, cos(i * GLM_PI / 3000), sin(i * GLM_PI / 3000));
    }
    assert_covered(spiral, 1);
    assert_covered(circle, 1);
    assert_covered(comb(1000), 1);
}

static void a_face_that_crosses_itself_comes_to_an_end(void **state) {
    Face face = random_tangle(3000);
    assert_true(cut_area(&face, 0, v3(1, 0, 0), v3(0, 1, 0)) >= face_area(&face));
    free(face.items);
}

static void write_formats(const Face *face) {
    Text obj = {0}, points = {0}, list = {0}, indices = {0}, fbx_indices = {0}, file = {0};
    size_t count = face->count;
    for (size_t i = 0; i < count; i++) {
        vec2s at = face->items[i];
        text_printf(&obj, "v %.9g %.9g 0\n", at.x, at.y);
        text_printf(&points, "%.9g %.9g 0\n", at.x, at.y);
        text_printf(&list, "%s%.9g,%.9g,0", i ? "," : "", at.x, at.y);
        text_printf(&indices, " %zu", i);
        text_printf(&fbx_indices, i + 1 < count ? "%zu," : "-%zu", i + (i + 1 == count));
    }
    text_append(&obj, "f");
    for (size_t i = 1; i <= count; i++)
        text_printf(&obj, " %zu", i);
    write_text("face.obj", text_string(&obj));
    text_printf(&file,
                "ply\nformat ascii 1.0\nelement vertex %zu\nproperty float x\nproperty float y\n"
                "property float z\nelement face 1\nproperty list int int vertex_indices\n"
                "end_header\n%s%zu%s\n",
                count, points.items, count, indices.items);
    write_text("face.ply", text_string(&file));
    char *dae = json_format(
        "<?xml version='1.0'?><COLLADA version='1.4.1'><library_geometries><geometry id='g'><mesh>"
        "<source id='s'><float_array id='a' count='%zu'>%s</float_array><technique_common>"
        "<accessor source='#a' count='%zu' stride='3'><param name='X' type='float'/>"
        "<param name='Y' type='float'/><param name='Z' type='float'/></accessor>"
        "</technique_common></source><vertices id='v'><input semantic='POSITION' source='#s'/>"
        "</vertices><polylist count='1'><input semantic='VERTEX' source='#v' offset='0'/>"
        "<vcount>%zu</vcount><p>%s</p></polylist></mesh></geometry></library_geometries>"
        "<library_visual_scenes><visual_scene id='w'><node id='n'><instance_geometry url='#g'/>"
        "</node></visual_scene></library_visual_scenes><scene><instance_visual_scene url='#w'/>"
        "</scene></COLLADA>",
        3 * count, points.items, count, count, indices.items);
    write_text("face.dae", dae);
    char *fbx = json_format(
        "; FBX 7.4.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7400\n}\nObjects: {\n"
        "Geometry: 1, 'Geometry::g', 'Mesh' {\nVertices: *%zu {\na: %s\n}\n"
        "PolygonVertexIndex: *%zu {\na: %s\n}\n}\nModel: 2, 'Model::m', 'Mesh' {\nVersion: 232\n}\n"
        "}\nConnections: {\nC: 'OO',2,0\nC: 'OO',1,2\n}\n",
        3 * count, list.items, count, fbx_indices.items);
    write_text("face.fbx", fbx);
    free(dae);
    free(fbx);
    Text *texts[] = {&obj, &points, &list, &indices, &fbx_indices, &file};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        text_free(texts[i]);
}

static void every_format_keeps_its_notches(void **state) {
    static const char *const files[] = {"face.obj", "face.ply", "face.dae", "face.fbx"};
    Face faces[] = {spelt("00 20 21 11 12 02"), spelt("00 42 04 12"),
                    padded(random_simple_face(30)), comb(1000)};
    for (Face *face = faces; face < faces + COUNT_OF(faces); face++) {
        write_formats(face);
        float width = 0, least = INFINITY;
        ARRAY_EACH (const vec2s, at, *face) {
            least = minf(least, at->x);
            width = maxf(width, at->x);
        }
        for (size_t i = 0; i < COUNT_OF(files); i++) {
            const Mesh *mesh = parts_at(load_model(files[i], ""), 0).items[0].mesh;
            const Vertex *at = mesh->vertices.items;
            double area = 0, scale = bounds_size(mesh->bounds).x / (width - least);
            ARRAY_EACH (const Triangle, each, mesh->triangles)
                area += triangle_area(at[each->corners[0]].position, at[each->corners[1]].position,
                                      at[each->corners[2]].position);
            assert_near(area / (scale * scale * face_area(face)), 1, 1e-4);
        }
        free(face->items);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_simple_faces_are_covered),
        cmocka_unit_test(awkward_faces_are_covered_from_every_corner),
        cmocka_unit_test(thousands_of_corners_are_covered),
        cmocka_unit_test(a_face_that_crosses_itself_comes_to_an_end),
        cmocka_unit_test(every_format_keeps_its_notches),
    };
    return cmocka_run_group_tests(tests, scratch_setup, models_teardown);
}
