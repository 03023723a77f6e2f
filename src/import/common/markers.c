#include "import/common/markers.h"

#include <stdlib.h>
#include <string.h>

#include "import/common/primitive.h"
#include "import/model/pose.h"

// Markers get coarser as they get more, and so smaller in the picture.
enum { TRIANGLE_BUDGET = 2000000, MAX_MARKER_TRIANGLES = MODEL_MAX_TRIANGLES / 2 };

// The least and the greatest widths that are chosen, as shares of the model's longest side.
static const float THINNEST_LINE = 0.002f, SMALLEST_POINT = 0.001f, LARGEST_POINT = 0.016f;

// A marker of radius 1 about the origin.
typedef struct {
    ARRAY(vec3s) points;
    ARRAY(Triangle) triangles;
} Pattern;

static void pattern_free(Pattern *pattern) {
    free(pattern->points.items);
    free(pattern->triangles.items);
}

static void add_ring(Pattern *pattern, uint32_t sides, float radius, float z) {
    for (uint32_t i = 0; i < sides; i++) {
        float angle = 2 * GLM_PIf * (float)i / (float)sides;
        ARRAY_PUSH(pattern->points, v3(radius * cosf(angle), radius * sinf(angle), z));
    }
}

// Joins the last ring to the one before it.
static void join_rings(Pattern *pattern, uint32_t sides) {
    uint32_t high = (uint32_t)pattern->points.count - sides, low = high - sides;
    for (uint32_t i = 0; i < sides; i++) {
        uint32_t next = (i + 1) % sides;
        ARRAY_PUSH(pattern->triangles, (Triangle){{low + i, low + next, high + next}});
        ARRAY_PUSH(pattern->triangles, (Triangle){{low + i, high + next, high + i}});
    }
}

// The radius at which a polygon covers what the circle of radius 1 does.
static float equal_radius(uint32_t sides) {
    float step = 2 * GLM_PIf / (float)sides;
    return sqrtf(step / sinf(step));
}

static Pattern disc_pattern(uint32_t sides) {
    Pattern disc = {0};
    add_ring(&disc, sides, equal_radius(sides), 0);
    for (uint32_t i = 2; i < sides; i++)
        ARRAY_PUSH(disc.triangles, (Triangle){{0, i - 1, i}});
    return disc;
}

// z is 0 at one end of the line, and 1 at the other.
static Pattern rod_pattern(uint32_t sides) {
    Pattern rod = {0};
    add_ring(&rod, sides, equal_radius(sides), 0);
    add_ring(&rod, sides, equal_radius(sides), 1);
    join_rings(&rod, sides);
    return rod;
}

static Pattern bead_pattern(uint32_t sides) {
    Pattern bead = {0};
    uint32_t rings = (sides - 1) / 2;
    float radius = equal_radius(sides);
    for (uint32_t ring = 1; ring <= rings; ring++) {
        float angle = GLM_PIf * (float)ring / (float)(rings + 1);
        add_ring(&bead, sides, radius * sinf(angle), -radius * cosf(angle));
        if (ring > 1)
            join_rings(&bead, sides);
    }
    uint32_t south = (uint32_t)bead.points.count, top = south - sides;
    ARRAY_PUSH(bead.points, v3(0, 0, -radius));
    ARRAY_PUSH(bead.points, v3(0, 0, radius));
    for (uint32_t i = 0; i < sides; i++) {
        ARRAY_PUSH(bead.triangles, (Triangle){{south, (i + 1) % sides, i}});
        ARRAY_PUSH(bead.triangles, (Triangle){{south + 1, top + i, top + (i + 1) % sides}});
    }
    return bead;
}

static Pattern finest_affordable(Pattern (*make)(uint32_t sides), uint32_t most, size_t count) {
    for (uint32_t sides = most;; sides--) {
        Pattern pattern = make(sides);
        if (sides == 3 || pattern.triangles.count * count <= TRIANGLE_BUDGET / (sides > 8 ? 8 : 1))
            return pattern;
        pattern_free(&pattern);
    }
}

