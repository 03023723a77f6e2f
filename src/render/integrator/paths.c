#include "render/integrator/paths.h"

#include "deformers/deformer.h"
#include "render/integrator/attenuation.h"
#include "render/integrator/branches.h"
#include "render/integrator/fresnel.h"
#include "render/integrator/ray_cone.h"

// A ray that carries less than this is not followed. Glass reflects 4% head on, so a first
// reflection always is, and a reflection of a reflection only at grazing angles.
static const float FAINTEST = 0.012f;

// A ray has diverged once mesh glass has spread its cone over this many radians: see ray_cone.h.
static const float DIVERGED = 0.07f, MANYFOLD = 60, WIDEST_BLUR = 0.7f;
static const float LEAK = 0.2f; // the share of it that leaves at each total reflection
enum {
    EXACT_BOUNCES = 2,     // before which no ray counts as diverged
    GENEROUS_BOUNCES = 16, // a limit that few rays in an analytic shape reach
};
// The far sea blurs its reflections by this many radians.
static const float SEA_BLUR = 0.2f;

// ---- What reaches the samples

// `light` is already weighted; `backdrop` is the share that met a plain one.
INLINE void accumulate(Tile *tile, const PathPacket *paths, Vec3x4 light, Float4 backdrop) {
    Float4 rows[LANES];
    v3x4_to_rows(light, backdrop, rows);
    EACH_LANE (lane, paths->rays.lanes) {
        Sample *sample = &tile->samples.items[paths->samples[lane]];
        *(paths->aside ? &sample->aside : &sample->main) += rows[lane];
    }
}

static void handle_miss(const TraceContext *context, Tile *tile, const Hits *hits) {
    const Background *around = &context->background;
    const PathPacket *paths = &hits->paths;
    if (around->shaded || (around->lit && paths->reflected)) {
        ARRAY_PUSH(tile->hits, *hits);
        return;
    }
    Float4 mean = (paths->throughput.x + paths->throughput.y + paths->throughput.z) / 3;
    accumulate(tile, paths, v3x4_mul(paths->throughput, v3x4_splat(glms_vec3(around->plain))),
               around->plain.w * mean);
}

static Float4 distance_from_camera(const Hits *hits) {
    return hits->paths.travelled + hits->intersections.distance;
}

static void mark_depth(Tile *tile, const Hits *hits, LaneSet lanes) {
    if (hits->paths.turned)
        return;
    Float4 distance = distance_from_camera(hits);
    EACH_LANE (lane, lanes) {
        Sample *sample = &tile->samples.items[hits->paths.samples[lane]];
        sample->distance = minf(sample->distance, distance[lane]);
    }
}

static void distort(Tile *tile, const Hits *hits, Vec3x4 offset_and_blur) {
    Float4 rows[LANES], distance = distance_from_camera(hits);
    v3x4_to_rows(v3x4_scale(offset_and_blur, v3x4_largest(hits->paths.throughput)), f4_splat(0),
                 rows);
    EACH_LANE (lane, hits->paths.rays.lanes) {
        Sample *sample = &tile->samples.items[hits->paths.samples[lane]];
        float nearest = sample->distortion[3] > 0 ? sample->distortion[3] : sample->distance;
        sample->distortion += rows[lane];
        sample->distortion[3] = minf(nearest, distance[lane]);
    }
}

// ---- Going on from a hit

// A smooth normal can send a ray to the wrong side of the flat triangle; this folds it back.
INLINE Vec3x4 keep_to_side(Vec3x4 direction, Vec3x4 side) {
    Float4 wrong_by = f4_min(v3x4_dot(direction, side), f4_splat(0));
    return v3x4_normalize(v3x4_madd(direction, side, -2 * wrong_by));
}

// Sets `next` going from the hits, on the rays' own side of the surface or `through` it.
INLINE void spawn_ray(const Hits *hits, const SurfaceInteractions *surface, Vec3x4 direction,
                      bool through, Vec3x4 share, PathPacket *next) {
    Vec3x4 side = through ? v3x4_negated(surface->geometric_normal) : surface->geometric_normal,
           size = v3x4_abs(surface->position);
    // Rounding grows with the coordinates and with the way that the ray has come.
    Float4 gap = 4e-6f * (size.x + size.y + size.z + hits->intersections.distance);
    *next = hits->paths;
    next->rays.origin = v3x4_madd(surface->position, side, gap);
    next->rays.direction = keep_to_side(direction, side);
    next->throughput = v3x4_mul(hits->paths.throughput, share);
    next->width += hits->paths.spread * hits->intersections.distance;
    next->travelled += hits->intersections.distance;
    next->cone.width += hits->paths.cone.angle * hits->intersections.distance;
    next->passed = through ? hits->instance : NO_INSTANCE;
    next->skipped = NULL;
}

