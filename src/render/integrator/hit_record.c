#include "render/integrator/hit_record.h"

#include <assert.h>
#include <shared/shading.h>

#include "render/integrator/paths.h"

static int extra_uv_sets(const Instance *instance) {
    bool by_uv = instance && instance->textured && !instance->projected;
    return by_uv ? instance->drawable->mesh->extra_uv_sets : 0;
}

// A row for each texel: a vec3, a float, and which records have it. The rest read it as zero.
// clang-format off
#define HIT_RECORD(TEXEL)                                                                          \
    TEXEL(miss_direction, miss_spread, !instance) /* the spread is negative after a reflection */  \
    TEXEL(position,       width,       instance)                                                   \
    TEXEL(normal,         bits,        instance)                                                   \
    TEXEL(direction,      measure,     instance)                                                   \
    TEXEL(dpdu,           u,           instance && instance->textured && !instance->projected)     \
    TEXEL(dpdv,           v,           instance && instance->textured && !instance->projected)     \
    TEXEL(second_uv,      second_size, extra_uv_sets(instance) > 0) /* of a unit length, in uv */  \
    TEXEL(third_uv,       third_size,  extra_uv_sets(instance) > 1)                                \
    TEXEL(rest,           spare,       instance && (instance->projected || instance->swell))  \
    TEXEL(rest_normal,    spare_too,   instance && instance->projected)                            \
    TEXEL(color,          alpha,       instance && instance->drawable->mesh->colored)
// clang-format on

typedef struct {
#define MEMBERS(xyz, w, present)                                                                   \
    Vec3x4 xyz;                                                                                    \
    Float4 w;
    HIT_RECORD(MEMBERS)
} HitRecords;

// Faint hits add so little to their pixels that soft shadows are not worth their cost.
static const float FAINT_THROUGHPUT = 0.06f;

size_t hit_record_texels(const Instance *instance) {
    size_t count = 0;
#define COUNT(xyz, w, present) count += (bool)(present);
    HIT_RECORD(COUNT)
    return count;
}

static void declare_read(Text *glsl, const char *xyz, const char *w, bool present, int *texel) {
    if (present)
        text_printf(glsl, "    texel = texelFetch(hit_records, first + %d);\n", (*texel)++);
    else
        text_append(glsl, "    texel = vec4(0.0);\n");
    text_printf(glsl, "    record.%s = texel.xyz;\n    record.%s = texel.w;\n", xyz, w);
}

void hit_record_declare(const Instance *instance, Text *glsl) {
    assert(hit_record_texels(instance) <= HIT_RECORD_MAX_TEXELS);
#define DECLARE(xyz, w, present) "    vec3 " #xyz ";\n    float " #w ";\n"
    text_append(glsl, "struct HitRecord {\n" HIT_RECORD(DECLARE) "};\n");
    text_printf(glsl,
                "HitRecord read_hit_record() {\n"
                "    int first = find_record(%zu);\n"
                "    HitRecord record;\n"
                "    vec4 texel;\n",
                hit_record_texels(instance));
    int texel = 0;
#define READ(xyz, w, present) declare_read(glsl, #xyz, #w, present, &texel);
    HIT_RECORD(READ)
    text_append(glsl, "    return record;\n}\n");
    if (extra_uv_sets(instance))
        text_append(glsl, "#include <shading/extra_uvs.glsl>\n");
}

// Few meshes have extra uvs, so this takes one ray at a time.
static void fill_extra_uvs(const Instance *instance, const Hits *hits, int set, Vec3x4 *uv,
                           Float4 *size) {
    const Mesh *mesh = instance->drawable->mesh;
    const Intersections *at = &hits->intersections;
    for (unsigned lane = 0; lane < LANES; lane++) {
        if (!(hits->paths.rays.lanes >> lane & 1))
            continue;
        const uint32_t *corners = mesh->triangles.items[at->triangle[lane]].corners;
        vec2s point = mesh->extra_uvs.items[corners[0]].sets[set], first = point, sides[2];
        vec3s edges[2];
        for (int k = 0; k < 2; k++) {
            sides[k] = glms_vec2_sub(mesh->extra_uvs.items[corners[k + 1]].sets[set], first);
            edges[k] =
                m4_direction(&instance->world, v3_sub(mesh->vertices.items[corners[k + 1]].position,
                                                      mesh->vertices.items[corners[0]].position));
            point = glms_vec2_muladds(sides[k], at->barycentrics[k][lane], point);
        }
        uv->x[lane] = point.x;
        uv->y[lane] = point.y;
        (*size)[lane] = sqrtf(fabsf(glms_vec2_cross(sides[0], sides[1])) /
                              maxf(v3_length(v3_cross(edges[0], edges[1])), FLT_MIN));
    }
}

