#include "render/traced/survey.h"

#include <stdlib.h>

#include "base/hash.h"

// The points that are tried on the surfaces that may glow: on each, and on all together.
enum { MOST_POINTS = 4096, FEWEST_POINTS = 8, ALL_POINTS = 32768 };

static SurfaceKind kind_of(const Instance *instance) {
    const MaterialTraits *traits = &instance->traits;
    // A pane does not bend light, and a jelly scatters it.
    bool lens = traits->medium.ior > 0 && !instance->thin && traits->measure != MEASURE_THICKNESS;
    bool opaque = !traits->transparent && traits->medium.ior == 0 && traits->casting != CAST_TINTED;
    SurfaceKind kind = {.absent = traits->distorts || instance->drawable->role == ROLE_OUTLINE,
                        .unshadowed = !instance->drawable->object->shadows,
                        .opaque = opaque,
                        .focuses =
                            lens || (traits->reflects && traits->blur == 0 && !instance->polished)};
    kind.cached = opaque && !kind.absent && !instance->drawable->object->is_lamp && !kind.focuses;
    return kind;
}

static void add_probe(PathQueue *queue, RayHit hit, float cosine, float width) {
    Path probe = {
        .kind = PATH_PROBE, .hit = hit, .width = width, .result = (uint32_t)queue->waiting.count};
    interaction_probe(path_instance(queue->world, &probe), &probe.hit, cosine, 0, &probe.ray);
    ARRAY_PUSH(queue->waiting, probe);
}

static float triangle_area(const Instance *instance, size_t triangle) {
    const Mesh *mesh = instance->drawable->mesh;
    const uint32_t *corners = mesh->triangles.items[triangle].corners;
    vec3s edges[2];
    for (int i = 0; i < 2; i++)
        edges[i] =
            m4_direction(&instance->world, v3_sub(mesh->vertices.items[corners[i + 1]].position,
                                                  mesh->vertices.items[corners[0]].position));
    return v3_length(v3_cross(edges[0], edges[1])) / 2;
}

// Instances with the same material share a table.
static bool fill_tables(Survey *survey, World *world, Wavefront *wavefront, Error *error) {
    PathQueue *queue = &wavefront->queues[0];
    size_t count = world->kinds.count;
    uint32_t *tables = mem_alloc(count, sizeof *tables);
    Table known = {0};
    for (uint32_t i = 0; i < count; i++) {
        const Instance *instance = &world->scene->instances.items[i];
        const Drawable *drawable = instance->drawable;
        tables[i] = TABLE_NONE;
        if (!instance->traits.even || instance->traits.measure || instance->textured ||
            drawable->mesh->colored)
            continue;
        uint64_t key = HASH_VALUE(HASH_VALUE(instance->thin, drawable->material), drawable->role);
        tables[i] = table_intern(&known, key, (uint32_t)queue->waiting.count);
        if (tables[i] < queue->waiting.count)
            continue;
        RayHit hit = {.instance = i, .u = 1 / 3.0f, .v = 1 / 3.0f};
        while (hit.triangle + 1 < drawable->mesh->triangles.count &&
               triangle_area(instance, hit.triangle) == 0)
            hit.triangle++;
        for (int entry = 0; entry < TABLE_COSINES; entry++)
            add_probe(queue, hit, table_cosine(entry), 0);
    }
    ARRAY_RESERVE(survey->tables, queue->waiting.count);
    queue->probed = survey->tables.items;
    for (size_t i = 0; i < count; i++)
        world->kinds.items[i].table = tables[i] == TABLE_NONE ? NULL : queue->probed + tables[i];
    free(tables);
    table_free(&known);
    survey->tables.count = queue->waiting.count;
    bool ok = wavefront_drain(wavefront, 1, error);
    ARRAY_EACH (Description, entry, survey->tables)
        entry->normal *= (Float4){0, 0, 0, 1};
    return ok;
}