INLINE void reflect(const Hits *hits, const SurfaceInteractions *surface, Vec3x4 share,
                    PathPacket *next) {
    spawn_ray(hits, surface, reflected_direction(hits->paths.rays.direction, surface->normal),
              false, share, next);
    next->turned = next->reflected = true;
    next->bounces++;
    random_branch(&next->random);
}

static LaneSet brighter_than(const PathPacket *paths, float level) {
    return paths->rays.lanes & lanes_where(v3x4_largest(paths->throughput) > level);
}

// medium_distance_to_level(), for each ray.
INLINE Float4 distance_to_level(const RenderScene *scene, const PathPacket *paths) {
    const Instance *instance = paths->media.count ? media_current(scene, &paths->media) : NULL;
    Float4 never = f4_splat(FLT_MAX);
    if (!instance || !medium_has_level(instance))
        return never;
    Float4 distance = (instance->fill_height - paths->rays.origin.y) / paths->rays.direction.y;
    return f4_select(distance > 0, f4_min(distance, never), never);
}

static float dispersed_by(const Instance *instance, int channel) {
    return channel ? (float)(channel - 2) * instance->traits.medium.dispersion : 0;
}

INLINE Float4 ior_at(const Instance *instance, Float4 heights, int channel) {
    if (!instance)
        return f4_splat(1);
    return f4_select(heights <= instance->fill_height, f4_splat(instance->traits.medium.ior),
                     f4_splat(1)) +
           dispersed_by(instance, channel);
}

// The index of refraction before the hits' surface over the index behind it, at these heights.
INLINE Float4 relative_ior(MediaBoundary boundary, const Hits *hits, Float4 heights) {
    return ior_at(boundary.before, heights, hits->paths.channel) /
           ior_at(boundary.behind, heights, hits->paths.channel);
}

static MediaBoundary boundary_of(const RenderScene *scene, const Hits *hits) {
    return media_boundary(scene, &hits->paths.media, hits->instance, hits->back);
}

static bool is_mesh_glass(const Instance *instance) {
    const Medium *medium = &instance->traits.medium;
    return !instance->analytic && !instance->thin && medium->ior > 0 && !medium->only_from_within;
}

// Whether the rays are in, or have just left, glass that is no analytic shape.
static bool is_in_mesh_glass(const RenderScene *scene, const PathPacket *paths) {
    for (int i = 0; i < paths->media.count; i++)
        if (is_mesh_glass(&scene->instances.items[paths->media.inside[i]]))
            return true;
    return paths->passed != NO_INSTANCE && is_mesh_glass(&scene->instances.items[paths->passed]);
}

// In an analytic shape, the few rays that outlast a generous limit are lost. They draw the fine
// dark edges of a jar, as they do in POV-Ray's pictures, which are the measure of this glass.
static bool are_lost(const TraceContext *context, const PathPacket *paths) {
    return paths->bounces == context->bounces &&
           (context->legacy ||
            (context->bounces >= GENEROUS_BOUNCES && !is_in_mesh_glass(context->scene, paths)));
}

// Finds what is next along the rays.
static Int4 trace(const TraceContext *context, Hits *next) {
    if (are_lost(context, &next->paths))
        next->paths.rays.lanes = 0;
    next->intersections =
        (Intersections){.distance = distance_to_level(context->scene, &next->paths)};
    return scene_intersect_except(context->scene, next->paths.skipped, &next->paths.rays,
                                  &next->intersections);
}

void paths_trace(const TraceContext *context, Tile *tile, Hits *next) {
    if (next->paths.rays.lanes)
        paths_handle_hits(context, tile, next, trace(context, next));
}

// In a small picture a plain lens spreads a cone that far, so it must also have grown manyfold,
// unless it is already blurred.
static Int4 have_diverged(const TraceContext *context, const PathPacket *paths) {
    if (context->legacy || paths->bounces < EXACT_BOUNCES || !lanes_where(paths->cone.angle != 0) ||
        !is_in_mesh_glass(context->scene, paths))
        return (Int4){0};
    Float4 angle = f4_abs(paths->cone.angle);
    return (angle > DIVERGED) & ((angle > MANYFOLD * paths->spread) | (paths->spread > DIVERGED));
}

