#include "render/integrator/paths.h"

#include "render/integrator/fresnel.h"
#include "render/integrator/media.h"

// A ray that carries less than this is not followed. Glass reflects 4% head on, so a first
// reflection always is, and a reflection of a reflection only at grazing angles.
static const float FAINTEST = 0.012f;

// ---- What reaches the samples

// `light` is already weighted; `backdrop` is the share that met a plain one.
INLINE void gather(Tile *tile, const Rays *rays, Vectors light, Lanes backdrop) {
    Lanes rows[LANES];
    vs_to_rows(light, backdrop, rows);
    EACH_LANE (lane, rays->beam.lanes) {
        Sample *sample = &tile->samples.items[rays->samples[lane]];
        *(rays->aside ? &sample->aside : &sample->main) += rows[lane];
    }
}

static void escape(const World *world, Tile *tile, const Hits *hits) {
    const Outside *around = &world->surroundings;
    const Rays *rays = &hits->rays;
    if (around->shaded || (around->lit && rays->reflected)) {
        ARRAY_PUSH(tile->hits, *hits);
        return;
    }
    Lanes mean = (rays->weight.x + rays->weight.y + rays->weight.z) / 3;
    gather(tile, rays, vs_mul(rays->weight, vs_of(glms_vec3(around->plain))),
           around->plain.w * mean);
}

// A camera ray's cone starts as a point, so its width tells how far it has come.
static Lanes distance_from_camera(const Hits *hits) {
    return hits->rays.width / hits->rays.spread + hits->crossings.distance;
}

static void mark_depth(Tile *tile, const Hits *hits, LaneSet lanes) {
    if (hits->rays.turned)
        return;
    Lanes distance = distance_from_camera(hits);
    EACH_LANE (lane, lanes) {
        Sample *sample = &tile->samples.items[hits->rays.samples[lane]];
        sample->distance = minf(sample->distance, distance[lane]);
    }
}

static void distort(Tile *tile, const Hits *hits, Vectors offset_and_blur) {
    Lanes rows[LANES], distance = distance_from_camera(hits);
    vs_to_rows(vs_scale(offset_and_blur, vs_largest(hits->rays.weight)), lanes_of(0), rows);
    EACH_LANE (lane, hits->rays.beam.lanes) {
        Sample *sample = &tile->samples.items[hits->rays.samples[lane]];
        float nearest = sample->distortion[3] > 0 ? sample->distortion[3] : sample->distance;
        sample->distortion += rows[lane];
        sample->distortion[3] = minf(nearest, distance[lane]);
    }
}

// ---- Going on from a hit

// A smooth normal can send a ray to the wrong side of the flat triangle; this folds it back.
INLINE Vectors keep_to_side(Vectors direction, Vectors side) {
    Lanes wrong_by = lanes_min(vs_dot(direction, side), lanes_of(0));
    return vs_unit(vs_step(direction, side, -2 * wrong_by));
}

// Sets `next` going from the hits, on the rays' own side of the surface or `through` it.
INLINE void depart(const Hits *hits, const Spots *spots, Vectors direction, bool through,
                   Vectors share, Rays *next) {
    Vectors side = through ? vs_negated(spots->face) : spots->face, size = vs_abs(spots->position);
    // Rounding grows with the coordinates and with the way that the ray has come.
    Lanes gap = 4e-6f * (size.x + size.y + size.z + hits->crossings.distance);
    *next = hits->rays;
    next->beam.origin = vs_step(spots->position, side, gap);
    next->beam.direction = keep_to_side(direction, side);
    next->weight = vs_mul(hits->rays.weight, share);
    next->width += hits->rays.spread * hits->crossings.distance;
    next->passed = through ? hits->prop : NO_PROP;
}

INLINE void reflect(const Hits *hits, const Spots *spots, Vectors share, Rays *next) {
    depart(hits, spots, reflected_direction(hits->rays.beam.direction, spots->normal), false, share,
           next);
    next->turned = next->reflected = true;
    next->bounces++;
}

