#include "render/paths.h"

#include "render/media.h"

// A ray that carries less than this is not followed. Glass reflects 4% head on, so a first
// reflection always is, and a reflection of a reflection only at grazing angles.
static const float FAINTEST = 0.012f;

static Sample *sample_of(Tile *tile, const Ray *ray) {
    return &tile->samples.items[ray->sample];
}

static vec4s *tally_of(Tile *tile, const Ray *ray) {
    return ray->aside ? &sample_of(tile, ray)->aside : &sample_of(tile, ray)->main;
}

static void gather(Tile *tile, const Ray *ray, vec3s light) {
    vec4s *tally = tally_of(tile, ray);
    tally->x += ray->weight.x * light.x;
    tally->y += ray->weight.y * light.y;
    tally->z += ray->weight.z * light.z;
}

static void escape(const World *world, Tile *tile, const Ray *ray) {
    const Surroundings *around = &world->surroundings;
    if (around->shaded || (around->lit && ray->reflected)) {
        ARRAY_PUSH(tile->hits, (Hit){.ray = *ray, .prop = NO_PROP});
        return;
    }
    gather(tile, ray, glms_vec3(around->plain));
    tally_of(tile, ray)->w += around->plain.w * (ray->weight.x + ray->weight.y + ray->weight.z) / 3;
}

// Beer and Lambert's law over the way to the hit, and the glow gathered on it.
static void traverse(Tile *tile, Hit *hit, const Medium *medium) {
    if (v3_largest(medium->absorption) + v3_largest(medium->glow) <= 0)
        return;
    vec3s kept, glow;
    for (int channel = 0; channel < 3; channel++) {
        float thickness = medium->absorption.raw[channel] * hit->crossing.distance;
        kept.raw[channel] = expf(-thickness);
        float mean_kept = thickness > 1e-3f ? (1 - kept.raw[channel]) / thickness : 1;
        glow.raw[channel] = medium->glow.raw[channel] * hit->crossing.distance * mean_kept;
    }
    gather(tile, &hit->ray, glow);
    hit->ray.weight = v3_mul(hit->ray.weight, kept);
}

static void cross_level(const World *world, Tile *tile, const Hit *hit);

// Finds what is next along a ray that has been set on its new way. With no prop and a distance
// below FLT_MAX, that is the level of a liquid.
static void look_ahead(const World *world, Hit *next) {
    next->crossing = (Crossing){.distance = FLT_MAX};
    next->prop = NO_PROP;
    next->crossing.distance = distance_to_level(world->stage, &next->ray);
    hit_find_nearest(world->stage, next);
}

static void travel(const World *world, Tile *tile, Hit *next) {
    bool meets = next->crossing.distance < FLT_MAX;
    if (meets)
        traverse(tile, next, medium_of(world->stage, &next->ray));
    if (meets && next->prop == NO_PROP)
        cross_level(world, tile, next);
    else
        path_arrive(world, tile, next);
}

static void follow(const World *world, Tile *tile, Hit *next) {
    // What is still caught in glass by then shows as the dark edges that real jars have too.
    if (next->ray.bounces >= world->bounces)
        return;
    look_ahead(world, next);
    travel(world, tile, next);
}

static Hit onward(const Hit *hit, const Spot *spot, vec3s direction, vec3s share) {
    Hit next = *hit;
    next.ray.origin = spot_departure(spot, hit, direction);
    next.ray.direction = direction;
    next.ray.weight = v3_mul(hit->ray.weight, share);
    next.ray.width += hit->ray.spread * hit->crossing.distance;
    next.ray.bounces++;
    return next;
}

// A smooth normal can send a ray to the wrong side of the flat triangle; this folds it back.
static vec3s keep_to_side(vec3s direction, vec3s side) {
    return v3_unit(v3_dot(direction, side) < 0 ? reflected_direction(direction, side) : direction);
}

static Hit reflection(const Hit *hit, const Spot *spot, vec3s share) {
    vec3s direction = reflected_direction(hit->ray.direction, spot->normal);
    Hit next = onward(hit, spot, keep_to_side(direction, spot->face), share);
    next.ray.turned = next.ray.reflected = true;
    next.ray.veil = NO_PROP;
    return next;
}

