#include "render/hit_record.h"

#include "render/paths.h"

static bool is_projected(const Prop *prop) {
    return prop->textured && material_projects(prop->body->material, prop->body->mesh->lacks_uvs);
}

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
                hit_record_texels(prop), prop->textured, is_projected(prop),
                prop->textured && mesh->spherical && !is_projected(prop), mesh->colored);
}

static vec4s texel(vec3s xyz, float w) {
    return (vec4s){{xyz.x, xyz.y, xyz.z, w}};
}

static vec4s *write_uv(const Prop *prop, const Crossing *crossing, vec4s *texels) {
    const Mesh *mesh = prop->body->mesh;
    if (is_projected(prop)) {
        *texels++ = texel(crossing_blend(mesh, crossing, offsetof(Vertex, rest)), 0);
        *texels++ = texel(crossing_blend(mesh, crossing, offsetof(Vertex, rest_normal)), 0);
        return texels;
    }
    vec3s uv = crossing_blend(mesh, crossing, offsetof(Vertex, uv)); // z is the next field's
    vec3s dpdu = crossing_blend(mesh, crossing, offsetof(Vertex, dpdu));
    vec3s dpdv = crossing_blend(mesh, crossing, offsetof(Vertex, dpdv));
    *texels++ = texel(m4_direction(&prop->world, dpdu), uv.x);
    *texels++ = texel(m4_direction(&prop->world, dpdv), uv.y);
    return texels;
}

void hit_record_write(const World *world, const Prop *prop, const Hit *hit, float noise,
                      vec4s *texels) {
    const Ray *ray = &hit->ray;
    if (!prop) {
        *texels = texel(ray->direction, ray->reflected ? -ray->spread : ray->spread);
        return;
    }
    const Crossing *crossing = &hit->crossing;
    Spot spot = hit_spot(prop, hit);
    float measure = prop->optics.probe ? path_probe(world, prop, hit, &spot) : 0;
    *texels++ = texel(spot.position, ray->width + ray->spread * crossing->distance);
    *texels++ = texel(spot.normal, crossing->back ? noise - 1 : noise);
    *texels++ = texel(ray->direction, measure);
    if (prop->textured)
        texels = write_uv(prop, crossing, texels);
    const Mesh *mesh = prop->body->mesh;
    if (mesh->colored)
        *texels = texel(crossing_blend(mesh, crossing, offsetof(Vertex, color)),
                        crossing_blend(mesh, crossing, offsetof(Vertex, color[1])).z);
}
