#include "render/traced/lobes.h"

#include "render/integrator/fresnel.h"

static const float LEAST_COSINE = 0.01f;
static const float REGULARIZED_ALPHA = 0.12f;
static const float FAINT_ALBEDO = 0.15f;

void lobes_describe(Lobes *lobes, const Description *description, vec3s normal, vec3s view) {
    float nv = v3_dot(normal, view);
    lobes->normal =
        nv < LEAST_COSINE ? v3_normalize(v3_madd(normal, view, LEAST_COSINE - nv)) : normal;
    lobes->view = view;
    Float4 *albedos = lobes->albedos;
    albedos[LOBE_DIFFUSE] = rgb_with(description->diffuse, 0);
    albedos[LOBE_SPECULAR] = rgb_with(description->specular, 0);
    albedos[LOBE_CLEARCOAT] = rgb_with(f4_splat(description_clearcoat(description)), 0);
    albedos[LOBE_TRANSLUCENT] = rgb_with(description->diffuse_transmission, 0);
    albedos[LOBE_THROUGH] =
        rgb_with(description->transmission * description_transparency(description), 0);
    lobes->alpha = description_roughness(description) * description_roughness(description);
    float coat = description_clearcoat_roughness(description);
    lobes->clearcoat_alpha = coat * coat;
}

void lobes_regularize(Lobes *lobes) {
    for (LobeKind kind = LOBE_SPECULAR; kind <= LOBE_CLEARCOAT; kind++) {
        if (rgb_largest(lobes->albedos[kind]) < FAINT_ALBEDO) {
            lobes->albedos[LOBE_DIFFUSE] += lobes->albedos[kind];
            lobes->albedos[kind] = f4_splat(0);
        }
    }
    // A perfect mirror stays one, since photons carry the lamps' light across it.
    if (lobes->alpha > 0)
        lobes->alpha = maxf(lobes->alpha, REGULARIZED_ALPHA);
    lobes->clearcoat_alpha = maxf(lobes->clearcoat_alpha, REGULARIZED_ALPHA);
}

void lobes_weigh(Lobes *lobes, float survival) {
    float total = 0;
    for (LobeKind kind = 0; kind < LOBE_COUNT; kind++)
        total += lobes->chances[kind] = rgb_largest(lobes->albedos[kind]);
    float scale = minf(1 / maxf(total, 1e-20f), survival);
    for (LobeKind kind = 0; kind < LOBE_COUNT; kind++)
        lobes->chances[kind] *= scale;
}

LobeKind lobes_choose(const Lobes *lobes, float u) {
    LobeKind kind = 0;
    while (kind < LOBE_COUNT && (u -= lobes->chances[kind]) >= 0)
        kind++;
    return kind;
}

static float alpha_of(const Lobes *lobes, LobeKind kind) {
    return kind == LOBE_SPECULAR ? lobes->alpha : lobes->clearcoat_alpha;
}

BsdfSample lobes_sample(const Lobes *lobes, LobeKind kind, vec2s u) {
    float chance = lobes->chances[kind], alpha = alpha_of(lobes, kind);
    Float4 weight = lobes->albedos[kind] / chance;
    vec3s normal = lobes->normal, incoming = v3_scale(lobes->view, -1);
    if (kind == LOBE_DIFFUSE)
        return (BsdfSample){cosine_direction(normal, u), weight,
                            chance * sqrtf(1 - u.x) * GLM_1_PIf};
    if (kind == LOBE_TRANSLUCENT)
        return (BsdfSample){cosine_direction(v3_scale(normal, -1), u), weight, 0};
    if (alpha < SMALLEST_ALPHA)
        return (BsdfSample){mirrored_in(incoming, normal), weight, 0};
    vec3s facet = ggx_visible_normal(normal, lobes->view, alpha, u);
    vec3s direction = mirrored_in(incoming, facet);
    float nv = v3_dot(normal, lobes->view), nl = maxf(v3_dot(normal, direction), 0);
    return (BsdfSample){direction, weight * (ggx_shadowing(nv, nl, alpha) / ggx_albedo(nv, alpha)),
                        chance * ggx_reflection_pdf(v3_dot(normal, facet), nv, alpha)};
}

INLINE float share_of_light(float light_pdf, float bsdf_pdf) {
    return light_pdf > 0 ? power_heuristic(light_pdf, bsdf_pdf) : 1;
}