// Shares the ray between reflection and refraction. `passing` scales both, and `tint` the second.
static void split(const World *world, Tile *tile, const Hit *hit, Spot spot, float eta,
                  float passing, vec3s tint) {
    if (v3_dot(hit->ray.direction, spot.normal) >= 0)
        spot.normal = spot.face;
    float cosine = clampf(-v3_dot(hit->ray.direction, spot.normal), 1e-4f, 1);
    float reflectance = fresnel_reflectance(cosine, eta);
    // The stronger branch inherits what the other is too faint to carry, so no light is lost.
    float strength = v3_largest(hit->ray.weight) * passing;
    if (minf(reflectance, 1 - reflectance) * strength < FAINTEST)
        reflectance = reflectance > 0.5f;
    bool partial = reflectance < 1;
    if (reflectance > 0 && strength > FAINTEST / 4 && !(partial && hit->ray.main_only)) {
        Hit next = reflection(hit, &spot, v3_scale(v3(passing, passing, passing), reflectance));
        next.ray.aside |= partial;
        follow(world, tile, &next);
    }

    vec3s share = v3_scale(tint, passing * (1 - reflectance));
    if (v3_largest(v3_mul(hit->ray.weight, share)) <= FAINTEST / 4)
        return;
    vec3s direction = refracted_direction(hit->ray.direction, spot.normal, eta);
    Hit next = onward(hit, &spot, keep_to_side(direction, v3_scale(spot.face, -1)), share);
    next.ray.turned = true;
    next.ray.veil = hit->prop;
    if (hit->prop != NO_PROP)
        media_cross(&next.ray, hit->prop, hit->crossing.back);
    follow(world, tile, &next);
}

static void cross_level(const World *world, Tile *tile, const Hit *hit) {
    const Ray *ray = &hit->ray;
    float ior = world->stage->props.items[ray->media[ray->media_count - 1]].optics.medium.ior;
    bool rising = ray->direction.y > 0;
    vec3s normal = v3(0, rising ? -1 : 1, 0);
    Spot spot = {v3_step(ray->origin, ray->direction, hit->crossing.distance), normal, normal};
    split(world, tile, hit, spot, rising ? ior : 1 / ior, 1, v3(1, 1, 1));
}

// The index of refraction before the surface over the index behind it.
static float eta_at(const Stage *stage, const Hit *hit, const Spot *spot) {
    Ray outside = hit->ray;
    outside.origin = spot->position;
    media_cross(&outside, hit->prop, true);
    float inner = medium_within(&stage->props.items[hit->prop], spot->position.y)->ior;
    float outer = medium_of(stage, &outside)->ior;
    return hit->crossing.back ? inner / outer : outer / inner;
}

// A camera ray's cone starts as a point, so its width tells how far it has come.
static float distance_from_camera(const Hit *hit) {
    return hit->ray.width / hit->ray.spread + hit->crossing.distance;
}

static void mark_depth(Tile *tile, const Hit *hit) {
    Sample *sample = sample_of(tile, &hit->ray);
    if (!hit->ray.turned)
        sample->distance = minf(sample->distance, distance_from_camera(hit));
}

// Clear glass needs no shader but for the lights' glints, which show on its outside.
static bool needs_shading(const World *world, const Prop *prop, const Hit *hit) {
    if (prop->optics.medium.ior == 0)
        return true;
    if (prop->body->role != BODY_SURFACE || hit->crossing.back)
        return false;
    return prop->optics.filters || (world->has_lights && !hit->ray.aside);
}

void path_arrive(const World *world, Tile *tile, const Hit *hit) {
    if (hit->prop == NO_PROP) {
        escape(world, tile, &hit->ray);
        return;
    }
    const Prop *prop = &world->stage->props.items[hit->prop];
    bool shaded = needs_shading(world, prop, hit);
    if (shaded)
        ARRAY_PUSH(tile->hits, *hit);
    if (prop->optics.medium.ior > 0 && !(shaded && prop->optics.filters)) {
        mark_depth(tile, hit);
        Spot spot = hit_spot(prop, hit);
        split(world, tile, hit, spot, eta_at(world->stage, hit, &spot), 1, v3(1, 1, 1));
    }
}

static void pass_through(const World *world, Tile *tile, const Prop *prop, const Hit *hit,
                         vec3s share) {
    if (prop->optics.holdout) {
        Ray ray = hit->ray;
        ray.weight = v3_mul(ray.weight, share);
        escape(world, tile, &ray);
        return;
    }
    Spot spot = hit_spot(prop, hit);
    Hit next = onward(hit, &spot, hit->ray.direction, share);
    next.ray.veil = hit->prop;
    next.ray.bounces = hit->ray.bounces; // a straight ray must end, however many leaves it passes
    if (v3_largest(next.ray.weight) > FAINTEST / 8)
        follow(world, tile, &next);
}