static LaneSet brighter_than(const Rays *rays, float level) {
    return rays->beam.lanes & lanes_where(vs_largest(rays->weight) > level);
}

// Finds what is next along the rays. What is still caught in glass at the limit of bounces is lost,
// and shows as the dark edges that real jars have too.
static LaneMask look_ahead(const World *world, Hits *next) {
    if (next->rays.bounces >= world->bounces)
        next->rays.beam.lanes = 0;
    next->crossings = (Crossings){.distance = distance_to_level(world->stage, &next->rays)};
    return rays_find_nearest(world->stage, &next->rays, &next->crossings);
}

void paths_follow(const World *world, Tile *tile, Hits *next) {
    if (next->rays.beam.lanes)
        paths_arrive(world, tile, next, look_ahead(world, next));
}

// Shares the rays between reflection and refraction. `passing` scales both, and `tint` the second.
static void split(const World *world, Tile *tile, const Hits *hits, Spots *spots, Lanes eta,
                  Lanes passing, const Vectors *tint) {
    const Rays *rays = &hits->rays;
    Vectors direction = rays->beam.direction;
    spots->normal = vs_select(vs_dot(direction, spots->normal) < 0, spots->normal, spots->face);
    Lanes cosine = lanes_clamp(-vs_dot(direction, spots->normal), 1e-4f, 1);
    Lanes reflectance = fresnel_reflectance(cosine, eta),
          strength = vs_largest(rays->weight) * passing;
    const Prop *prop = hits->prop == NO_PROP ? NULL : &world->stage->props.items[hits->prop];
    bool thin = prop && prop->thin;
    if (thin) // the sum of all the ways back and forth between its two faces
        reflectance = 2 * reflectance / (1 + reflectance);
    // The stronger branch inherits what the other is too faint to carry, so no light is lost.
    LaneMask whole = lanes_min(reflectance, 1 - reflectance) * strength < FAINTEST;
    reflectance = lanes_select(whole, lanes_select(reflectance > 0.5f, lanes_of(1), lanes_of(0)),
                               reflectance);
    LaneSet reflected =
        rays->beam.lanes & lanes_where((reflectance > 0) & (strength > FAINTEST / 4));

    Hits next;
    for (int partial = 0; partial <= !rays->main_only; partial++) {
        LaneSet lanes = reflected & lanes_where(partial ? ~whole : whole);
        if (!lanes)
            continue;
        reflect(hits, spots, vs_grey(passing * reflectance), &next.rays);
        next.rays.beam.lanes = lanes;
        next.rays.aside |= partial;
        paths_follow(world, tile, &next);
    }
    Vectors share = vs_grey(passing * (1 - reflectance));
    if (thin)
        share = vs_mul(share, vs_of(prop->optics.pane_tint));
    depart(hits, spots, thin ? direction : refracted_direction(direction, spots->normal, eta), true,
           tint ? vs_mul(share, *tint) : share, &next.rays);
    next.rays.beam.lanes = brighter_than(&next.rays, FAINTEST / 4);
    next.rays.turned = true;
    next.rays.bounces++;
    if (prop && !thin)
        media_cross(&next.rays, hits->prop, hits->back);
    paths_follow(world, tile, &next);
}

static void pass_through(const World *world, Tile *tile, const Prop *prop, const Hits *hits,
                         Vectors share) {
    Hits next;
    if (prop->optics.holdout) {
        next = (Hits){.rays = hits->rays, .prop = NO_PROP};
        next.rays.weight = vs_mul(next.rays.weight, share);
        escape(world, tile, &next);
        return;
    }
    // This is no bounce: a straight ray must end, however many leaves it passes.
    Spots spots;
    hits_locate(prop, hits, true, &spots);
    depart(hits, &spots, hits->rays.beam.direction, true, share, &next.rays);
    next.rays.beam.lanes = brighter_than(&next.rays, FAINTEST / 8);
    paths_follow(world, tile, &next);
}

