// Where the textures that lie on a mesh's second and third sets of uvs are read.
#include <vitrine/texel.glsl>
#define HIT_EXTRA_UVS

Lookup extra_lookups[2];

// These sets bring no tangents, so the footprint is a circle. Its width is the one that
// picture_level() would choose for the ellipse.
void set_extra_lookups(HitRecord record) {
    float facing = max(abs(dot(record.direction, record.normal)), 0.02);
    vec2 widths = vec2(record.second_size, record.third_size) * record.width * max(1.0, 0.5 / facing);
    extra_lookups[0] = Lookup(record.second_uv.xy, vec2(widths.x, 0.0), vec2(0.0, widths.x), false);
    extra_lookups[1] = Lookup(record.third_uv.xy, vec2(widths.y, 0.0), vec2(0.0, widths.y), false);
}
