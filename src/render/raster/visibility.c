#include "render/raster/visibility.h"

#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"
#include "render/geometry/intersect.h"

// A strip's depths stay in the cache, and on the stack. Even the widest picture has two rows in
// one.
enum { STRIP_PIXELS = 1 << 15 };

// Takes a point to (x·w, y·w, depth, w), with x and y in pixels from the band's top left.
static mat4s pixels_from_world(const View *view, const Band *band) {
    vec2s shift = glms_vec2_add(band->jitter, band_sample(band, 0));
    return view_pixel_matrix(
        view, (vec2s){{shift.x - SAMPLE_X[0], (float)band->top + shift.y - SAMPLE_Y[0]}});
}

// Whether camera rays may start inside the box.
static bool starts_within(const View *view, Bounds box) {
    if (view->projection != CAMERA_ORTHOGRAPHIC)
        return bounds_contain(box, view->eye);
    return v3_dot(v3_sub(bounds_center(box), view->eye), view->forward) <=
           v3_dot(bounds_size(box), glms_vec3_abs(view->forward)) / 2;
}

static Faces visible_faces(const Instance *instance, const View *view) {
    bool inside = starts_within(view, instance->bounds);
    if (instance->traits.distorts || instance->drawable->object->is_lamp ||
        (instance->drawable->role == ROLE_CAVITY && !inside))
        return 0;
    return instance->faces == FACES_BOTH && instance->drawable->mesh->closed && !inside
               ? FACES_FRONT
               : instance->faces;
}

static bool is_in_view(const Visibility *visibility, const Instance *instance,
                       const mat4s *matrix) {
    mat4s to_clip = glms_mat4_identity();
    to_clip.m00 = 2 / (float)visibility->width;
    to_clip.m11 = 2 / (float)visibility->rows;
    to_clip.m30 = to_clip.m31 = -1;
    to_clip = glms_mat4_mul(to_clip, *matrix);
    return !instance_is_outside(instance, &to_clip);
}

static void project_vertices(Visibility *visibility, const Instance *instance,
                             const mat4s *matrix) {
    const Mesh *mesh = instance->drawable->mesh;
    mat4s pixels_from_object = glms_mat4_mul(*matrix, instance->world);
    ARRAY_RESERVE(visibility->vertices, mesh->vertices.count);
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        vec3s corner = m4_point(&pixels_from_object, mesh->vertices.items[i].position);
        float w = visibility->parallel ? 1 : corner.z;
        visibility->vertices.items[i] = (SeenVertex){corner, corner.x / w, corner.y / w};
    }
}

// The pixels from `*first` up to `*end` that have a sample between these three coordinates. On each
// axis the samples lie at 1/8 + k/4.
static bool sampled_range(float a, float b, float c, int size, uint16_t *first, uint16_t *end) {
    const float slack = 0.02f, last = 4 * (float)size;
    int low = (int)clampf(4 * minf(a, minf(b, c)) + 0.5f - slack, 0, last);
    int high = (int)clampf(4 * maxf(a, maxf(b, c)) + 0.5f + slack, 0, last);
    *first = (uint16_t)(low / 4);
    *end = (uint16_t)((high + 3) / 4);
    return low < high;
}

// False if it covers no sample for certain.
static bool bound_triangle(const Visibility *visibility, const SeenVertex *a, const SeenVertex *b,
                           const SeenVertex *c, RasterTriangle *triangle) {
    if (visibility->parallel ||
        minf(a->corner.z, minf(b->corner.z, c->corner.z)) >= visibility->near)
        return sampled_range(a->x, b->x, c->x, visibility->width, &triangle->left,
                             &triangle->right) &&
               sampled_range(a->y, b->y, c->y, visibility->rows, &triangle->top, &triangle->bottom);
    // One that passes the camera could be anywhere in the picture.
    triangle->left = triangle->top = 0;
    triangle->right = (uint16_t)visibility->width;
    triangle->bottom = (uint16_t)visibility->rows;
    return maxf(a->corner.z, maxf(b->corner.z, c->corner.z)) >= visibility->near;
}

static void bin_triangles(Visibility *visibility, const Instance *instance, Faces faces) {
    const Mesh *mesh = instance->drawable->mesh;
    for (uint32_t i = 0; i < mesh->triangles.count; i++) {
        const uint32_t *corners = mesh->triangles.items[i].corners;
        const SeenVertex *all = visibility->vertices.items;
        const SeenVertex *a = &all[corners[0]], *b = &all[corners[1]], *c = &all[corners[2]];
        RasterTriangle triangle = {{a->corner, b->corner, c->corner}, .id = instance->first_id + i};
        double orientation = raster_orientation(triangle.corners, visibility->parallel);
        Faces side = (orientation > 0) != instance->inside_out ? FACES_BACK : FACES_FRONT;
        if (!(faces & side) || orientation == 0 || !bound_triangle(visibility, a, b, c, &triangle))
            continue;
        for (int strip = triangle.top >> visibility->strip_shift;
             strip << visibility->strip_shift < triangle.bottom; strip++)
            ARRAY_PUSH(visibility->bins.items[strip], triangle);
    }
}

