#include "render/traced/microfacet.h"

enum { STEPS = 24, SAMPLES = 256 };

// By the roots of the cosine and of alpha, which spends the steps where it changes.
static float albedos[STEPS + 1][STEPS + 1];

static float integrate_albedo(float nv, float alpha) {
    vec3s normal = v3(0, 0, 1), view = v3(sqrtf(1 - nv * nv), 0, nv);
    float sum = 0;
    for (uint32_t i = 0; i < SAMPLES; i++) {
        vec2s u = {{((float)i + 0.5f) / SAMPLES, (float)(i * 2654435769U >> 8) * 0x1p-24f}};
        float nl = mirrored_in(v3_scale(view, -1), ggx_visible_normal(normal, view, alpha, u)).z;
        sum += nl > 0 ? ggx_shadowing(nv, nl, alpha) : 0;
    }
    return sum / SAMPLES;
}

static float squared_step(int step) {
    return maxf((float)(step * step) / (STEPS * STEPS), 1e-4f);
}

void ggx_prepare(void) {
    for (int i = 0; i <= STEPS && albedos[STEPS][STEPS] == 0; i++)
        for (int j = 0; j <= STEPS; j++)
            albedos[i][j] = integrate_albedo(squared_step(i), squared_step(j));
}

float ggx_albedo(float nv, float alpha) {
    float x = sqrtf(clampf(nv, 0, 0.9999f)) * STEPS, y = sqrtf(clampf(alpha, 0, 0.9999f)) * STEPS;
    int i = (int)x, j = (int)y;
    return glm_lerp(glm_lerp(albedos[i][j], albedos[i][j + 1], y - (float)j),
                    glm_lerp(albedos[i + 1][j], albedos[i + 1][j + 1], y - (float)j), x - (float)i);
}
