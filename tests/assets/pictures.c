// Three pictures to hang in frames, four wide by three high, each with a relief.
#include "assets/paint.h"
#include "base/hash.h"

static const float width = 4.0f / 3;

static float noise(float x, unsigned seed) {
    uint64_t key = (uint64_t)seed << 32 | (uint32_t)(x + 1000);
    return glm_lerp(hash_unit(key), hash_unit(key + 1), x - floorf(x)) - 0.5f;
}

// Reliefs sink to nothing at the edges, where the frame holds them.
static Paint framed(Paint paint, vec2s point) {
    float edge = minf(minf(point.x, width - point.x), minf(point.y, 1 - point.y));
    paint.height = clampf(paint.height, 0, 1) * ramp(0, 0.05f, edge);
    return paint;
}

// Lays `over` where `inside`, a distance, is positive. The relief climbs more gently than the
// colour.
static Paint lay(Paint under, Paint over, float inside) {
    return (Paint){mix(under.color, over.color, ramp(-0.002f, 0.002f, inside)),
                   glm_lerp(under.height, over.height, ramp(-0.006f, 0.022f, inside))};
}

static Paint lay_disc(Paint under, vec2s point, vec2s center, float radius, vec3s color) {
    float inside = radius - glms_vec2_distance(point, center);
    under.color = mix(under.color, color, 0.5f * expf(minf(inside, 0) * 9));
    return lay(under, (Paint){color, 0.16f + 0.08f * ramp(0, radius, inside)}, inside);
}

Paint paint_dunes(vec2s point) {
    static const unsigned sunny[] = {0xf5a973, 0xf29455, 0xe87a3c, 0xd65f2c, 0xb84524};
    static const unsigned shady[] = {0xd9827a, 0xb85c62, 0x8f3f52, 0x692b45, 0x451c36};
    vec3s sky = mix(hex(0xffd999), hex(0xf0867a), ramp(0.5f, 0.82f, point.y));
    Paint paint = {mix(sky, hex(0x6c4f96), ramp(0.7f, 1.12f, point.y)), 0};
    paint = lay_disc(paint, point, xy(0.9f, 0.66f), 0.125f, hex(0xfff5d6));
    for (int i = 0; i < 5; i++) {
        float near = (float)i, phase = point.x * (8.5f - 1.2f * near) + 2.3f * near;
        float crest =
            0.56f - 0.105f * near + (0.018f + 0.009f * near) * sinf(phase + 0.6f * sinf(phase));
        float below = crest - point.y;
        float shade = ramp(-0.12f, 0.12f, cosf(phase + 0.9f * sinf(below * 22) + 9 * below));
        vec3s sand = mix(hex(sunny[i]), hex(shady[i]), 0.75f * shade + 1.6f * below);
        paint = lay(paint, (Paint){sand, 0.32f + 0.16f * near - 0.3f * below}, below);
    }
    return framed(paint, point);
}

static float star(vec2s point) {
    vec2s cell = xy(floorf(point.x * 16), floorf(point.y * 16));
    uint64_t key = 3 * (uint64_t)(cell.x + 100 * cell.y + 1000);
    vec2s center =
        xy(cell.x + 0.15f + 0.7f * hash_unit(key), cell.y + 0.15f + 0.7f * hash_unit(key + 1));
    float radius = 0.085f * powf(hash_unit(key + 2), 2);
    return ramp(radius + 0.01f, 0, glms_vec2_distance(glms_vec2_scale(point, 16), center));
}

static Paint night(vec2s point, float shore) {
    static const unsigned rock[] = {0x5f86b8, 0x375a8f, 0x1b3260};
    Paint paint = {mix(hex(0x8fd0d8), hex(0x172463), ramp(0.3f, 1, point.y)), 0};
    paint.color = mix(paint.color, hex(0xffffff), star(point) * ramp(0.55f, 0.8f, point.y));
    paint = lay_disc(paint, point, xy(0.46f, 0.74f), 0.1f, hex(0xfffbe6));
    for (unsigned i = 0; i < 3; i++) {
        float near = (float)i, valley = ramp(0, 0.6f, fabsf(point.x - 0.48f));
        float jags = 0.15f * noise(point.x * 6, i) + 0.05f * noise(point.x * 17, i + 3) +
                     0.015f * noise(point.x * 53, i + 6);
        float ridge = shore + 0.15f - 0.085f * near + (0.15f - 0.02f * near) * valley +
                      jags * (1 - 0.25f * near);
        vec3s color = mix(hex(rock[i]), hex(0x8fc4d8), (ridge - point.y) * (2.4f - 0.7f * near));
        paint = lay(paint, (Paint){color, 0.45f + 0.25f * near}, ridge - point.y);
    }
    return paint;
}

Paint paint_moon(vec2s point) {
    const float shore = 0.36f;
    float depth = maxf(shore - point.y, 0),
          ripple = sinf(16 / (depth + 0.16f) + 2 * noise(point.x * 7, 9));
    Paint lake = night(xy(point.x + 0.07f * depth * ripple, shore + 1.45f * depth), shore);
    lake = (Paint){mix(lake.color, hex(0x12285a), 0.22f + 0.06f * ripple),
                   0.25f + 0.9f * depth + 0.1f * depth * ripple};
    return framed(lay(night(point, shore), lake, shore - point.y), point);
}

// A dahlia: petals a golden angle apart, the outer ones first.
Paint paint_bloom(vec2s point) {
    enum { PETALS = 110 };
    vec2s at = xy(point.x - width / 2, point.y - 0.5f);
    Paint paint = {mix(hex(0x2a7a72), hex(0x0c2f3a), ramp(0.2f, 0.85f, glms_vec2_norm(at))), 0};
    for (int i = PETALS; i > 0; i--) {
        float age = (float)i / PETALS, reach = 0.025f + 0.435f * powf(age, 0.72f);
        vec2s local = glms_vec2_rotate(at, 2.39996323f * (float)i);
        float t = local.x / reach,
              half = (0.012f + 0.17f * reach) * sinf(GLM_PIf * powf(clampf(t, 0, 1), 2.1f));
        float inside = minf(half - fabsf(local.y), minf(local.x, reach - local.x));
        paint.color =
            mix(paint.color, hex(0x3a0a24), 0.3f * ramp(-0.02f, 0, inside) * ramp(0.4f, 0.8f, t));
        vec3s tip = mix(hex(0xffd35c), mix(hex(0xff8f6b), hex(0xffc2cf), ramp(0.3f, 1, age)),
                        ramp(0, 0.3f, age));
        vec3s color = mix(hex(0xb3174a), tip, ramp(0.45f, 1, t) + 0.25f * ramp(0.012f, 0, inside));
        paint = lay(paint, (Paint){color, 0.95f - 0.72f * age + 0.1f * (t - 0.7f)}, inside);
    }
    return framed(paint, point);
}