typedef ARRAY(EmitterPoint) EmitterPoints;

// Spreads points evenly over one side of an instance, and probes each.
static void add_emitter_points(PathQueue *queue, RayHit hit, uint32_t count,
                               EmitterPoints *points) {
    const Instance *instance = &queue->world->scene->instances.items[hit.instance];
    size_t triangles = instance->drawable->mesh->triangles.count;
    double total = 0, sum = 0;
    for (size_t i = 0; i < triangles; i++)
        total += triangle_area(instance, i);
    float each = (float)(total / count);
    for (uint32_t placed = 0; hit.triangle < triangles; hit.triangle++) {
        float area = triangle_area(instance, hit.triangle);
        for (; placed < count && (placed + 0.5) * each < sum + area; placed++) {
            float along = sqrtf(clampf((float)((placed + 0.5) * each - sum) / area, 0, 1));
            hit.v = along * (float)(placed * 2654435769U >> 8) * 0x1p-24f;
            hit.u = along - hit.v;
            add_probe(queue, hit, 1, sqrtf(each));
            const Path *probe = &queue->waiting.items[queue->waiting.count - 1];
            Interaction at = interaction_at(instance, &probe->ray, &probe->hit);
            ARRAY_PUSH(*points, (EmitterPoint){.position = at.position,
                                               .normal = at.geometric_normal,
                                               .instance = hit.instance,
                                               .area = each});
        }
        sum += area;
    }
}

static bool may_glow(const World *world, size_t index) {
    return world->scene->instances.items[index].traits.emissive &&
           !world->kinds.items[index].absent;
}

static bool find_emitters(World *world, Wavefront *wavefront, Error *error) {
    PathQueue *queue = &wavefront->queues[0];
    uint32_t glowing = 0;
    for (size_t i = 0; i < world->kinds.count; i++)
        glowing += may_glow(world, i);
    uint32_t each =
        (uint32_t)clampf((float)ALL_POINTS / maxf((float)glowing, 1), FEWEST_POINTS, MOST_POINTS);
    EmitterPoints points = {0};
    for (uint32_t i = 0; i < world->kinds.count; i++) {
        const Instance *instance = &world->scene->instances.items[i];
        bool both = !instance->drawable->mesh->closed && instance->transport_faces == FACES_BOTH;
        for (int back = 0; back <= both && may_glow(world, i); back++)
            add_emitter_points(queue, (RayHit){.instance = i, .back = back}, each, &points);
    }
    queue->probed = mem_alloc(points.count, sizeof(Description));
    bool ok = wavefront_drain(wavefront, 1, error);
    for (size_t i = 0; i < points.count; i++)
        points.items[i].emission = rgb_with(queue->probed[i].emission, 0);
    emitters_resample(&world->emitters, points.items, points.count);
    ARRAY_EACH (const EmitterGroup, group, world->emitters.groups)
        for (int lane = 0; lane < LANES; lane++)
            world->kinds.items[group->instances[lane]].emits = true;
    free(queue->probed);
    free(points.items);
    return ok;
}

bool survey_world(Survey *survey, World *world, Wavefront *wavefront, Error *error) {
    world->kinds.count = 0;
    world->whole = world->subject = bounds_empty();
    ARRAY_EACH (const Instance, instance, world->scene->instances) {
        ARRAY_PUSH(world->kinds, kind_of(instance));
        vec3s size = bounds_size(instance->bounds);
        world->whole = bounds_union(world->whole, instance->bounds);
        if (size.y > 0.05f * minf(size.x, size.z))
            world->subject = bounds_union(world->subject, instance->bounds);
    }
    world->subject = bounds_is_empty(world->subject) ? world->whole : world->subject;
    return fill_tables(survey, world, wavefront, error) && find_emitters(world, wavefront, error);
}

void survey_free(Survey *survey) {
    free(survey->tables.items);
}