INLINE void fill_vertex_data(HitRecords *records, const Instance *instance, const Hits *hits) {
    const Intersections *at = &hits->intersections;
    Corners corners = hits_corners(instance, hits);
    if (instance->projected || instance->swell)
        records->rest = corners_blend(&corners, at, offsetof(Vertex, rest), &records->spare);
    if (instance->projected) {
        records->rest_normal =
            corners_blend(&corners, at, offsetof(Vertex, rest_normal), &records->spare_too);
    } else if (instance->textured) {
        Vec3x4 uv = corners_blend(&corners, at, offsetof(Vertex, uv), NULL);
        Vec3x4 dpdu = corners_blend(&corners, at, offsetof(Vertex, dpdu), NULL);
        Vec3x4 dpdv = corners_blend(&corners, at, offsetof(Vertex, dpdv), NULL);
        records->dpdu = v3x4_direction(&instance->world, dpdu);
        records->dpdv = v3x4_direction(&instance->world, dpdv);
        records->u = uv.x;
        records->v = uv.y;
        if (extra_uv_sets(instance) > 0)
            fill_extra_uvs(instance, hits, 0, &records->second_uv, &records->second_size);
        if (extra_uv_sets(instance) > 1)
            fill_extra_uvs(instance, hits, 1, &records->third_uv, &records->third_size);
    }
    if (instance->drawable->mesh->colored)
        records->color = corners_blend(&corners, at, offsetof(Vertex, color), &records->alpha);
}

INLINE void fill_surface(HitRecords *records, const TraceContext *context, const Instance *instance,
                         const Hits *hits) {
    const PathPacket *paths = &hits->paths;
    SurfaceInteractions surface;
    hits_interactions(instance, hits, instance->traits.measure, &surface);
    Int4 bits = random_dither(&paths->random, HIT_RANDOM_BITS) << HIT_FLAG_BITS |
                ((v3x4_largest(paths->throughput) < FAINT_THROUGHPUT) & HIT_FAINT) |
                (hits->back ? HIT_BACK : 0);
    records->position = surface.position;
    records->width = paths->width + paths->spread * hits->intersections.distance;
    records->normal = surface.normal;
    records->bits = __builtin_convertvector(bits, Float4);
    records->direction = paths->rays.direction;
    records->measure =
        instance->traits.measure ? paths_measure(context, instance, hits, &surface) : f4_splat(0);
    if (instance->textured || instance->swell || instance->drawable->mesh->colored)
        fill_vertex_data(records, instance, hits);
}

// `texel` is the first lane's, and the others' follow `stride` apart.
INLINE void write_texel(Float4 *texel, size_t stride, LaneSet lanes, Vec3x4 xyz, Float4 w) {
    Float4 rows[LANES];
    v3x4_to_rows(xyz, w, rows);
#pragma GCC unroll 4
    for (unsigned lane = 0; lane < LANES; lane++) {
        if (lanes >> lane & 1) {
            *texel = rows[lane];
            texel += stride;
        }
    }
}

void hit_records_write(const TraceContext *context, const Hits *hits, Float4 *texels) {
    const PathPacket *paths = &hits->paths;
    const Instance *instance =
        hits->instance == NO_INSTANCE ? NULL : &context->scene->instances.items[hits->instance];
    HitRecords records; // what is present gets filled, and clearing the rest takes as long again
    records.miss_direction = paths->rays.direction;
    records.miss_spread = paths->reflected ? -paths->spread : paths->spread;
    if (instance)
        fill_surface(&records, context, instance, hits);
    size_t stride = hit_record_texels(instance);
#define WRITE(xyz, w, present)                                                                     \
    if (present)                                                                                   \
        write_texel(texels++, stride, paths->rays.lanes, records.xyz, records.w);
    HIT_RECORD(WRITE)
}
