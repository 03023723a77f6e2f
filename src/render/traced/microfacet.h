// The GGX distribution with Smith's height-correlated masking. `alpha` is the square of the
// roughness, and `view` is on the normal's side.
#pragma once

#include "render/traced/warp.h"

// Below this a lobe is a perfect mirror.
#define SMALLEST_ALPHA 1e-3f

// Fills the table behind ggx_albedo(). Call it before any thread needs that.
void ggx_prepare(void);
// The share of the light that leaves after one bounce. Dividing by it puts back what would have
// left after several (Turquin, 2019), so that a white lobe is white at every roughness.
float ggx_albedo(float nv, float alpha);

INLINE float ggx_distribution(float nh, float alpha) {
    float a2 = alpha * alpha, d = maxf(1 - nh * nh, 0) + nh * nh * a2;
    return a2 / (GLM_PIf * d * d);
}

INLINE float ggx_root(float cosine, float alpha) {
    return sqrtf(cosine * cosine * (1 - alpha * alpha) + alpha * alpha);
}

// The density of reflections about the visible normals, for each unit of solid angle.
INLINE float ggx_reflection_pdf(float nh, float nv, float alpha) {
    return ggx_distribution(nh, alpha) / (2 * (nv + ggx_root(nv, alpha)));
}

// Of the facets that the viewer sees, the share that the light reaches too.
INLINE float ggx_shadowing(float nv, float nl, float alpha) {
    float root = ggx_root(nv, alpha);
    return nl * (nv + root) / (nl * root + nv * ggx_root(nl, alpha));
}

// A facet that the viewer sees (Heitz, 2018), by the spherical caps of Dupuy and Benyoub (2023).
INLINE vec3s ggx_visible_normal(vec3s normal, vec3s view, float alpha, vec2s u) {
    Frame frame = frame_around(normal);
    vec3s local = frame_to_local(&frame, view);
    vec3s stretched = v3_normalize(v3(local.x * alpha, local.y * alpha, local.z));
    float z = (1 - u.x) * (1 + stretched.z) - stretched.z, sine = sqrtf(maxf(1 - z * z, 0));
    vec2s around = circle_point(u.y);
    vec3s facet = v3((around.x * sine + stretched.x) * alpha,
                     (around.y * sine + stretched.y) * alpha, z + stretched.z + 1e-7f);
    return frame_to_world(&frame, v3_normalize(facet));
}
