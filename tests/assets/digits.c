// A stroke font of ten digits, from straight lines and elliptical arcs.
#include "assets/paint.h"

enum { MAX_STROKES = 4, ARC_SEGMENTS = 20 };

// A line from `a` to `b`; or, if the angles differ, an arc about `a` with the radii `b`.
typedef struct {
    float a[2], b[2];
    float from, to; // degrees
} Stroke;

#define LINE(x0, y0, x1, y1)                                                                       \
    { {x0, y0}, {x1, y1}, 0, 0 }
#define ARC(x, y, rx, ry, from, to)                                                                \
    { {x, y}, {rx, ry}, from, to }

static const struct {
    int count;
    Stroke strokes[MAX_STROKES];
} digits[10] = {
    {1, {ARC(0, 0, 0.29f, 0.5f, 0, 360)}},
    {2, {LINE(0.08f, -0.5f, 0.08f, 0.5f), LINE(0.08f, 0.5f, -0.16f, 0.32f)}},
    {3,
     {ARC(0, 0.24f, 0.27f, 0.26f, -35, 165), LINE(0.221f, 0.091f, -0.27f, -0.5f),
      LINE(-0.27f, -0.5f, 0.29f, -0.5f)}},
    {2, {ARC(-0.02f, 0.27f, 0.26f, 0.23f, -90, 155), ARC(-0.02f, -0.23f, 0.3f, 0.27f, -155, 90)}},
    {3,
     {LINE(0.16f, -0.5f, 0.16f, 0.5f), LINE(0.16f, 0.5f, -0.31f, -0.22f),
      LINE(-0.31f, -0.22f, 0.31f, -0.22f)}},
    {3,
     {LINE(0.24f, 0.5f, -0.18f, 0.5f), LINE(-0.18f, 0.5f, -0.229f, 0.053f),
      ARC(-0.03f, -0.185f, 0.31f, 0.315f, -145, 130)}},
    {2, {ARC(0, -0.21f, 0.29f, 0.29f, 0, 360), LINE(-0.251f, -0.065f, 0.1f, 0.5f)}},
    {2, {LINE(-0.28f, 0.5f, 0.28f, 0.5f), LINE(0.28f, 0.5f, -0.1f, -0.5f)}},
    {2, {ARC(0, 0.275f, 0.24f, 0.225f, 0, 360), ARC(0, -0.225f, 0.29f, 0.275f, 0, 360)}},
    {2, {ARC(0, 0.21f, 0.29f, 0.29f, 0, 360), LINE(0.251f, 0.065f, -0.1f, -0.5f)}},
};

static float segment_distance(vec2s point, vec2s a, vec2s b) {
    vec2s along = glms_vec2_sub(b, a), offset = glms_vec2_sub(point, a);
    float t = clampf(glms_vec2_dot(offset, along) / glms_vec2_norm2(along), 0, 1);
    return glms_vec2_distance(offset, glms_vec2_scale(along, t));
}

static vec2s arc_point(const Stroke *arc, int step) {
    float angle = glm_rad(glm_lerp(arc->from, arc->to, (float)step / ARC_SEGMENTS));
    return xy(arc->a[0] + arc->b[0] * cosf(angle), arc->a[1] + arc->b[1] * sinf(angle));
}

static float stroke_distance(const Stroke *stroke, vec2s point) {
    if (stroke->from == stroke->to)
        return segment_distance(point, xy(stroke->a[0], stroke->a[1]),
                                xy(stroke->b[0], stroke->b[1]));
    float distance = INFINITY;
    for (int step = 0; step < ARC_SEGMENTS; step++)
        distance = minf(distance, segment_distance(point, arc_point(stroke, step),
                                                   arc_point(stroke, step + 1)));
    return distance;
}

float digit_distance(int digit, vec2s point) {
    float distance = INFINITY;
    for (int i = 0; glms_vec2_norm(point) < 1 && i < digits[digit].count; i++)
        distance = minf(distance, stroke_distance(&digits[digit].strokes[i], point));
    return distance;
}