// The share of each ray that goes straight on. A diverged ray that is caught in the glass gives up
// a part at each reflection, and so shows a mean of several directions.
static Float4 straight_share(const TraceContext *context, const PathPacket *paths,
                             Float4 reflectance) {
    if (paths->bounces >= context->bounces)
        return f4_splat(1);
    return f4_select(have_diverged(context, paths) & (reflectance > 0.5f), f4_splat(LEAK),
                     f4_splat(0));
}

// What a diverged ray meets is filtered over its cone.
static void blur_if_diverged(const TraceContext *context, PathPacket *next) {
    Float4 blur = f4_max(f4_min(f4_abs(next->cone.angle), f4_splat(WIDEST_BLUR)), next->spread);
    next->spread = f4_select(have_diverged(context, next), blur, next->spread);
}

// Rays that are out of bounces or diverged leave the glass in a straight line. What they meet that
// way stands in for what they would have met, and is neither black nor noisy.
static void go_straight(const TraceContext *context, Tile *tile, const Hits *hits,
                        const SurfaceInteractions *surface, Vec3x4 share) {
    Hits next;
    spawn_ray(hits, surface, hits->paths.rays.direction, true, share, &next.paths);
    next.paths.rays.lanes = brighter_than(&next.paths, FAINTEST / 4);
    next.paths.bounces = (uint8_t)(context->bounces + 1);
    blur_if_diverged(context, &next.paths);
    if (hits->instance != NO_INSTANCE)
        media_cross(context->scene, &next.paths.media, hits->instance, hits->back);
    paths_trace(context, tile, &next);
}

// The waves that are smaller than a ray's footprint blur what the sea reflects.
static void blur_by_waves(const Instance *sea, PathPacket *next, Float4 cosine) {
    float longest = deformer_type(sea->swell)->wavelengths(sea->swell->values).longest;
    Float4 footprint = next->width / cosine;
    next->spread = f4_max(next->spread, SEA_BLUR * footprint / (footprint + 0.02f * longest));
}

// A ray that goes down into such a sea does not come up again, and need not be tested against it.
static bool is_open_sea(const Instance *instance, const Hits *hits) {
    return instance->swell && !hits->back && bounds_are_flat(instance->drawable->rest);
}

// Shares the rays between reflection and refraction. `transparency` scales both, and `tint` the
// second.
static void split(const TraceContext *context, Tile *tile, const Hits *hits,
                  SurfaceInteractions *surface, Float4 eta, Float4 transparency,
                  const Vec3x4 *tint) {
    const PathPacket *paths = &hits->paths;
    Vec3x4 direction = paths->rays.direction;
    surface->normal = v3x4_select(v3x4_dot(direction, surface->normal) < 0, surface->normal,
                                  surface->geometric_normal);
    Float4 cosine = f4_clamp(-v3x4_dot(direction, surface->normal), 1e-4f, 1);
    Float4 reflectance = fresnel_reflectance(cosine, eta),
           strength = v3x4_largest(paths->throughput) * transparency;
    Float4 straight = straight_share(context, paths, reflectance);
    LaneSet lanes = paths->rays.lanes & lanes_where(straight < 1);
    if (paths->rays.lanes & lanes_where(straight > 0))
        go_straight(context, tile, hits, surface,
                    v3x4_scale(tint ? *tint : v3x4_grey(f4_splat(1)), transparency * straight));
    if (!lanes)
        return;
    transparency *= 1 - straight;
    const Instance *instance =
        hits->instance == NO_INSTANCE ? NULL : &context->scene->instances.items[hits->instance];
    bool thin = instance && instance->thin, sea = instance && is_open_sea(instance, hits);
    if (thin) // the sum of all the ways back and forth between its two faces
        reflectance = 2 * reflectance / (1 + reflectance);
    // The stronger branch inherits what the other is too faint to carry, so no light is lost.
    Int4 whole = f4_min(reflectance, 1 - reflectance) * strength < FAINTEST;
    reflectance =
        f4_select(whole, f4_select(reflectance > 0.5f, f4_splat(1), f4_splat(0)), reflectance);
    // A cone is followed from the first mesh on, since nothing else scatters it.
    bool has_cone = (instance && !instance->analytic) || paths->cone.angle[first_lane(lanes)] != 0;
    Float4 one = f4_splat(1), curvature = has_cone ? hits_curvature(instance, hits) : one;
    LaneSet reflected = lanes & lanes_where((reflectance > 0) & (strength > FAINTEST / 4));

    Hits next;
    for (int partial = 0; partial <= !paths->main_only; partial++) {
        LaneSet branch = reflected & lanes_where(partial ? ~whole : whole);
        if (!branch)
            continue;
        reflect(hits, surface, v3x4_grey(transparency * reflectance), &next.paths);
        next.paths.rays.lanes = branch;
        if (has_cone)
            next.paths.cone = cone_after(hits, curvature, cosine, -cosine, one);
        next.paths.aside |= partial;
        if (sea)
            blur_by_waves(instance, &next.paths,
                          f4_max(-v3x4_dot(direction, surface->geometric_normal), f4_splat(0.01f)));
        paths_trace(context, tile, &next);
    }
    Vec3x4 share = v3x4_grey(transparency * (1 - reflectance));
    if (thin)
        share = v3x4_mul(share, v3x4_splat(instance->traits.pane_tint));
    spawn_ray(hits, surface,
              thin ? direction : refracted_direction(direction, surface->normal, eta), true,
              tint ? v3x4_mul(share, *tint) : share, &next.paths);
    next.paths.rays.lanes = lanes & brighter_than(&next.paths, FAINTEST / 4);
    if (has_cone)
        next.paths.cone =
            cone_after(hits, curvature, cosine, thin ? cosine : refracted_cosine(cosine, eta),
                       thin ? one : eta);
    next.paths.skipped = sea ? instance : NULL;
    next.paths.turned = true;
    next.paths.bounces++;
    blur_if_diverged(context, &next.paths);
    if (instance)
        media_cross(context->scene, &next.paths.media, hits->instance, hits->back);
    paths_trace(context, tile, &next);
}

