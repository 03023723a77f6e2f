// Lucas and Kanade's method (1981), from coarse to fine.
#include "render/optical_flow.h"

#include <stdlib.h>

#include "base/memory.h"

enum { COARSEST_SIDE = 16, ROUNDS = 2, WINDOW_RADIUS = 3 };

// Where the picture has less contrast than this share of its mean, the coarser estimate stands.
#define DAMPING 0.02f

// The normal equations for one texel's offset: xx, xy and yy of the matrix, and the right side.
typedef struct {
    float terms[5];
} Equations;

static int wrapped(int x, int y, int side) {
    return (y & (side - 1)) * side + (x & (side - 1));
}

static vec4s *halved(const vec4s *picture, int side) {
    static const float weights[4] = {0.125f, 0.375f, 0.375f, 0.125f};
    int half = side / 2;
    vec4s *small = mem_alloc((size_t)half * (size_t)half, sizeof *small);
    for (int i = 0; i < half * half; i++)
        for (int tap = 0; tap < 16; tap++) {
            int from = wrapped(i % half * 2 + tap % 4 - 1, i / half * 2 + tap / 4 - 1, side);
            small[i] =
                glms_vec4_muladds(picture[from], weights[tap % 4] * weights[tap / 4], small[i]);
        }
    return small;
}

static vec4s bilinear(const vec4s *picture, float x, float y, int side) {
    float left = floorf(x), top = floorf(y);
    vec4s rows[2];
    for (int i = 0; i < 2; i++)
        rows[i] = glms_vec4_lerp(picture[wrapped((int)left, (int)top + i, side)],
                                 picture[wrapped((int)left + 1, (int)top + i, side)], x - left);
    return glms_vec4_lerp(rows[0], rows[1], y - top);
}

static Equations equations_at(const vec4s *before, const vec4s *after, vec2s offset, int x, int y,
                              int side) {
    vec4s dx = glms_vec4_sub(before[wrapped(x + 1, y, side)], before[wrapped(x - 1, y, side)]);
    vec4s dy = glms_vec4_sub(before[wrapped(x, y + 1, side)], before[wrapped(x, y - 1, side)]);
    vec4s change = glms_vec4_sub(bilinear(after, (float)x + offset.x, (float)y + offset.y, side),
                                 before[wrapped(x, y, side)]);
    float xx = glms_vec4_dot(dx, dx) / 4, xy = glms_vec4_dot(dx, dy) / 4;
    float yy = glms_vec4_dot(dy, dy) / 4;
    return (Equations){{xx, xy, yy, xx * offset.x + xy * offset.y - glms_vec4_dot(dx, change) / 2,
                        xy * offset.x + yy * offset.y - glms_vec4_dot(dy, change) / 2}};
}

// Averages along the rows under a tent, and transposes, so that twice makes a window.
static void average_rows(const Equations *from, Equations *to, int side) {
    const float total = (WINDOW_RADIUS + 1) * (WINDOW_RADIUS + 1);
    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++) {
            Equations sum = {0};
            for (int tap = -WINDOW_RADIUS; tap <= WINDOW_RADIUS; tap++) {
                const Equations *near = &from[wrapped(x + tap, y, side)];
                float weight = (float)(WINDOW_RADIUS + 1 - abs(tap)) / total;
                for (size_t i = 0; i < COUNT_OF(sum.terms); i++)
                    sum.terms[i] += weight * near->terms[i];
            }
            to[x * side + y] = sum;
        }
}

static void refine(const vec4s *before, const vec4s *after, vec2s *flow, int side) {
    int count = side * side;
    Equations *all = mem_alloc(2 * (size_t)count, sizeof *all);
    double contrast = 0;
    for (int i = 0; i < count; i++) {
        all[i] = equations_at(before, after, flow[i], i % side, i / side, side);
        contrast += all[i].terms[0] + all[i].terms[2];
    }
    average_rows(all, all + count, side);
    average_rows(all + count, all, side);
    float damping = DAMPING * (float)(contrast / count) + 1e-8f;
    for (int i = 0; i < count; i++) {
        const float *t = all[i].terms;
        float xx = t[0] + damping, yy = t[2] + damping, determinant = xx * yy - t[1] * t[1];
        float x = t[3] + damping * flow[i].x, y = t[4] + damping * flow[i].y;
        flow[i] = (vec2s){{(yy * x - t[1] * y) / determinant, (xx * y - t[1] * x) / determinant}};
    }
    free(all);
}

// The flow between the two at half their size, brought up to this one.
static void start_from_coarser(const vec4s *before, const vec4s *after, vec2s *flow, int side) {
    int half = side / 2;
    vec4s *small_before = halved(before, side), *small_after = halved(after, side);
    vec2s *coarse = optical_flow(small_before, small_after, half);
    for (int i = 0; i < side * side; i++)
        for (int tap = 0; tap < 4; tap++) {
            int from = wrapped((i % side + 2 * (tap % 2) - 1) >> 1,
                               (i / side + tap / 2 * 2 - 1) >> 1, half);
            flow[i] = glms_vec2_muladds(coarse[from], 0.5f, flow[i]);
        }
    free(coarse);
    free(small_before);
    free(small_after);
}

vec2s *optical_flow(const vec4s *before, const vec4s *after, int side) {
    vec2s *flow = mem_alloc((size_t)side * (size_t)side, sizeof *flow);
    if (side > COARSEST_SIDE)
        start_from_coarser(before, after, flow, side);
    for (int round = 0; round < ROUNDS; round++)
        refine(before, after, flow, side);
    return flow;
}
