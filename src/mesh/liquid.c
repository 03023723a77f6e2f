#include "mesh/liquid.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/table.h"
#include "mesh/bubbles.h"
#include "mesh/liquid_surface.h"

// What unset lengths are, as shares of the hollow's width.
static const float MENISCUS = 0.018f, RIPPLE_SIZE = 0.22f, BUBBLE_SIZE = 0.014f;

// ---- The level

// A triangle, as far as the volume below a plane depends on it.
typedef struct {
    float low, middle, high; // its corners' heights
    float area;              // seen from below; negative if it faces up
} Facet;

typedef struct {
    ARRAY(Facet) facets;
    float low, high;
} Basin;

static Basin basin_of(const Mesh *mesh, const mat4s *turn, vec3s up) {
    Basin basin = {.low = FLT_MAX, .high = -FLT_MAX};
    float side = glms_mat4_det(*turn) < 0 ? 0.5f : -0.5f;
    ARRAY_EACH (const Triangle, triangle, mesh->triangles) {
        vec3s p[3];
        for (int i = 0; i < 3; i++)
            p[i] = m4_direction(turn, mesh->vertices.items[triangle->corners[i]].position);
        float a = v3_dot(p[0], up), b = v3_dot(p[1], up), c = v3_dot(p[2], up);
        Facet facet = {minf(a, minf(b, c)), clampf(c, minf(a, b), maxf(a, b)), maxf(a, maxf(b, c)),
                       side * v3_dot(v3_cross(v3_sub(p[1], p[0]), v3_sub(p[2], p[0])), up)};
        basin.low = minf(basin.low, facet.low);
        basin.high = maxf(basin.high, facet.high);
        ARRAY_PUSH(basin.facets, facet);
    }
    return basin;
}

// The mean over a triangle of how far it lies below the level, where it does.
static float mean_depth(const Facet *f, float level) {
    float below = level - f->low, above = f->high - level, span = 3 * (f->high - f->low);
    if (below <= 0)
        return 0;
    if (level <= f->middle)
        return below * below * below / (span * (f->middle - f->low));
    float depth = level - (f->low + f->middle + f->high) / 3;
    return above <= 0 ? depth : depth + above * above * above / (span * (f->high - f->middle));
}

static double volume_below(const Basin *basin, float level) {
    double volume = 0;
    ARRAY_EACH (const Facet, facet, basin->facets)
        volume += (double)(facet->area * mean_depth(facet, level));
    return volume;
}

// The height of the lowest point of the mouth.
static float brim(const Filling *filling, vec3s up) {
    float top = -FLT_MAX, lowest = FLT_MAX;
    ARRAY_EACH (const Vertex, vertex, filling->hollow->vertices)
        top = vertex->rest_normal.y == 1 ? vertex->rest.y : top; // the lid is built last
    ARRAY_EACH (const Vertex, vertex, filling->hollow->vertices)
        if (filling->open && vertex->rest_normal.y == 1 && vertex->rest.y == top)
            lowest = minf(lowest, v3_dot(m4_direction(&filling->turn, vertex->position), up));
    return lowest;
}

float liquid_height(const Filling *filling, vec3s normal) {
    mat4s identity = glms_mat4_identity();
    Basin upright = basin_of(filling->hollow, &identity, v3(0, 1, 0));
    Basin basin = basin_of(filling->hollow, &filling->turn, normal);
    double volume =
        volume_below(&upright, glm_lerp(upright.low, upright.high, filling->form->level)) *
        fabs((double)glms_mat4_det(filling->turn));
    float low = basin.low, high = basin.high;
    for (int i = 0; i < 20; i++) {
        float middle = (low + high) / 2;
        *(volume_below(&basin, middle) < volume ? &low : &high) = middle;
    }
    free(upright.facets.items);
    free(basin.facets.items);
    float height = minf(low, brim(filling, normal));
    return height > glm_lerp(basin.low, basin.high, 1e-5f) ? height : -FLT_MAX;
}

// ---- The sides, cut off at the level

// A piece of the shore, and the edges of the mesh on which it starts and ends.
typedef struct {
    Shore shore;
    uint64_t edges[2];
    bool used;
} Cut;

typedef ARRAY(Cut) Cuts;

// The same for all the triangles that share the edge, even across a seam.
static uint64_t edge_key(const Vertex *wet, const Vertex *dry) {
    vec3s ends[] = {v3_add(wet->position, v3(0, 0, 0)), v3_add(dry->position, v3(0, 0, 0))};
    return HASH_VALUE(0, ends);
}

static void cut_triangle(Mesh *mesh, Triangle triangle, const float *depths, Cuts *cuts) {
    uint32_t kept[4];
    size_t count = 0;
    Cut cut = {0};
    for (int i = 0; i < 3; i++) {
        uint32_t from = triangle.corners[i], to = triangle.corners[(i + 1) % 3];
        bool rises = depths[from] > 0;
        if (rises)
            kept[count++] = from;
        if (rises == (depths[to] > 0))
            continue;
        uint32_t wet = rises ? from : to, dry = rises ? to : from;
        const Vertex *all = mesh->vertices.items;
        float share = depths[wet] / (depths[wet] - depths[dry]);
        Vertex vertex = vertex_blend(&all[wet], &all[dry], &all[dry], v3(1 - share, share, 0));
        cut.shore.ends[rises] = vertex.position;
        cut.shore.normals[rises] = vertex.normal;
        cut.edges[rises] = edge_key(&all[wet], &all[dry]);
        kept[count++] = (uint32_t)mesh->vertices.count;
        ARRAY_PUSH(mesh->vertices, vertex);
    }
    for (size_t i = 2; i < count; i++)
        ARRAY_PUSH(mesh->triangles, (Triangle){{kept[0], kept[i - 1], kept[i]}});
    if (cut.edges[0] != cut.edges[1])
        ARRAY_PUSH(*cuts, cut);
}

