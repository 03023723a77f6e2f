#include "render/integrator/hit_record.h"

#include "render/integrator/paths.h"

size_t hit_record_texels(const Instance *instance) {
    if (!instance)
        return 1;
    return 3 + (instance->textured ? 2U : 0) + instance->drawable->mesh->colored;
}

void hit_record_declare(const Instance *instance, Text *glsl) {
    const Mesh *mesh = instance->drawable->mesh;
    text_printf(glsl,
                "#define HIT_TEXELS %zu\n#define HIT_TEXTURED %d\n#define HIT_PROJECTED %d\n"
                "#define HIT_SPHERICAL %d\n#define HIT_COLORED %d\n",
                hit_record_texels(instance), instance->textured, instance->projected,
                instance->textured && mesh->spherical && !instance->projected, mesh->colored);
}

// Where the next texel of each lane's record goes.
typedef struct {
    Float4 *texels;
    size_t stride;
    LaneSet lanes;
} Writer;

INLINE void write_texel(Writer *writer, Vec3x4 xyz, Float4 w) {
    Float4 rows[LANES], *texel = writer->texels++;
    v3x4_to_rows(xyz, w, rows);
#pragma GCC unroll 4
    for (unsigned lane = 0; lane < LANES; lane++) {
        if (writer->lanes >> lane & 1) {
            *texel = rows[lane];
            texel += writer->stride;
        }
    }
}

INLINE void write_vertex_data(Writer *writer, const Instance *instance, const Hits *hits) {
    const Intersections *at = &hits->intersections;
    Corners corners = hits_corners(instance, hits);
    if (instance->projected) {
        write_texel(writer, corners_blend(&corners, at, offsetof(Vertex, rest), NULL), f4_splat(0));
        write_texel(writer, corners_blend(&corners, at, offsetof(Vertex, rest_normal), NULL),
                    f4_splat(0));
    } else if (instance->textured) {
        Vec3x4 uv = corners_blend(&corners, at, offsetof(Vertex, uv), NULL);
        Vec3x4 dpdu = corners_blend(&corners, at, offsetof(Vertex, dpdu), NULL);
        Vec3x4 dpdv = corners_blend(&corners, at, offsetof(Vertex, dpdv), NULL);
        write_texel(writer, v3x4_direction(&instance->world, dpdu), uv.x);
        write_texel(writer, v3x4_direction(&instance->world, dpdv), uv.y);
    }
    if (instance->drawable->mesh->colored) {
        Float4 alpha;
        Vec3x4 color = corners_blend(&corners, at, offsetof(Vertex, color), &alpha);
        write_texel(writer, color, alpha);
    }
}

// The signs of some numbers carry flags: a reflected ray's spread is negative, and so are the
// width of a faint one and the noise of a back face.
void hit_records_write(const TraceContext *context, const Tile *tile, const Hits *hits,
                       Float4 *texels) {
    const PathPacket *paths = &hits->paths;
    const Instance *instance =
        hits->instance == NO_INSTANCE ? NULL : &context->scene->instances.items[hits->instance];
    Writer writer = {texels, hit_record_texels(instance), paths->rays.lanes};
    if (!instance) {
        write_texel(&writer, paths->rays.direction,
                    paths->reflected ? -paths->spread : paths->spread);
        return;
    }
    SurfaceInteractions surface;
    hits_interactions(instance, hits, instance->traits.measure, &surface);
    const Sample *samples = tile->samples.items;
    Float4 noise = {samples[paths->samples[0]].noise, samples[paths->samples[1]].noise,
                    samples[paths->samples[2]].noise, samples[paths->samples[3]].noise};
    Float4 width = paths->width + paths->spread * hits->intersections.distance;
    write_texel(&writer, surface.position,
                f4_select(v3x4_largest(paths->throughput) < 0.06f, -width, width));
    write_texel(&writer, surface.normal, hits->back ? noise - 1 : noise);
    write_texel(&writer, paths->rays.direction,
                instance->traits.measure ? paths_measure(context, instance, hits, &surface)
                                         : f4_splat(0));
    if (instance->textured || instance->drawable->mesh->colored)
        write_vertex_data(&writer, instance, hits);
}