// One ray cannot blur, so what it meets gives way to the blurred environment as the blur outgrows
// a hundredth of the way from the camera.
static Lanes sharp_share(const Hits *hits, float blur) {
    Lanes widths = 100 * blur * (hits->crossings.distance / distance_from_camera(hits));
    Lanes share = lanes_max(1.1f / (1 + widths * widths) - 0.1f, lanes_of(0));
    return lanes_select(hits->crossings.distance < FLT_MAX, share, lanes_of(0));
}

static void mirror(const World *world, Tile *tile, const Hits *hits, const Spots *spots, float blur,
                   const Responses *responses) {
    Hits next;
    reflect(hits, spots, responses->mirrored, &next.rays);
    next.rays.beam.lanes = brighter_than(&next.rays, FAINTEST);
    LaneMask props = look_ahead(world, &next);
    Lanes kept = blur > 0 ? sharp_share(&next, blur) : lanes_of(1);
    kept = lanes_select(lanes_mask(next.rays.beam.lanes), kept, lanes_of(0));
    gather(tile, &hits->rays, vs_scale(vs_mul(next.rays.weight, responses->beyond), 1 - kept),
           lanes_of(0));
    next.rays.weight = vs_scale(next.rays.weight, kept);
    next.rays.beam.lanes &= lanes_where(kept > 0);
    paths_arrive(world, tile, &next, props);
}

// ---- Arriving

static void meet_level(const World *world, Tile *tile, const Hits *hits) {
    const Beam *beam = &hits->rays.beam;
    float ior = innermost_medium(world->stage, &hits->rays)->optics.medium.ior;
    LaneMask rising = beam->direction.y > 0;
    Vectors normal = {.y = lanes_select(rising, lanes_of(-1), lanes_of(1))};
    Spots spots = {vs_step(beam->origin, beam->direction, hits->crossings.distance), normal,
                   normal};
    split(world, tile, hits, &spots, lanes_select(rising, lanes_of(ior), lanes_of(1 / ior)),
          lanes_of(1), NULL);
}

static void meet_no_prop(const World *world, Tile *tile, Hits *hits) {
    LaneSet lanes = hits->rays.beam.lanes,
            at_level = lanes_where(hits->crossings.distance < FLT_MAX);
    if ((hits->rays.beam.lanes = lanes & at_level))
        meet_level(world, tile, hits);
    if ((hits->rays.beam.lanes = lanes & ~at_level))
        escape(world, tile, hits);
}

// An outline's hull lets those rays through that will meet its object before they leave it again.
static void meet_outline(const World *world, Tile *tile, const Prop *hull, const Hits *hits) {
    Spots spots;
    Hits inner = *hits;
    hits_locate(hull, hits, true, &spots);
    depart(hits, &spots, hits->rays.beam.direction, true, vs_grey(lanes_of(1)), &inner.rays);
    Crossings way = {.distance = lanes_of(FLT_MAX)};
    prop_cross(hull, &inner.rays.beam, FACES_BACK, &way);
    LaneSet covered = 0;
    for (const Prop *own = hull;
         own-- > world->stage->props.items && own->body->object == hull->body->object;)
        if (own->body->role != BODY_OUTLINE)
            covered |= prop_cross(own, &inner.rays.beam, FACES_BOTH, &way);
    if (hits->rays.beam.lanes & ~covered) {
        ARRAY_PUSH(tile->hits, *hits);
        tile->hits.items[tile->hits.count - 1].rays.beam.lanes &= ~covered;
    }
    inner.rays.beam.lanes = covered;
    paths_follow(world, tile, &inner);
}