static void draw_strip(void *context, size_t strip) {
    const Visibility *visibility = context;
    Bin *bin = &visibility->bins.items[strip];
    int top = (int)strip << visibility->strip_shift, bottom = top + (1 << visibility->strip_shift);
    bottom = bottom < visibility->rows ? bottom : visibility->rows;
    size_t pixels = (size_t)visibility->width * (size_t)(bottom - top);
    Float4 nearness[STRIP_PIXELS];
    Float4 endless = f4_splat(visibility->parallel ? -FLT_MAX : 0);
    for (size_t i = 0; i < (bin->count ? pixels : 0); i++)
        nearness[i] = endless;
    RasterRows rows = {.width = visibility->width,
                       .top = top,
                       .bottom = bottom,
                       .ids = visibility->ids.items + (size_t)top * (size_t)visibility->width,
                       .nearness = nearness,
                       .most_nearness =
                           visibility->parallel ? -visibility->near : 1 / visibility->near,
                       .parallel = visibility->parallel};
    memset(rows.ids, 0, pixels * sizeof *rows.ids);
    ARRAY_EACH (const RasterTriangle, triangle, *bin)
        raster_draw(&rows, triangle);
    bin->count = 0;
}

// No plane holds a view of all directions, so rays find what it shows.
typedef struct {
    Visibility *visibility;
    const RenderScene *scene;
    const View *view;
    const Band *band;
} Tracing;

static void trace_row(void *context, size_t row) {
    const Tracing *tracing = context;
    const Band *band = tracing->band;
    vec2s first = band_sample(band, 0);
    Float4 right = SAMPLE_X + (first.x - SAMPLE_X[0] + band->jitter.x);
    Float4 down = SAMPLE_Y + (first.y - SAMPLE_Y[0] + band->jitter.y);
    Int4 *ids = tracing->visibility->ids.items + row * (size_t)tracing->view->width;
    for (int x = 0; x < tracing->view->width; x++) {
        CameraRays camera = view_rays(tracing->view, (float)x + f4_clamp(right, 0.01f, 0.99f),
                                      (float)(band->top + (int)row) + f4_clamp(down, 0.01f, 0.99f));
        RayPacket rays = {camera.origin, camera.direction, lanes_where(camera.weight > 0)};
        Intersections nearest = {.distance = f4_splat(FLT_MAX)};
        Int4 instances = scene_intersect(tracing->scene, &rays, &nearest);
        ids[x] = (Int4){0};
        EACH_LANE (lane, rays.lanes & lanes_where(instances >= 0)) {
            const Instance *instance = &tracing->scene->instances.items[instances[lane]];
            ids[x][lane] =
                (int32_t)instance->first_id + (instance->analytic ? 0 : nearest.triangle[lane]);
        }
    }
}

void visibility_draw(Visibility *visibility, const RenderScene *scene, const View *view,
                     const Band *band) {
    visibility->width = view->width;
    visibility->rows = band->rows;
    visibility->near = view->near;
    visibility->parallel = view->projection == CAMERA_ORTHOGRAPHIC;
    for (visibility->strip_shift = 5; view->width << visibility->strip_shift > STRIP_PIXELS;)
        visibility->strip_shift--;
    size_t strips = (size_t)((band->rows - 1) >> visibility->strip_shift) + 1;
    while (visibility->bins.count < strips)
        ARRAY_PUSH(visibility->bins, (Bin){0});
    ARRAY_RESERVE(visibility->ids, (size_t)view->width * (size_t)band->rows);
    if (projection_surrounds(view->projection)) {
        parallel_for((size_t)band->rows, trace_row, &(Tracing){visibility, scene, view, band});
        return;
    }

    mat4s matrix = pixels_from_world(view, band);
    ARRAY_EACH (const Instance, instance, scene->instances) {
        Faces faces = visible_faces(instance, view);
        if (faces && is_in_view(visibility, instance, &matrix)) {
            project_vertices(visibility, instance, &matrix);
            bin_triangles(visibility, instance, faces);
        }
    }
    parallel_for(strips, draw_strip, visibility);
}

void visibility_free(Visibility *visibility) {
    ARRAY_EACH (Bin, bin, visibility->bins)
        free(bin->items);
    free(visibility->bins.items);
    free(visibility->vertices.items);
    free(visibility->ids.items);
}