void path_meet_distorters(const World *world, Tile *tile, const Hit *first) {
    ARRAY_EACH (const uint32_t, index, world->stage->distorters) {
        Crossing crossing = {.distance =
                                 first->prop == NO_PROP ? FLT_MAX : first->crossing.distance};
        if (!prop_cross(&world->stage->props.items[*index], first->ray.origin, first->ray.direction,
                        FACES_BOTH, &crossing))
            continue;
        Hit hit = {first->ray, crossing, *index};
        hit.ray.lens_only = true;
        ARRAY_PUSH(tile->hits, hit);
    }
}

// One ray cannot blur, so what it meets gives way to the blurred environment as the blur outgrows
// a hundredth of the way from the camera.
static float sharp_share(const Hit *hit, float blur) {
    if (hit->crossing.distance == FLT_MAX)
        return 0;
    float widths = 100 * blur * hit->crossing.distance / distance_from_camera(hit);
    return maxf(1.1f / (1 + widths * widths) - 0.1f, 0);
}

static void mirror(const World *world, Tile *tile, const Hit *hit, const Spot *spot, float blur,
                   const Response *response) {
    Hit next = reflection(hit, spot, response->mirrored);
    float kept = 0;
    if (v3_largest(next.ray.weight) > FAINTEST && next.ray.bounces < world->bounces) {
        look_ahead(world, &next);
        kept = blur > 0 ? sharp_share(&next, blur) : 1;
    }
    gather(tile, &next.ray, v3_scale(response->beyond, 1 - kept));
    next.ray.weight = v3_scale(next.ray.weight, kept);
    if (kept > 0)
        travel(world, tile, &next);
}

static void distort(Tile *tile, const Hit *hit, vec3s offset_and_blur) {
    Sample *sample = sample_of(tile, &hit->ray);
    float share = v3_largest(hit->ray.weight);
    float nearest = sample->distortion.w > 0 ? sample->distortion.w : sample->distance;
    sample->distortion.w = minf(nearest, distance_from_camera(hit));
    for (int i = 0; i < 3; i++)
        sample->distortion.raw[i] += share * offset_and_blur.raw[i];
}

void path_resume(const World *world, Tile *tile, const Hit *hit, const Response *response) {
    gather(tile, &hit->ray, response->light);
    if (hit->prop == NO_PROP)
        return;
    const Prop *prop = &world->stage->props.items[hit->prop];
    const Optics *optics = &prop->optics;
    if (!optics->passes || (response->passing < 0.75f && !optics->holdout))
        mark_depth(tile, hit);
    if (optics->distorts && hit->ray.veil != hit->prop)
        distort(tile, hit, response->normal);
    if (hit->ray.lens_only)
        return;
    bool refracts = optics->filters && optics->medium.ior > 0;
    if (optics->passes && !refracts && response->passing > 0)
        pass_through(world, tile, prop, hit, v3_scale(response->tint, response->passing));
    if (!refracts && !optics->mirrors)
        return;
    Spot spot = hit_spot(prop, hit);
    spot.normal = response->normal;
    if (optics->mirrors)
        mirror(world, tile, hit, &spot, optics->blur, response);
    if (refracts)
        split(world, tile, hit, spot, eta_at(world->stage, hit, &spot), response->passing,
              response->tint);
}

float path_probe(const World *world, const Prop *prop, const Hit *hit, const Spot *spot) {
    vec3s direction = hit->ray.direction;
    if (prop->optics.probe == PROBE_BED)
        direction =
            v3_unit(refracted_direction(direction, spot->normal, 1 / prop->optics.medium.ior));
    direction = keep_to_side(direction, v3_scale(spot->face, -1));
    Hit probe = onward(hit, spot, direction, v3(1, 1, 1));
    probe.crossing = (Crossing){.distance = 1e6f};
    if (prop->optics.probe == PROBE_BED)
        hit_find_nearest(world->stage, &probe);
    else if (!prop_cross(prop, probe.ray.origin, direction, FACES_BACK, &probe.crossing))
        return 0;
    return probe.crossing.distance;
}