static void meet_prop(const World *world, Tile *tile, const Hits *hits) {
    const Prop *prop = &world->stage->props.items[hits->prop];
    if (prop->body->role == BODY_OUTLINE) {
        meet_outline(world, tile, prop, hits);
        return;
    }
    bool outside = prop->body->role == BODY_SURFACE && (!hits->back || prop->thin);
    if (prop->optics.medium.ior == 0 || (prop->optics.filters && outside)) {
        ARRAY_PUSH(tile->hits, *hits);
        return;
    }
    // Clear glass needs no shader but for the lamps' glints, which are partial reflections too.
    if (outside && world->has_lights && !hits->rays.aside && !hits->rays.main_only) {
        ARRAY_PUSH(tile->hits, *hits);
        tile->hits.items[tile->hits.count - 1].rays.aside = true;
    }
    mark_depth(tile, hits, hits->rays.beam.lanes);
    Spots spots;
    hits_locate(prop, hits, true, &spots);
    split(world, tile, hits, &spots, media_eta(world->stage, hits, spots.position.y), lanes_of(1),
          NULL);
}

void paths_arrive(const World *world, Tile *tile, Hits *hits, LaneMask props) {
    Vectors glow;
    if (hits->rays.media_count && media_traverse(world->stage, hits, &glow))
        gather(tile, &hits->rays, glow, lanes_of(0));
    for (LaneSet waiting = hits->rays.beam.lanes; waiting;) {
        hits_choose(hits, props, &waiting);
        if (hits->prop == NO_PROP)
            meet_no_prop(world, tile, hits);
        else
            meet_prop(world, tile, hits);
    }
}

void paths_meet_distorters(const World *world, Tile *tile, const Hits *first) {
    ARRAY_EACH (const uint32_t, index, world->stage->distorters) {
        Hits hits = {first->rays, .crossings = {.distance = first->crossings.distance}};
        hits.rays.lens_only = true;
        hits.rays.beam.lanes = prop_cross(&world->stage->props.items[*index], &first->rays.beam,
                                          FACES_BOTH, &hits.crossings);
        paths_arrive(world, tile, &hits, (LaneMask){0} + (int32_t)*index);
    }
}

void paths_resume(const World *world, Tile *tile, const Hits *hits, const Responses *responses) {
    const Rays *rays = &hits->rays;
    gather(tile, rays, vs_mul(rays->weight, responses->light), lanes_of(0));
    if (hits->prop == NO_PROP)
        return;
    const Prop *prop = &world->stage->props.items[hits->prop];
    const Optics *optics = &prop->optics;
    bool refracts = optics->filters && optics->medium.ior > 0, passes = optics->passes && !refracts;
    if (!optics->holdout)
        mark_depth(tile, hits,
                   rays->beam.lanes & (passes ? lanes_where(responses->passing < 0.75f) : ~0U));
    if (optics->distorts && rays->passed != hits->prop)
        distort(tile, hits, responses->normal);
    if (passes && !rays->lens_only)
        pass_through(world, tile, prop, hits,
                     optics->filters ? vs_scale(responses->tint, responses->passing)
                                     : vs_grey(responses->passing));
    if (!refracts && !optics->mirrors)
        return;
    Spots spots;
    hits_locate(prop, hits, true, &spots);
    spots.normal = responses->normal;
    if (optics->mirrors)
        mirror(world, tile, hits, &spots, optics->blur, responses);
    if (refracts)
        split(world, tile, hits, &spots, media_eta(world->stage, hits, spots.position.y),
              responses->passing, &responses->tint);
}

Lanes paths_measure(const World *world, const Prop *prop, const Hits *hits, const Spots *spots) {
    bool to_bed = prop->optics.measure == MEASURE_BED;
    Vectors direction = hits->rays.beam.direction;
    if (to_bed)
        direction =
            refracted_direction(direction, spots->normal, lanes_of(1 / prop->optics.medium.ior));
    Rays probe;
    depart(hits, spots, direction, true, vs_grey(lanes_of(1)), &probe);
    Crossings crossings = {.distance = lanes_of(to_bed ? prop->optics.farthest_bed : FLT_MAX)};
    if (to_bed) {
        LaneMask beds = rays_find_nearest(world->stage, &probe, &crossings);
        return lanes_select(beds < 0, lanes_of(1e9f), crossings.distance);
    }
    LaneSet met = prop_cross(prop, &probe.beam, FACES_BACK, &crossings);
    return lanes_select(lanes_mask(met), crossings.distance, lanes_of(0));
}