static int compare_doubles(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

// The median distance from a point to its fourth neighbour, which on a scanned surface is about the
// step between points. Infinite where there are too few.
static double point_spacing(const Mesh *mesh) {
    enum { SAMPLES = 31, NEIGHBORS = 4 };
    double spacings[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++) {
        Double3 from = d3(mesh->vertices.items[i * mesh->vertices.count / SAMPLES].position);
        double nearest[NEIGHBORS] = {INFINITY, INFINITY, INFINITY, INFINITY};
        ARRAY_EACH (const Vertex, vertex, mesh->vertices) {
            Double3 step = d3_sub(d3(vertex->position), from);
            double square = d3_dot(step, step);
            if (square > 0 && square < nearest[NEIGHBORS - 1]) {
                nearest[NEIGHBORS - 1] = square;
                qsort(nearest, NEIGHBORS, sizeof *nearest, compare_doubles);
            }
        }
        spacings[i] = sqrt(nearest[NEIGHBORS - 1]);
    }
    qsort(spacings, SAMPLES, sizeof *spacings, compare_doubles);
    return spacings[SAMPLES / 2];
}

// `size` is the model's, in the surface's units.
static float marker_radius(const ModelRequest *request, const ModelSurface *surface, double size) {
    float given = surface->kind == SURFACE_LINES ? request->line_width : request->point_size;
    double width = given * size, least = 1.5 * request->pixel_size;
    if (isnan(given) && surface->kind == SURFACE_LINES)
        width = fmax(THINNEST_LINE, least) * size;
    else if (isnan(given))
        width = fmax(fmin(1.5 * point_spacing(&surface->mesh), LARGEST_POINT * size),
                     fmax(SMALLEST_POINT, least) * size);
    return (float)(width / 2);
}

static void stamp(const Pattern *pattern, const ModelSurface *surface, uint32_t first,
                  bool oriented, float radius, Mesh *mesh, Indices *sources) {
    const Vertex *ends = surface->mesh.vertices.items + first;
    bool line = surface->kind == SURFACE_LINES;
    vec3s z = line       ? d3_narrow(d3_unit(d3_sub(d3(ends[1].position), d3(ends->position))))
              : oriented ? ends->normal
                         : v3(0, 1, 0);
    vec3s x = v3_normalize(v3_cross(fabsf(z.y) < 0.9f ? v3(0, 1, 0) : v3(0, 0, 1), z));
    vec3s y = v3_cross(z, x);
    uint32_t base = (uint32_t)mesh->vertices.count;
    ARRAY_EACH (const vec3s, point, pattern->points) {
        uint32_t source = first + (line && point->z > 0);
        vec3s out = v3_madd(v3_madd(v3_scale(x, point->x), y, point->y), z, line ? 0 : point->z);
        Vertex vertex = surface->mesh.vertices.items[source];
        vertex.rest = vertex.position = v3_madd(vertex.position, out, radius);
        vertex.rest_normal = vertex.normal = oriented && !line ? z : v3_normalize(out);
        // One texel colours the whole marker, so its uvs change by nothing across it.
        vertex.dpdu = vertex.dpdv = v3(0, 0, 0);
        ARRAY_PUSH(mesh->vertices, vertex);
        if (mesh->extra_uv_sets)
            ARRAY_PUSH(mesh->extra_uvs, surface->mesh.extra_uvs.items[source]);
        ARRAY_PUSH(*sources, source);
    }
    ARRAY_EACH (const Triangle, triangle, pattern->triangles) {
        const uint32_t *at = triangle->corners;
        ARRAY_PUSH(mesh->triangles, (Triangle){{base + at[0], base + at[1], base + at[2]}});
    }
}

// The vertices that come from one source lie side by side.
static void follow_offsets(ModelSurface *surface, const Indices *sources) {
    uint32_t *ends = mem_alloc(surface->mesh.vertices.count, sizeof *ends);
    for (uint32_t vertex = 0; vertex < sources->count; vertex++)
        ends[sources->items[vertex]] = vertex + 1;
    ModelOffsets followed = {0};
    ARRAY_EACH (const ModelOffset, offset, surface->offsets) {
        ModelOffset copy = *offset;
        for (copy.vertex = ends[offset->vertex]; copy.vertex-- && copy.vertex < sources->count &&
                                                 sources->items[copy.vertex] == offset->vertex;)
            ARRAY_PUSH(followed, copy);
    }
    free(surface->offsets.items);
    surface->offsets = followed;
    free(ends);
}

static bool all_have_normals(const Mesh *mesh) {
    bool all = true;
    ARRAY_EACH (const Vertex, vertex, mesh->vertices)
        all &= v3_length(vertex->normal) > 0;
    return all;
}

static void build(Importer *importer, ModelSurface *surface, double size) {
    const Model *model = importer->model;
    bool line = surface->kind == SURFACE_LINES, oriented = all_have_normals(&surface->mesh);
    size_t total = model->counts[surface->kind];
    Pattern pattern = finest_affordable(line       ? rod_pattern
                                        : oriented ? disc_pattern
                                                   : bead_pattern,
                                        line ? 6 : 12, total);
    size_t stride = 1 + (total * pattern.triangles.count - 1) / MAX_MARKER_TRIANGLES;
    if (stride > 1)
        importer_omit(importer, OMITTED_GEOMETRY,
                      "only one in %zu of its %zu %s is drawn; thin them out to choose which",
                      stride, total, line ? "lines" : "points");
    float radius = marker_radius(importer->request, surface, size);
    Mesh mesh = {.closed = !line && !oriented,
                 .colored = surface->mesh.colored,
                 .lacks_uvs = surface->mesh.lacks_uvs,
                 .extra_uv_sets = surface->mesh.extra_uv_sets};
    Indices sources = {0};
    for (size_t first = 0; first < surface->mesh.vertices.count; first += stride * (line ? 2 : 1))
        stamp(&pattern, surface, (uint32_t)first, oriented, radius, &mesh, &sources);
    ModelInfluences influences =
        influences_follow(&surface->influences, surface->mesh.vertices.count, &sources);
    free(surface->influences.items);
    surface->influences = influences;
    follow_offsets(surface, &sources);
    // glTF's advice for what has no normals. Clay would show no form that way.
    surface->unlit =
        !oriented && (mesh.colored || !model->materials.items[surface->material].absent);
    mesh_free(&surface->mesh);
    surface->mesh = mesh;
    mesh_update_bounds(&surface->mesh);
    free(sources.items);
    pattern_free(&pattern);
}

// The longest side of the model at rest, from the corners of its surfaces' boxes.
static double model_size(Model *model, const Pose *pose) {
    ARRAY_EACH (ModelSurface, surface, model->surfaces)
        mesh_update_bounds(&surface->mesh);
    Double3 pivot = pose_frame(pose, model, model->instances.items).origin;
    Bounds bounds = bounds_empty();
    ARRAY_EACH (const ModelInstance, instance, model->instances) {
        Affine frame = pose_frame(pose, model, instance);
        for (int corner = 0; corner < 8; corner++) {
            vec3s own = bounds_corner(model->surfaces.items[instance->surface].mesh.bounds, corner);
            bounds = bounds_with(bounds, d3_narrow(d3_sub(affine_point(&frame, d3(own)), pivot)));
        }
    }
    float longest = v3_largest(bounds_size(bounds));
    return longest > 0 ? longest : 1;
}

void markers_build(Importer *importer) {
    Model *model = importer->model;
    Pose pose = {0};
    Affine identity = affine_identity();
    pose_set(&pose, model, &identity, 0);
    double size = model_size(model, &pose);
    ARRAY_EACH (const ModelInstance, instance, model->instances) {
        ModelSurface *surface = &model->surfaces.items[instance->surface];
        Affine frame = pose_frame(&pose, model, instance);
        double scale = fmax(d3_length(frame.x), fmax(d3_length(frame.y), d3_length(frame.z)));
        if (!surface->mesh.triangles.count)
            build(importer, surface, scale > 0 ? size / scale : size);
    }
    pose_free(&pose);
}
