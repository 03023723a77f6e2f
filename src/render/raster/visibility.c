#include "render/raster/visibility.h"

#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"

// A strip's depths stay in the cache, and on the stack. Even the widest picture has two rows in
// one.
enum { STRIP_PIXELS = 1 << 15 };

// Takes a point to (x·z, y·z, z, z), with x and y in pixels from the band's top left.
static mat4s pixels_from_world(const View *view, const Band *band) {
    float focal = (float)view->height / (2 * view->tan_half_fov);
    vec2s shift = glms_vec2_add(band->jitter, band_sample(band, 0));
    float middle_x = (float)view->width / 2 + SAMPLE_X[0] - shift.x;
    float middle_y = (float)view->height / 2 - (float)band->top + SAMPLE_Y[0] - shift.y;
    return projective_matrix(v3_madd(v3_scale(view->right, focal), view->forward, middle_x),
                             v3_madd(v3_scale(view->up, -focal), view->forward, middle_y),
                             view->forward, 0, view->forward, 0, view->eye);
}

static Faces visible_faces(const Instance *instance, const View *view) {
    bool inside = bounds_contain(instance->bounds, view->eye);
    if (instance->traits.distorts || (instance->drawable->role == ROLE_CAVITY && !inside))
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
        visibility->vertices.items[i] =
            (SeenVertex){corner, corner.x / corner.z, corner.y / corner.z};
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
    if (minf(a->corner.z, minf(b->corner.z, c->corner.z)) >= visibility->near)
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
        double orientation = raster_orientation(triangle.corners);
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
    memset(nearness, 0, bin->count ? pixels * sizeof *nearness : 0);
    RasterRows rows = {.width = visibility->width,
                       .top = top,
                       .bottom = bottom,
                       .ids = visibility->ids.items + (size_t)top * (size_t)visibility->width,
                       .nearness = nearness,
                       .most_nearness = 1 / visibility->near};
    memset(rows.ids, 0, pixels * sizeof *rows.ids);
    ARRAY_EACH (const RasterTriangle, triangle, *bin)
        raster_draw(&rows, triangle);
    bin->count = 0;
}

void visibility_draw(Visibility *visibility, const RenderScene *scene, const View *view,
                     const Band *band) {
    visibility->width = view->width;
    visibility->rows = band->rows;
    visibility->near = view->near;
    for (visibility->strip_shift = 5; view->width << visibility->strip_shift > STRIP_PIXELS;)
        visibility->strip_shift--;
    size_t strips = (size_t)((band->rows - 1) >> visibility->strip_shift) + 1;
    while (visibility->bins.count < strips)
        ARRAY_PUSH(visibility->bins, (Bin){0});
    ARRAY_RESERVE(visibility->ids, (size_t)view->width * (size_t)band->rows);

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