static void pass_through(const TraceContext *context, Tile *tile, const Instance *instance,
                         const Hits *hits, Vec3x4 share) {
    Hits next;
    if (instance->traits.holdout) {
        next = (Hits){.paths = hits->paths, .instance = NO_INSTANCE};
        next.paths.throughput = v3x4_mul(next.paths.throughput, share);
        handle_miss(context, tile, &next);
        return;
    }
    // This is no bounce: a straight ray must end, however many leaves it passes.
    SurfaceInteractions surface;
    hits_interactions(instance, hits, true, &surface);
    spawn_ray(hits, &surface, hits->paths.rays.direction, true, share, &next.paths);
    next.paths.rays.lanes = brighter_than(&next.paths, FAINTEST / 8);
    paths_trace(context, tile, &next);
}

// One ray cannot blur, so what it meets gives way to the blurred environment as the blur outgrows
// a hundredth of the way from the camera.
static Float4 sharp_share(const Hits *hits, float blur) {
    Float4 widths = 100 * blur * (hits->intersections.distance / distance_from_camera(hits));
    Float4 share = f4_max(1.1f / (1 + widths * widths) - 0.1f, f4_splat(0));
    return f4_select(hits->intersections.distance < FLT_MAX, share, f4_splat(0));
}

static void mirror(const TraceContext *context, Tile *tile, const Hits *hits,
                   const SurfaceInteractions *surface, float blur, const ShadeResults *results) {
    Hits next;
    reflect(hits, surface, results->reflectance, &next.paths);
    next.paths.rays.lanes =
        next.paths.bounces < context->bounces ? brighter_than(&next.paths, FAINTEST) : 0;
    Int4 instances = trace(context, &next);
    Float4 kept = blur > 0 ? sharp_share(&next, blur) : f4_splat(1);
    kept = f4_select(lanes_mask(next.paths.rays.lanes), kept, f4_splat(0));
    accumulate(tile, &hits->paths,
               v3x4_scale(v3x4_mul(next.paths.throughput, results->blurred_environment), 1 - kept),
               f4_splat(0));
    next.paths.throughput = v3x4_scale(next.paths.throughput, kept);
    next.paths.rays.lanes &= lanes_where(kept > 0);
    paths_handle_hits(context, tile, &next, instances);
}

// ---- Arriving

static void hit_liquid_level(const TraceContext *context, Tile *tile, const Hits *hits) {
    const RayPacket *rays = &hits->paths.rays;
    float ior = media_current(context->scene, &hits->paths.media)->traits.medium.ior;
    Int4 rising = rays->direction.y > 0;
    Vec3x4 normal = {.y = f4_select(rising, f4_splat(-1), f4_splat(1))};
    SurfaceInteractions surface = {
        v3x4_madd(rays->origin, rays->direction, hits->intersections.distance), normal, normal};
    split(context, tile, hits, &surface, f4_select(rising, f4_splat(ior), f4_splat(1 / ior)),
          f4_splat(1), NULL);
}