Float4 lobes_evaluate(const Lobes *lobes, vec3s direction, float light_pdf) {
    float nl = v3_dot(lobes->normal, direction), lambert = nl * GLM_1_PIf;
    if (nl <= 0)
        return lobes->albedos[LOBE_TRANSLUCENT] * (light_pdf > 0 ? 0 : -lambert);
    Float4 sum = lobes->albedos[LOBE_DIFFUSE] *
                 (lambert * share_of_light(light_pdf, lobes->chances[LOBE_DIFFUSE] * lambert));
    for (LobeKind kind = LOBE_SPECULAR; kind <= LOBE_CLEARCOAT; kind++) {
        float alpha = alpha_of(lobes, kind);
        if (lobes->chances[kind] == 0 || alpha < SMALLEST_ALPHA)
            continue;
        float nv = v3_dot(lobes->normal, lobes->view);
        float nh = v3_dot(lobes->normal, v3_normalize(v3_add(lobes->view, direction)));
        float pdf = ggx_reflection_pdf(nh, nv, alpha);
        sum += lobes->albedos[kind] * (pdf * ggx_shadowing(nv, nl, alpha) / ggx_albedo(nv, alpha) *
                                       share_of_light(light_pdf, lobes->chances[kind] * pdf));
    }
    return sum;
}

static float reflectance_of(const Dielectric *dielectric, float cosine) {
    float once = fresnel_reflectance(f4_splat(cosine), f4_splat(dielectric->eta))[0];
    return dielectric->thin ? 2 * once / (1 + once) : once;
}

// Walter et al., "Microfacet Models for Refraction through Rough Surfaces" (2007). A ray that a
// facet sends to the wrong side is folded back, which stands for its further bounces.
bool dielectric_sample(const Dielectric *dielectric, Float4 u, vec3s *direction) {
    vec3s normal = dielectric->normal, incoming = v3_scale(dielectric->view, -1), facet = normal;
    bool rough = dielectric->alpha >= SMALLEST_ALPHA;
    if (rough)
        facet = ggx_visible_normal(normal, dielectric->view, dielectric->alpha, first_pair(u));
    float cosine = clampf(v3_dot(dielectric->view, facet), 1e-4f, 1), eta = dielectric->eta;
    if (u[2] < reflectance_of(dielectric, cosine)) {
        *direction = folded_to(mirrored_in(incoming, facet), normal);
        return false;
    }
    if (dielectric->thin) {
        // Each of its faces bends the ray by the facet's tilt times the index less 1.
        vec3s bend = v3_scale(v3_sub(normal, facet), GLM_SQRT2f * (1 / eta - 1));
        *direction = v3_normalize(v3_add(incoming, bend));
    } else {
        float refracted = refracted_cosine(f4_splat(cosine), f4_splat(eta))[0];
        *direction =
            v3_normalize(v3_madd(v3_scale(incoming, eta), facet, eta * cosine - refracted));
    }
    *direction = folded_to(*direction, v3_scale(normal, -1));
    return true;
}

float dielectric_transmittance(const Dielectric *dielectric, vec3s direction) {
    vec3s normal = dielectric->normal, view = dielectric->view;
    float nv = v3_dot(normal, view), nl = -v3_dot(normal, direction), eta = dielectric->eta;
    float alpha = dielectric->alpha;
    if (nl <= 0 || nv <= 0)
        return 0;
    if (dielectric->thin) { // the lobe is that of a reflection, seen from behind
        alpha = clampf(alpha * (1 / eta - 1) / GLM_SQRT2f, SMALLEST_ALPHA, 1);
        float nh = v3_dot(normal, v3_normalize(v3_add(view, mirrored_in(direction, normal))));
        return (1 - reflectance_of(dielectric, nv)) * ggx_reflection_pdf(nh, nv, alpha);
    }
    vec3s facet = v3_normalize(v3_madd(direction, view, eta));
    facet = v3_scale(facet, copysignf(1, v3_dot(facet, normal)));
    float vh = v3_dot(view, facet), lh = -v3_dot(direction, facet), spread = eta * vh - lh;
    if (vh <= 0 || lh <= 0)
        return 0;
    float visible = 4 * vh * ggx_reflection_pdf(v3_dot(normal, facet), nv, alpha);
    return (1 - reflectance_of(dielectric, vh)) * visible * lh / maxf(spread * spread, 1e-6f);
}
