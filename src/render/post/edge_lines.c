// Each edge is cut into pieces of a pixel, and a ray to the camera tells whether a piece is hidden.
// Unlike a test against the film's depth, that needs no bias for slopes.
#include "render/post/edge_lines.h"

#include <stdlib.h>

#include "render/geometry/intersect.h"

typedef struct {
    const RenderScene *scene;
    const View *view;
    mat4s pixels_from_world;
    LineStyle style;
    float *coverage;

    // Pieces that wait for their rays.
    int waiting;
    vec2s ends[LANES][2];
    Float4 origins[LANES], directions[LANES]; // w of a direction is how far the camera is
} Drawing;

// A point of an edge.
typedef struct {
    vec3s world;
    vec4s seen; // as view_pixel_matrix() gives it
} Point;

static Point point_between(Point a, Point b, float share) {
    return (Point){glms_vec3_lerp(a.world, b.world, share), glms_vec4_lerp(a.seen, b.seen, share)};
}

static vec2s pixel_of(Point point) {
    return (vec2s){{point.seen.x / point.seen.w, point.seen.y / point.seen.w}};
}

// A line thinner than a pixel is drawn a pixel wide, and fainter.
static void ink(Drawing *drawing, vec2s from, vec2s to) {
    int width = drawing->view->width, height = drawing->view->height;
    float reach = maxf(drawing->style.width, 1) / 2 + 0.5f, most = minf(drawing->style.width, 1);
    vec2s along = glms_vec2_sub(to, from), low = glms_vec2_minv(from, to),
          high = glms_vec2_maxv(from, to);
    float length2 = maxf(glms_vec2_norm2(along), 1e-12f);
    for (int y = (int)maxf(low.y - reach, 0); y < height && (float)y < high.y + reach; y++) {
        float *row = drawing->coverage + (size_t)(height - 1 - y) * (size_t)width;
        for (int x = (int)maxf(low.x - reach, 0); x < width && (float)x < high.x + reach; x++) {
            vec2s offset = {{(float)x + 0.5f - from.x, (float)y + 0.5f - from.y}};
            float share = clampf(glms_vec2_dot(offset, along) / length2, 0, 1);
            float distance = glms_vec2_distance(offset, glms_vec2_scale(along, share));
            row[x] = maxf(row[x], most * minf(reach - distance, 1));
        }
    }
}

// Behind glass a line would be out of place, since glass bends the view and not the lines.
static bool hides_lines(const Instance *instance) {
    const MaterialTraits *traits = &instance->traits;
    return instance->drawable->role != ROLE_OUTLINE &&
           (!traits->transparent || traits->cutout || traits->medium.ior > 0);
}

static void ink_waiting(Drawing *drawing) {
    const Float4 *from = drawing->origins, *to = drawing->directions;
    Float4 unused, limit;
    RayPacket rays = {v3x4_from_rows(from[0], from[1], from[2], from[3], &unused),
                      v3x4_from_rows(to[0], to[1], to[2], to[3], &limit),
                      (1U << drawing->waiting) - 1};
    EACH_LANE (lane, rays.lanes & ~scene_occluded(drawing->scene, &rays, limit, hides_lines))
        ink(drawing, drawing->ends[lane][0], drawing->ends[lane][1]);
    drawing->waiting = 0;
}

static vec3s towards_camera(const View *view, vec3s point) {
    return view->projection == CAMERA_ORTHOGRAPHIC ? v3_scale(view->forward, -1)
                                                   : v3_normalize(v3_sub(view->eye, point));
}

// The ray starts a little off the surface, so that the edge's own faces do not hide it.
static void add_piece(Drawing *drawing, Point from, Point to, vec3s outward) {
    const View *view = drawing->view;
    Point middle = point_between(from, to, 0.5f);
    float pixel =
        2 * (view->half_height + middle.seen.z * view->tan_half_fov) / (float)view->height;
    vec3s back = towards_camera(view, middle.world);
    vec3s origin = v3_madd(v3_madd(middle.world, outward, 0.6f * pixel), back, 0.2f * pixel);
    float way = (middle.seen.z - view->near) / -v3_dot(back, view->forward);
    int lane = drawing->waiting++;
    drawing->ends[lane][0] = pixel_of(from);
    drawing->ends[lane][1] = pixel_of(to);
    drawing->origins[lane] = (Float4){origin.x, origin.y, origin.z, 0};
    drawing->directions[lane] = (Float4){back.x, back.y, back.z, way};
    if (drawing->waiting == LANES)
        ink_waiting(drawing);
}