static void hit_no_instance(const TraceContext *context, Tile *tile, Hits *hits) {
    LaneSet lanes = hits->paths.rays.lanes,
            at_level = lanes_where(hits->intersections.distance < FLT_MAX);
    if ((hits->paths.rays.lanes = lanes & at_level))
        hit_liquid_level(context, tile, hits);
    if ((hits->paths.rays.lanes = lanes & ~at_level))
        handle_miss(context, tile, hits);
}

// An outline's hull lets those rays through that will meet its object before they leave it again.
static void hit_outline(const TraceContext *context, Tile *tile, const Instance *hull,
                        const Hits *hits) {
    SurfaceInteractions surface;
    Hits inner = *hits;
    hits_interactions(hull, hits, true, &surface);
    spawn_ray(hits, &surface, hits->paths.rays.direction, true, v3x4_grey(f4_splat(1)),
              &inner.paths);
    Intersections way = {.distance = f4_splat(FLT_MAX)};
    instance_intersect(hull, &inner.paths.rays, FACES_BACK, &way);
    LaneSet covered = 0;
    for (const Instance *own = hull; own-- > context->scene->instances.items &&
                                     own->drawable->object == hull->drawable->object;)
        if (own->drawable->role != ROLE_OUTLINE)
            covered |= instance_occludes(own, &inner.paths.rays, FACES_BOTH, way.distance);
    if (hits->paths.rays.lanes & ~covered) {
        ARRAY_PUSH(tile->hits, *hits);
        tile->hits.items[tile->hits.count - 1].paths.rays.lanes &= ~covered;
    }
    inner.paths.rays.lanes = covered;
    paths_trace(context, tile, &inner);
}

// This is no bounce: nothing is there.
static void cross_false_boundary(const TraceContext *context, Tile *tile, const Instance *instance,
                                 const Hits *hits) {
    SurfaceInteractions surface;
    Hits next;
    hits_interactions(instance, hits, true, &surface);
    spawn_ray(hits, &surface, hits->paths.rays.direction, true, v3x4_grey(f4_splat(1)),
              &next.paths);
    media_cross(context->scene, &next.paths.media, hits->instance, hits->back);
    paths_trace(context, tile, &next);
}

static void hit_instance(const TraceContext *context, Tile *tile, const Hits *hits) {
    const Instance *instance = &context->scene->instances.items[hits->instance];
    if (instance->drawable->role == ROLE_OUTLINE) {
        hit_outline(context, tile, instance, hits);
        return;
    }
    if (instance->drawable->object->is_lamp && !hits->paths.turned) {
        pass_through(context, tile, instance, hits, v3x4_grey(f4_splat(1)));
        return;
    }
    MediaBoundary boundary =
        instance->traits.medium.ior > 0 ? boundary_of(context->scene, hits) : (MediaBoundary){0};
    if (boundary.is_false && hits->paths.media.count) {
        cross_false_boundary(context, tile, instance, hits);
        return;
    }
    bool outside = instance->drawable->role != ROLE_CAVITY && (!hits->back || instance->thin);
    if (instance->traits.medium.ior == 0 || (instance->traits.tints && outside) ||
        instance->traits.labelled) {
        ARRAY_PUSH(tile->hits, *hits);
        return;
    }
    // Clear glass needs no shader but for the lamps' glints, which are partial reflections too.
    if (outside && context->has_lights && !hits->paths.aside && !hits->paths.main_only &&
        hits->paths.bounces < context->bounces) {
        ARRAY_PUSH(tile->hits, *hits);
        tile->hits.items[tile->hits.count - 1].paths.aside = true;
    }
    mark_depth(tile, hits, hits->paths.rays.lanes);
    SurfaceInteractions surface;
    hits_interactions(instance, hits, true, &surface);
    split(context, tile, hits, &surface, relative_ior(boundary, hits, surface.position.y),
          f4_splat(1), NULL);
}

