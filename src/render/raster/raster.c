#include "render/raster/raster.h"

const Float4 SAMPLE_X = {0.375f, 0.625f, 0.875f, 0.125f};
const Float4 SAMPLE_Y = {0.125f, 0.875f, 0.375f, 0.625f};

enum { NARROW = 6 }; // pixels; in a wider box it pays to find where each row enters the triangle

// The function across·x + down·y + constant over the picture.
typedef struct {
    double across, down, constant;
    Float4 offsets; // what each sample adds to the value at its pixel's corner
} Plane;

// Zero along the edge. The products are exact, so the neighbour's plane is exactly its negative.
static Plane edge_plane(vec3s a, vec3s b) {
    return (Plane){.across = (double)a.y * b.z - (double)a.z * b.y,
                   .down = (double)a.z * b.x - (double)a.x * b.z,
                   .constant = (double)a.x * b.y - (double)a.y * b.x};
}

static double plane_at(const Plane *plane, vec3s corner) {
    return plane->across * corner.x + plane->down * corner.y + plane->constant * corner.z;
}

static vec3s homogeneous(vec3s corner, bool parallel) {
    return parallel ? v3(corner.x, corner.y, 1) : corner;
}

double raster_orientation(const vec3s corners[3], bool parallel) {
    Plane opposite =
        edge_plane(homogeneous(corners[1], parallel), homogeneous(corners[2], parallel));
    return plane_at(&opposite, homogeneous(corners[0], parallel));
}

static Plane scaled(Plane plane, double scale) {
    Plane result = {plane.across * scale, plane.down * scale, plane.constant * scale, {0}};
    result.offsets = (float)result.across * SAMPLE_X + (float)result.down * SAMPLE_Y;
    return result;
}

static Float4 samples_of(const Plane *plane, double row_value, int x) {
    return (float)(plane->across * x + row_value) + plane->offsets;
}

// A stretch of a row, in pixels.
typedef struct {
    int left, right;
} Span;

// The part of the span where the edge's plane, with `value` at the row's start, is above zero
// somewhere in a pixel (for a `margin` of 1) or throughout it (for -1).
static Span narrowed(Span span, const Plane *edge, double value, int margin) {
    value += margin * edge->down > 0 ? edge->down : 0;
    if (edge->across == 0)
        return value < 0 ? (Span){span.left, span.left} : span;
    double crossing = -value / edge->across + (edge->across > 0 ? -margin : margin);
    int pixel = crossing < span.left    ? span.left
                : crossing > span.right ? span.right
                                        : (int)crossing;
    return edge->across > 0 ? (Span){pixel, span.right} : (Span){span.left, pixel};
}

INLINE void draw_span(const RasterRows *rows, uint32_t id, const Plane planes[4],
                      const double values[4], int y, Span span, bool inside) {
    size_t first = (size_t)(y - rows->top) * (size_t)rows->width;
    Int4 *restrict ids = rows->ids + first;
    Float4 *restrict nearness = rows->nearness + first, most = f4_splat(rows->most_nearness);
    // What is kept is a few roundings farther off, so that the later of two coplanar faces wins.
    const float slack = 2e-6f, recede = rows->parallel ? 1 + slack : 1 - slack;
    for (int x = span.left; x < span.right; x++) {
        Float4 near = samples_of(&planes[3], values[3], x);
        Int4 wins = (near > nearness[x]) & (near <= most);
        if (!inside)
            wins &= f4_min(samples_of(&planes[0], values[0], x),
                           f4_min(samples_of(&planes[1], values[1], x),
                                  samples_of(&planes[2], values[2], x))) >= 0;
        ids[x] = i4_select(wins, (Int4){0} + (int32_t)id, ids[x]);
        nearness[x] = f4_select(wins, near * recede, nearness[x]);
    }
}

static void draw_row(const RasterRows *rows, const RasterTriangle *triangle, const Plane planes[4],
                     int y) {
    double values[4];
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        values[i] = planes[i].down * y + planes[i].constant;
    Span touched = {triangle->left, triangle->right};
    for (int i = 0; i < 3 && touched.right - touched.left > NARROW; i++)
        touched = narrowed(touched, &planes[i], values[i], 1);
    if (touched.right - touched.left > 4 * NARROW) {
        Span covered = touched;
        for (int i = 0; i < 3; i++)
            covered = narrowed(covered, &planes[i], values[i], -1);
        draw_span(rows, triangle->id, planes, values, y, (Span){touched.left, covered.left}, false);
        draw_span(rows, triangle->id, planes, values, y, covered, true);
        touched.left = covered.right;
    }
    draw_span(rows, triangle->id, planes, values, y, touched, false);
}

void raster_draw(const RasterRows *rows, const RasterTriangle *triangle) {
    vec3s corners[3];
    double at[3]; // the nearness at each corner, times its w
    for (int i = 0; i < 3; i++) {
        corners[i] = homogeneous(triangle->corners[i], rows->parallel);
        at[i] = rows->parallel ? -triangle->corners[i].z : 1;
    }
    Plane a = edge_plane(corners[1], corners[2]), b = edge_plane(corners[2], corners[0]);
    Plane c = edge_plane(corners[0], corners[1]);
    double orientation = plane_at(&a, corners[0]), inward = orientation > 0 ? 1 : -1;
    Plane sum = {.across = at[0] * a.across + at[1] * b.across + at[2] * c.across,
                 .down = at[0] * a.down + at[1] * b.down + at[2] * c.down,
                 .constant = at[0] * a.constant + at[1] * b.constant + at[2] * c.constant};
    const Plane planes[4] = {scaled(a, inward), scaled(b, inward), scaled(c, inward),
                             scaled(sum, 1 / orientation)};
    int bottom = triangle->bottom < rows->bottom ? triangle->bottom : rows->bottom;
    for (int y = triangle->top > rows->top ? triangle->top : rows->top; y < bottom; y++)
        draw_row(rows, triangle, planes, y);
}