static SurfaceSize span_loops(Mesh *mesh, Cuts *cuts, const SurfaceStyle *style) {
    Table starts = {0};
    ARRAY_EACH (const Cut, cut, *cuts)
        table_intern(&starts, cut->edges[0], (uint32_t)(cut - cuts->items));
    SurfaceSize total = {0};
    ARRAY(Shore) loop = {0};
    for (uint32_t first = 0; first < cuts->count; first++) {
        loop.count = 0;
        for (uint32_t i = first; i != TABLE_NONE && !cuts->items[i].used;
             i = table_lookup(&starts, cuts->items[i].edges[1])) {
            cuts->items[i].used = true;
            ARRAY_PUSH(loop, cuts->items[i].shore);
        }
        SurfaceSize size =
            loop.count ? liquid_surface_add(mesh, loop.items, loop.count, style) : (SurfaceSize){0};
        total = (SurfaceSize){total.area + size.area, total.volume + size.volume};
    }
    free(loop.items);
    table_free(&starts);
    return total;
}

// Returns the mean height of the surface's relief.
static float fill_to(Mesh *mesh, const Mesh *sides, float height, SurfaceStyle style) {
    float *depths = mem_alloc(sides->vertices.count, sizeof *depths);
    mesh->vertices.count = mesh->triangles.count = 0;
    for (size_t i = 0; i < sides->vertices.count; i++) {
        depths[i] = height - v3_dot(sides->vertices.items[i].position, style.up);
        style.depth = maxf(style.depth, depths[i] - style.margin);
        ARRAY_PUSH(mesh->vertices, sides->vertices.items[i]);
    }
    Cuts cuts = {0};
    ARRAY_EACH (const Triangle, triangle, sides->triangles)
        cut_triangle(mesh, *triangle, depths, &cuts);
    SurfaceSize size = span_loops(mesh, &cuts, &style);
    free(cuts.items);
    free(depths);
    return size.area > 0 ? size.volume / size.area : 0;
}

// The vertices above the level belong to no triangle, and must not count towards the bounds.
static void drop_unused(Mesh *mesh) {
    Mesh used = {.triangles = mesh->triangles, .closed = true};
    uint32_t *numbers = mem_alloc(mesh->vertices.count, sizeof *numbers);
    ARRAY_EACH (Triangle, triangle, used.triangles) {
        for (uint32_t *corner = triangle->corners; corner < triangle->corners + 3; corner++) {
            if (!numbers[*corner]) {
                Vertex vertex = mesh->vertices.items[*corner];
                vertex.rest = vertex.position;
                ARRAY_PUSH(used.vertices, vertex);
                numbers[*corner] = (uint32_t)used.vertices.count;
            }
            *corner = numbers[*corner] - 1;
        }
    }
    free(numbers);
    free(mesh->vertices.items);
    *mesh = used;
}

// ---- The whole

static vec3s sloshed_normal(const LiquidForm *form, const Moment *moment) {
    float swing = sinf(2 * GLM_PIf * (float)moment_cycle(moment, form->slosh_period));
    float tilt = glm_rad(form->slosh) * swing, heading = glm_rad(form->slosh_direction);
    return v3(-sinf(tilt) * cosf(heading), cosf(tilt), sinf(tilt) * sinf(heading));
}

static float given_or(float given, float fallback) {
    return isnan(given) ? fallback : given;
}

void liquid_build(const Filling *filling, const Mesh *sides, float margin, const Moment *moment,
                  Mesh *mesh) {
    const LiquidForm *form = filling->form;
    vec3s size = bounds_size(filling->hollow->bounds);
    float scale = cbrtf(fabsf(glms_mat4_det(filling->turn))), width = minf(size.x, size.z);
    SurfaceStyle style = {
        .up = sloshed_normal(form, moment),
        .margin = scale * margin,
        .meniscus = scale * given_or(form->meniscus, filling->open ? MENISCUS * width : 0),
        .ripples = form->ripples,
        .ripple_size = scale * given_or(form->ripple_size, RIPPLE_SIZE * width),
        .ripple_period = form->ripple_period,
        .moment = moment};
    float height = liquid_height(filling, style.up);
    if (height == -FLT_MAX)
        return;
    Mesh turned = mesh_copy(sides);
    mesh_transform(&turned, &filling->turn);
    bool full = form->level >= 1 && !filling->open;
    float relief = fill_to(mesh, &turned, full ? FLT_MAX : height, style);
    if (relief != 0) { // the line of contact rises by what the meniscus takes from the middle
        float contact = minf(height - relief, brim(filling, style.up));
        height = contact + fill_to(mesh, &turned, contact, style);
    }
    mesh_free(&turned);
    Bubbles bubbles = {form->bubbles, scale * given_or(form->bubble_size, BUBBLE_SIZE * width),
                       form->bubble_period, filling->hollow, filling->turn};
    if (bubbles.count)
        bubbles_add(mesh, &bubbles, style.up, height - form->ripples * style.ripple_size / 3,
                    moment);
    drop_unused(mesh);
}
