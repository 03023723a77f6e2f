// A material's description as lobes that can be sampled and evaluated, for one viewer.
#pragma once

#include "render/integrator/description.h"
#include "render/traced/color.h"
#include "render/traced/microfacet.h"

typedef enum {
    LOBE_DIFFUSE,
    LOBE_SPECULAR,
    LOBE_CLEARCOAT,
    LOBE_TRANSLUCENT, // diffuse, on the far side
    LOBE_THROUGH,     // straight on, or the boundary of a medium: the caller samples it
    LOBE_COUNT,
} LobeKind;

typedef struct {
    Float4 albedos[LOBE_COUNT];
    float chances[LOBE_COUNT]; // of being sampled; what they lack of 1 ends the path
    float alpha, clearcoat_alpha;
    vec3s normal, view;
} Lobes;

// `normal` is bent towards the viewer if it faces away.
void lobes_describe(Lobes *lobes, const Description *description, vec3s normal, vec3s view);
// After a diffuse bounce no highlight can be told apart, and a sharp one would only make fireflies.
void lobes_regularize(Lobes *lobes);
// Sets the chances. With a `survival` of FLT_MAX the path always goes on, and otherwise with the
// chance of that times the albedo: Russian roulette.
void lobes_weigh(Lobes *lobes, float survival);
// LOBE_COUNT if the path ends.
LobeKind lobes_choose(const Lobes *lobes, float u);

typedef struct {
    vec3s direction;
    Float4 weight; // the BSDF times the cosine, over the density; 0 if the sample is lost
    float pdf;     // 0 where lights are not sampled too
} BsdfSample;

BsdfSample lobes_sample(const Lobes *lobes, LobeKind kind, vec2s u);
// The BSDF times the cosine, weighted against lobes_sample() by the power heuristic. `light_pdf` is
// 0 for a lamp, which no ray can meet.
Float4 lobes_evaluate(const Lobes *lobes, vec3s direction, float light_pdf);

INLINE float power_heuristic(float own, float other) {
    float ratio = other / own;
    return 1 / (1 + ratio * ratio);
}

// A boundary between two media. `eta` is the index on the viewer's side over the other.
typedef struct {
    vec3s normal, view;
    float eta, alpha;
    bool thin; // a pane, through which rays keep their way
} Dielectric;

// Always finds a direction, so that no light is lost. Returns whether it is on the far side.
bool dielectric_sample(const Dielectric *dielectric, Float4 u, vec3s *direction);
// The transmitted lobe of a rough one, times the cosine.
float dielectric_transmittance(const Dielectric *dielectric, vec3s direction);