// Cuts the edge to the picture, with a margin for the line's width. False if nothing is left.
static bool clip(const Drawing *drawing, Point *a, Point *b) {
    float margin = drawing->style.width + 1;
    const vec4s planes[] = {{{0, 0, 1, 0}},
                            {{1, 0, 0, margin}},
                            {{0, 1, 0, margin}},
                            {{-1, 0, 0, (float)drawing->view->width + margin}},
                            {{0, -1, 0, (float)drawing->view->height + margin}}};
    for (size_t i = 0; i < COUNT_OF(planes); i++) {
        float least = i == 0 ? drawing->view->near : 0;
        float at_a = glms_vec4_dot(planes[i], a->seen) - least;
        float at_b = glms_vec4_dot(planes[i], b->seen) - least;
        if (!(at_a >= 0 || at_b >= 0))
            return false;
        if (at_a < 0 || at_b < 0)
            *(at_a < 0 ? a : b) = point_between(*a, *b, at_a / (at_a - at_b));
    }
    return a->seen.w > 0 && b->seen.w > 0;
}

static void draw_line(Drawing *drawing, vec3s start, vec3s end, vec3s outward) {
    Point a = {start, glms_mat4_mulv(drawing->pixels_from_world, glms_vec4(start, 1))};
    Point b = {end, glms_mat4_mulv(drawing->pixels_from_world, glms_vec4(end, 1))};
    if (!clip(drawing, &a, &b))
        return;
    float longest = (float)(drawing->view->width + drawing->view->height);
    int pieces = (int)minf(glms_vec2_distance(pixel_of(a), pixel_of(b)), longest) + 1;
    Point from = a;
    for (int i = 1; i <= pieces; i++) {
        // Even steps in the picture are uneven ones along the edge.
        float seen = (float)i / (float)pieces;
        Point to = point_between(a, b, seen * a.seen.w / (seen * a.seen.w + (1 - seen) * b.seen.w));
        add_piece(drawing, from, to, outward);
        from = to;
    }
}

static void draw_edge(Drawing *drawing, const Instance *instance, const MeshEdge *edge) {
    vec3s start = m4_point(&instance->world, edge->ends[0]);
    vec3s first = v3_normalize(m4_normal(&instance->inverse, edge->normals[0]));
    vec3s second = v3_normalize(m4_normal(&instance->inverse, edge->normals[1]));
    vec3s back = towards_camera(drawing->view, start);
    // A face that is seen edge on counts as turned away, whatever the rounding.
    int facing = (v3_dot(first, back) > 1e-4f) + (v3_dot(second, back) > 1e-4f);
    bool crease = v3_dot(first, second) < drawing->style.crease_cosine;
    if (!edge->border && !crease && !(drawing->style.outlines && facing == 1))
        return;
    vec3s outward = v3_add(first, second);
    if (facing == 0 && instance->drawable->mesh->closed && hides_lines(instance))
        return;
    if (facing == 0 && !instance->drawable->mesh->closed) {
        if (instance->faces != FACES_BOTH)
            return;
        outward = v3_scale(outward, -1);
    }
    draw_line(drawing, start, m4_point(&instance->world, edge->ends[1]),
              v3_length(outward) > 1e-3f ? v3_normalize(outward) : back);
}

static MeshEdges edges_of(EdgeCache *cache, const Drawable *drawable) {
    ARRAY_EACH (CachedEdges, cached, *cache) {
        if (cached->revision == drawable->revision) {
            cached->used = true;
            return cached->edges;
        }
    }
    MeshEdges edges = mesh_edges(drawable->mesh);
    ARRAY_PUSH(*cache, (CachedEdges){drawable->revision, edges, true});
    return edges;
}

static void evict_unused(EdgeCache *cache) {
    size_t kept = 0;
    ARRAY_EACH (CachedEdges, cached, *cache) {
        if (cached->used)
            cache->items[kept++] = (CachedEdges){cached->revision, cached->edges, false};
        else
            free(cached->edges.items);
    }
    cache->count = kept;
}

float *edge_lines_draw(EdgeCache *cache, const RenderScene *scene, const View *view,
                       LineStyle style) {
    Drawing drawing = {.scene = scene,
                       .view = view,
                       .pixels_from_world = view_pixel_matrix(view, glms_vec2_zero()),
                       .style = style,
                       .coverage =
                           mem_alloc((size_t)view->width * (size_t)view->height, sizeof(float))};
    ARRAY_EACH (const Instance, instance, scene->instances) {
        if (instance->drawable->role != ROLE_SURFACE || instance->traits.holdout ||
            instance->traits.distorts)
            continue;
        MeshEdges edges = edges_of(cache, instance->drawable);
        ARRAY_EACH (const MeshEdge, edge, edges)
            draw_edge(&drawing, instance, edge);
    }
    if (drawing.waiting)
        ink_waiting(&drawing);
    evict_unused(cache);
    return drawing.coverage;
}

void edge_cache_free(EdgeCache *cache) {
    ARRAY_EACH (CachedEdges, cached, *cache)
        free(cached->edges.items);
    free(cache->items);
}
