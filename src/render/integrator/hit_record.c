#include "render/integrator/hit_record.h"

#include "render/integrator/paths.h"

size_t hit_record_texels(const Prop *prop) {
    if (!prop)
        return 1;
    return 3 + (prop->textured ? 2U : 0) + prop->body->mesh->colored;
}

void hit_record_declare(const Prop *prop, Text *glsl) {
    const Mesh *mesh = prop->body->mesh;
    text_printf(glsl,
                "#define HIT_TEXELS %zu\n#define HIT_TEXTURED %d\n#define HIT_PROJECTED %d\n"
                "#define HIT_SPHERICAL %d\n#define HIT_COLORED %d\n",
                hit_record_texels(prop), prop->textured, prop->projected,
                prop->textured && mesh->spherical && !prop->projected, mesh->colored);
}

// Where the next texel of each lane's record goes.
typedef struct {
    Lanes *texels;
    size_t stride;
    LaneSet lanes;
} Writer;

INLINE void write_texel(Writer *writer, Vectors xyz, Lanes w) {
    Lanes rows[LANES], *texel = writer->texels++;
    vs_to_rows(xyz, w, rows);
#pragma GCC unroll 4
    for (unsigned lane = 0; lane < LANES; lane++) {
        if (writer->lanes >> lane & 1) {
            *texel = rows[lane];
            texel += writer->stride;
        }
    }
}

INLINE void write_vertex_data(Writer *writer, const Prop *prop, const Hits *hits) {
    const Crossings *at = &hits->crossings;
    Corners corners = hits_corners(prop, hits);
    if (prop->projected) {
        write_texel(writer, corners_blend(&corners, at, offsetof(Vertex, rest), NULL), lanes_of(0));
        write_texel(writer, corners_blend(&corners, at, offsetof(Vertex, rest_normal), NULL),
                    lanes_of(0));
    } else if (prop->textured) {
        Vectors uv = corners_blend(&corners, at, offsetof(Vertex, uv), NULL);
        Vectors dpdu = corners_blend(&corners, at, offsetof(Vertex, dpdu), NULL);
        Vectors dpdv = corners_blend(&corners, at, offsetof(Vertex, dpdv), NULL);
        write_texel(writer, vs_direction(&prop->world, dpdu), uv.x);
        write_texel(writer, vs_direction(&prop->world, dpdv), uv.y);
    }
    if (prop->body->mesh->colored) {
        Lanes alpha;
        Vectors color = corners_blend(&corners, at, offsetof(Vertex, color), &alpha);
        write_texel(writer, color, alpha);
    }
}

// The signs of some numbers carry flags: a reflected ray's spread is negative, and so are the
// width of a faint one and the noise of a back face.
void hit_records_write(const World *world, const Tile *tile, const Hits *hits, Lanes *texels) {
    const Rays *rays = &hits->rays;
    const Prop *prop = hits->prop == NO_PROP ? NULL : &world->stage->props.items[hits->prop];
    Writer writer = {texels, hit_record_texels(prop), rays->beam.lanes};
    if (!prop) {
        write_texel(&writer, rays->beam.direction, rays->reflected ? -rays->spread : rays->spread);
        return;
    }
    Spots spots;
    hits_locate(prop, hits, prop->optics.measure, &spots);
    const Sample *samples = tile->samples.items;
    Lanes noise = {samples[rays->samples[0]].noise, samples[rays->samples[1]].noise,
                   samples[rays->samples[2]].noise, samples[rays->samples[3]].noise};
    Lanes width = rays->width + rays->spread * hits->crossings.distance;
    write_texel(&writer, spots.position,
                lanes_select(vs_largest(rays->weight) < 0.06f, -width, width));
    write_texel(&writer, spots.normal, hits->back ? noise - 1 : noise);
    write_texel(&writer, rays->beam.direction,
                prop->optics.measure ? paths_measure(world, prop, hits, &spots) : lanes_of(0));
    if (prop->textured || prop->body->mesh->colored)
        write_vertex_data(&writer, prop, hits);
}
