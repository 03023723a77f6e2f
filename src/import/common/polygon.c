// Ear clipping. A cut changes only whether its two neighbours are ears, so only they are tried
// again, and the time is quadratic at worst.
#include "import/common/polygon.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "import/model/affine.h"

// A face that touches itself may need a few searches of its whole contour. One that crosses itself
// would need one for each cut.
enum { MAX_SEARCHES = 8 };

typedef struct Corner {
    double x, y; // in a view from which the face runs counter-clockwise
    uint32_t vertex;
    struct Corner *before, *after; // NULL once it is cut off
    size_t ticket;                 // its latest place in the queue
} Corner;

typedef struct {
    Corner *corners; // sorted by x
    size_t count, left;
    Corner *any;  // one of those that are left
    double slack; // how far rounding may have moved a corner off a straight line
    ARRAY(Corner *) queue;
    size_t served;
    uint32_t *triangles; // where the next one goes
} Contour;

// Twice the signed area.
static double turn(const Corner *a, const Corner *b, const Corner *c) {
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

static bool coincide(const Corner *a, const Corner *b) {
    return a->x == b->x && a->y == b->y;
}

// A corner on the cut blocks it too, so that every corner stays joined to the next face.
static bool is_ear(const Contour *contour, const Corner *b) {
    const Corner *a = b->before, *c = b->after, *first = contour->corners;
    double margin = contour->slack * (fabs(c->x - a->x) + fabs(c->y - a->y));
    if (turn(a, b, c) <= margin)
        return false;
    double low = fmin(b->x, fmin(a->x, c->x)) - contour->slack;
    double high = fmax(b->x, fmax(a->x, c->x)) + contour->slack;
    const Corner *other = b;
    while (other > first && other[-1].x >= low)
        other--;
    for (; other < first + contour->count && other->x <= high; other++)
        if (other->after && turn(c, a, other) >= -margin && turn(a, b, other) >= 0 &&
            turn(b, c, other) >= 0 && !coincide(other, a) && !coincide(other, b) &&
            !coincide(other, c))
            return false;
    return true;
}

// A repeated corner, or the tip of a spike with no width.
static bool is_idle(const Corner *corner) {
    return coincide(corner, corner->before) || coincide(corner, corner->after) ||
           coincide(corner->before, corner->after);
}

static void enqueue(Contour *contour, Corner *corner) {
    corner->ticket = contour->queue.count;
    ARRAY_PUSH(contour->queue, corner);
}

static void enqueue_all(Contour *contour) {
    Corner *corner = contour->any;
    for (size_t i = 0; i < contour->left; i++, corner = corner->after)
        enqueue(contour, corner);
}

// Neighbours go to the back of the queue, which makes rings of small triangles and no long fans.
// Those that the cut leaves idle go at once, since they hide which way the contour turns.
static void cut(Contour *contour, Corner *corner) {
    while (corner && contour->left > 2) {
        Corner *before = corner->before, *after = corner->after;
        *contour->triangles++ = before->vertex;
        *contour->triangles++ = corner->vertex;
        *contour->triangles++ = after->vertex;
        before->after = contour->any = after;
        after->before = before;
        corner->before = corner->after = NULL;
        contour->left--;
        enqueue(contour, before);
        enqueue(contour, after);
        corner = is_idle(before) ? before : is_idle(after) ? after : NULL;
    }
}

static void cut_queued_ears(Contour *contour) {
    for (; contour->left > 2 && contour->served < contour->queue.count; contour->served++) {
        Corner *corner = contour->queue.items[contour->served];
        if (corner->after && corner->ticket == contour->served && is_ear(contour, corner))
            cut(contour, corner);
    }
}

// Where there is no ear, this cut does the least harm.
static Corner *flattest(const Contour *contour) {
    Corner *best = contour->any, *corner = best;
    double least = INFINITY;
    for (size_t i = 0; i < contour->left; i++, corner = corner->after) {
        double area = fabs(turn(corner->before, corner, corner->after));
        if (area < least) {
            least = area;
            best = corner;
        }
    }
    return best;
}

static void cut_all(Contour *contour) {
    for (Corner *corner = contour->corners; corner < contour->corners + contour->count; corner++)
        if (corner->after && is_idle(corner))
            cut(contour, corner);
    for (size_t round = 0; contour->left > 2; round++) {
        if (round < MAX_SEARCHES)
            enqueue_all(contour);
        else
            cut(contour, flattest(contour));
        cut_queued_ears(contour);
        contour->slack = 0; // slivers are now all that is left to take
    }
}

// Ties go by the place in the face, so that the result does not depend on the C library.
static int compare_corners(const void *first, const void *second) {
    const Corner *a = first, *b = second;
    if (a->x != b->x)
        return a->x < b->x ? -1 : 1;
    return (a->ticket > b->ticket) - (a->ticket < b->ticket);
}

// Looks along the axis nearest to the normal, which rounds nothing.
static Contour contour_of(const vec3s *positions, const uint32_t *vertices, size_t count,
                          Double3 normal) {
    const double along[3] = {normal.x, normal.y, normal.z};
    size_t axis = fabs(along[1]) > fabs(along[0]);
    axis = fabs(along[2]) > fabs(along[axis]) ? 2 : axis;
    Contour contour = {.corners = mem_alloc(count, sizeof(Corner)), .count = count, .left = count};
    for (size_t i = 0; i < count; i++) {
        vec3s at = positions[vertices[i]];
        double x = at.raw[(axis + 1) % 3], y = at.raw[(axis + 2) % 3];
        contour.corners[i] = (Corner){x, along[axis] < 0 ? -y : y, vertices[i], .ticket = i};
        contour.slack = fmax(contour.slack, 2 * FLT_EPSILON * fmax(fabs(x), fabs(y)));
    }
    qsort(contour.corners, count, sizeof(Corner), compare_corners);
    size_t *sorted = mem_alloc(count, sizeof *sorted);
    for (size_t i = 0; i < count; i++)
        sorted[contour.corners[i].ticket] = i;
    for (size_t i = 0; i < count; i++) {
        contour.corners[sorted[i]].before = &contour.corners[sorted[(i + count - 1) % count]];
        contour.corners[sorted[i]].after = &contour.corners[sorted[(i + 1) % count]];
    }
    contour.any = &contour.corners[sorted[1]];
    free(sorted);
    return contour;
}

// The normal of triangle `index` in the fan around the first corner, times twice its area.
static Double3 fan_area(const vec3s *positions, const uint32_t *corners, size_t index) {
    Double3 hub = d3(positions[corners[0]]);
    return d3_cross(d3_sub(d3(positions[corners[index + 1]]), hub),
                    d3_sub(d3(positions[corners[index + 2]]), hub));
}

// Nearly all faces are triangles, or quads that split into two halves of a like size.
static bool fan_will_do(const vec3s *positions, const uint32_t *corners, size_t count,
                        Double3 normal) {
    double whole = d3_dot(normal, normal);
    if (count == 3 || whole == 0 || !isfinite(whole))
        return true;
    return count == 4 && fabs(d3_dot(fan_area(positions, corners, 0), normal) / whole - 0.5) < 0.49;
}

void polygon_triangulate(const vec3s *positions, const uint32_t *corners, size_t count,
                         uint32_t *triangles) {
    Double3 normal = {0};
    for (size_t i = 0; count > 3 && i + 2 < count; i++)
        normal = d3_step(normal, fan_area(positions, corners, i), 1);
    if (fan_will_do(positions, corners, count, normal)) {
        for (size_t i = 0; i + 2 < count; i++)
            memcpy(triangles + 3 * i, (uint32_t[]){corners[0], corners[i + 1], corners[i + 2]},
                   3 * sizeof *triangles);
        return;
    }
    Contour contour = contour_of(positions, corners, count, normal);
    contour.triangles = triangles;
    cut_all(&contour);
    free(contour.queue.items);
    free(contour.corners);
}