void paths_handle_hits(const TraceContext *context, Tile *tile, Hits *hits, Int4 instances) {
    Vec3x4 glow;
    if (hits->paths.media.count && attenuate(context->scene, hits, &glow))
        accumulate(tile, &hits->paths, glow, f4_splat(0));
    for (LaneSet waiting = hits->paths.rays.lanes; waiting;) {
        hits_choose(hits, instances, &waiting);
        if (hits->instance == NO_INSTANCE)
            hit_no_instance(context, tile, hits);
        else
            hit_instance(context, tile, hits);
    }
}

void paths_find_distorters(const TraceContext *context, Tile *tile, const Hits *first) {
    ARRAY_EACH (const uint32_t, index, context->scene->distorters) {
        Hits hits = {first->paths, .intersections = {.distance = first->intersections.distance}};
        hits.paths.lens_only = true;
        hits.paths.rays.lanes =
            instance_intersect(&context->scene->instances.items[*index], &first->paths.rays,
                               FACES_BOTH, &hits.intersections);
        paths_handle_hits(context, tile, &hits, (Int4){0} + (int32_t)*index);
    }
}

// Sends the rays through a surface that colours them.
static void transmit(const TraceContext *context, Tile *tile, const Instance *instance,
                     const Hits *hits, const ShadeResults *results) {
    Float4 length = f4_sqrt(v3x4_dot(results->normal, results->normal));
    Branching branching =
        branching_at(instance, hits, f4_select(length > 1.001f, length - 1, f4_splat(0)));
    for (int i = 0; i < branching.directions * branching.channels; i++) {
        Hits branch = branch_of(hits, &branching, i);
        if (instance->traits.medium.ior == 0) {
            pass_through(context, tile, instance, &branch,
                         v3x4_scale(results->transmission, results->transparency));
            continue;
        }
        SurfaceInteractions surface;
        hits_interactions(instance, &branch, true, &surface);
        surface.normal = v3x4_scale(results->normal, 1 / (1 + branching.blur));
        split(context, tile, &branch, &surface,
              relative_ior(boundary_of(context->scene, &branch), &branch, surface.position.y),
              results->transparency, &results->transmission);
    }
}

void paths_resume(const TraceContext *context, Tile *tile, const Hits *hits,
                  const ShadeResults *results) {
    const PathPacket *paths = &hits->paths;
    accumulate(tile, paths, v3x4_mul(paths->throughput, results->radiance), f4_splat(0));
    if (hits->instance == NO_INSTANCE)
        return;
    const Instance *instance = &context->scene->instances.items[hits->instance];
    const MaterialTraits *traits = &instance->traits;
    bool refracts = traits->tints && traits->medium.ior > 0,
         transparent = traits->transparent && !refracts;
    if (!traits->holdout)
        mark_depth(tile, hits,
                   paths->rays.lanes &
                       (transparent ? lanes_where(results->transparency < 0.75f) : ~0U));
    if (traits->distorts && paths->passed != hits->instance)
        distort(tile, hits, results->normal);
    if (transparent && !traits->tints && !paths->lens_only)
        pass_through(context, tile, instance, hits, v3x4_grey(results->transparency));
    if (refracts || (transparent && traits->tints && !paths->lens_only))
        transmit(context, tile, instance, hits, results);
    if (!traits->reflects)
        return;
    SurfaceInteractions surface;
    hits_interactions(instance, hits, true, &surface);
    surface.normal = traits->tints ? v3x4_normalize(results->normal) : results->normal;
    mirror(context, tile, hits, &surface, traits->blur, results);
}

Float4 paths_measure(const TraceContext *context, const Instance *instance, const Hits *hits,
                     const SurfaceInteractions *surface) {
    bool to_bed = instance->traits.measure == MEASURE_BED;
    Vec3x4 direction = hits->paths.rays.direction;
    if (to_bed)
        direction = refracted_direction(direction, surface->normal,
                                        f4_splat(1 / instance->traits.medium.ior));
    PathPacket probe;
    spawn_ray(hits, surface, direction, true, v3x4_grey(f4_splat(1)), &probe);
    Intersections intersections = {.distance =
                                       f4_splat(to_bed ? instance->traits.farthest_bed : FLT_MAX)};
    if (to_bed) {
        Int4 beds =
            scene_intersect_except(context->scene, is_open_sea(instance, hits) ? instance : NULL,
                                   &probe.rays, &intersections);
        return f4_select(beds < 0, f4_splat(1e9f), intersections.distance);
    }
    LaneSet met = instance_intersect(instance, &probe.rays, FACES_BACK, &intersections);
    return f4_select(lanes_mask(met), intersections.distance, f4_splat(0));
}
