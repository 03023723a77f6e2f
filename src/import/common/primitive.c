#include "import/common/primitive.h"

#include <stdlib.h>

#include "base/hash.h"

static uint64_t *find_motions(const Primitive *primitive) {
    if (!primitive->influences.count && !primitive->targets.count)
        return NULL;
    uint64_t *motions = mem_alloc(primitive->soup.vertex_count, sizeof *motions);
    ARRAY_EACH (const ModelInfluence, influence, primitive->influences) {
        uint64_t *motion = &motions[influence->vertex];
        *motion = HASH_VALUE(HASH_VALUE(*motion, influence->joint), influence->weight);
    }
    ARRAY_EACH (const MorphTarget, target, primitive->targets)
        for (size_t k = 0; k < MORPH_ATTRIBUTE_COUNT; k++)
            for (size_t i = 0; target->changes[k] && i < primitive->soup.vertex_count; i++)
                motions[i] = HASH_VALUE(motions[i], target->changes[k][i]);
    return motions;
}

ModelInfluences influences_follow(const ModelInfluences *influences, size_t vertex_count,
                                  const Indices *sources) {
    struct {
        size_t first; // an influence plus 1, or 0
        float total;
    } *chains = mem_alloc(vertex_count, sizeof *chains);
    size_t *links = mem_alloc(influences->count, sizeof *links);
    for (size_t i = influences->count; i--;) {
        const ModelInfluence *influence = &influences->items[i];
        links[i] = chains[influence->vertex].first;
        chains[influence->vertex].first = i + 1;
        chains[influence->vertex].total += influence->weight;
    }
    ModelInfluences followed = {0};
    for (uint32_t vertex = 0; influences->count && vertex < sources->count; vertex++) {
        uint32_t source = sources->items[vertex];
        for (size_t link = chains[source].first; link; link = links[link - 1]) {
            const ModelInfluence *influence = &influences->items[link - 1];
            ARRAY_PUSH(followed, (ModelInfluence){vertex, influence->joint,
                                                  influence->weight / chains[source].total});
        }
    }
    free(links);
    free(chains);
    return followed;
}

// The mean of the triangles' normals at each vertex, after these changes to the positions, if any.
static Double3 *normals_after(const Mesh *mesh, const Indices *sources, const vec4s *changes) {
    Double3 *normals = mem_alloc(mesh->vertices.count, sizeof *normals);
    ARRAY_EACH (const Triangle, triangle, mesh->triangles) {
        Double3 at[3];
        for (size_t k = 0; k < 3; k++) {
            uint32_t vertex = triangle->corners[k];
            at[k] = d3(mesh->vertices.items[vertex].position);
            if (changes)
                at[k] = d3_step(at[k], d3(glms_vec3(changes[sources->items[vertex]])), 1);
        }
        Double3 area = d3_cross(d3_sub(at[1], at[0]), d3_sub(at[2], at[0]));
        for (size_t k = 0; k < 3; k++)
            normals[triangle->corners[k]] = d3_step(normals[triangle->corners[k]], area, 1);
    }
    for (size_t i = 0; i < mesh->vertices.count; i++)
        normals[i] = d3_unit(normals[i]);
    return normals;
}

static void add_offset(ModelSurface *surface, uint32_t vertex, MorphAttribute attribute,
                       vec4s change) {
    float size = fabsf(change.x) + fabsf(change.y) + fabsf(change.z) + fabsf(change.w);
    if (size > 0 && isfinite(size))
        ARRAY_PUSH(surface->offsets, (ModelOffset){vertex,
                                                   (uint32_t)surface->weights.count,
                                                   attribute,
                                                   {change.x, change.y, change.z, change.w}});
}

static void turn_normals(ModelSurface *surface, const Indices *sources, const vec4s *changes) {
    Double3 *before = normals_after(&surface->mesh, sources, NULL);
    Double3 *after = normals_after(&surface->mesh, sources, changes);
    for (uint32_t vertex = 0; vertex < sources->count; vertex++)
        add_offset(surface, vertex, MORPH_NORMAL,
                   glms_vec4(d3_narrow(d3_sub(after[vertex], before[vertex])), 0));
    free(after);
    free(before);
}

// A target whose normals are missing or all unchanged turns them as it turns the triangles.
static void add_target(ModelSurface *surface, const MorphTarget *target, const Indices *sources) {
    for (MorphAttribute attribute = 0; attribute < MORPH_ATTRIBUTE_COUNT; attribute++) {
        const vec4s *changes = target->changes[attribute];
        size_t before = surface->offsets.count;
        for (uint32_t vertex = 0; changes && vertex < sources->count; vertex++)
            add_offset(surface, vertex, attribute, changes[sources->items[vertex]]);
        bool changed = surface->offsets.count > before;
        if (attribute == MORPH_NORMAL && !changed && target->changes[MORPH_POSITION])
            turn_normals(surface, sources, target->changes[MORPH_POSITION]);
        surface->mesh.colored |= attribute == MORPH_COLOR && changed;
    }
    ARRAY_PUSH(surface->weights, target->weight);
}

// Points and lines share no vertices. A normal of zero stands for none.
static void add_loose_vertices(const Soup *soup, ModelSurface *surface, Indices *sources) {
    size_t step = surface->kind == SURFACE_LINES ? 2 : 1;
    for (size_t first = 0; first + step <= soup->corners.count; first += step) {
        const uint32_t *ends = soup->corners.items + first;
        Double3 a = d3(soup->positions[ends[0]]), b = d3(soup->positions[ends[step - 1]]);
        if (!isfinite(d3_dot(a, b)) || (step == 2 && d3_length(d3_sub(a, b)) == 0))
            continue;
        for (size_t k = 0; k < step; k++) {
            Double3 normal = soup->normals ? d3_unit(d3(soup->normals[ends[k]])) : (Double3){0};
            soup_add_vertex(soup, ends[k],
                            isfinite(d3_length(normal)) ? d3_narrow(normal) : v3(0, 0, 0),
                            &surface->mesh);
            ARRAY_PUSH(*sources, ends[k]);
        }
    }
    surface->mesh.lacks_uvs = !soup->uvs[0];
}

void primitive_free(Primitive *primitive) {
    free(primitive->soup.corners.items);
    free(primitive->joints.items);
    free(primitive->influences.items);
    free(primitive->targets.items);
}

int importer_add_primitive(Importer *importer, Primitive *primitive) {
    ModelSurface surface = {
        .kind = primitive->kind, .material = primitive->material, .joints = primitive->joints};
    Soup *soup = &primitive->soup;
    uint64_t *motions = find_motions(primitive);
    soup->motions = motions;
    Indices sources = {0};
    if (primitive->kind == SURFACE_TRIANGLES)
        soup_weld(soup, &surface.mesh, &sources);
    else
        add_loose_vertices(soup, &surface, &sources);
    if (primitive->influences.count)
        surface.influences =
            influences_follow(&primitive->influences, soup->vertex_count, &sources);
    ARRAY_EACH (const MorphTarget, target, primitive->targets)
        add_target(&surface, target, &sources);
    free(sources.items);
    free(motions);
    primitive->joints = (ModelJoints){0};
    primitive_free(primitive);
    ARRAY_PUSH(importer->model->surfaces, surface);
    return (int)importer->model->surfaces.count - 1;
}
