// The uv transform that every texture takes. The parts that are unset compile to nothing.
#include <vitrine/texel.glsl>

struct Placement {
    bool moved, turned;
    vec2 repeat, offset;
    float angle;
};

#define PLACEMENT_OF(t)                                                                            \
    Placement(t.has_repeat || t.has_offset || t.has_rotation, t.has_rotation,                      \
              t.has_repeat ? t.repeat : vec2(1.0), t.has_offset ? t.offset : vec2(0.0),            \
              radians(t.rotation))

// texture_aspect as the texture that is being read sees it.
float placed_aspect;

// `aspect` is the width over the height of the uv square.
vec3 normal_of_relief(Relief relief, float aspect) {
    float stretch = sqrt(aspect);
    vec2 tilt = relief.depth * relief.slope * vec2(1.0 / stretch, stretch) + relief.detail;
    return normalize(vec3(-tilt, 1.0));
}

mat2 placement_turn(Placement placement) {
    float c = cos(placement.angle), s = sin(placement.angle);
    return placement.turned ? mat2(c, s, -s, c) : mat2(1.0);
}

// A moved texture no longer has its poles on the sphere's, so it is read as a flat one.
Lookup placed_lookup(Placement placement, Lookup at) {
    placed_aspect = texture_aspect;
    if (!placement.moved)
        return at;
    vec2 repeat = max(abs(placement.repeat), 1e-6);
    placed_aspect *= repeat.y / repeat.x;
    mat2 matrix =
        placement_turn(placement) * mat2(placement.repeat.x, 0.0, 0.0, placement.repeat.y);
    return Lookup(placement.offset + matrix * at.uv, matrix * at.dx, matrix * at.dy, false);
}

// Turns the normal back into the surface's own frame. Relief shrinks with the texture, so its
// slopes keep their size.
Texel placed_texel(Placement placement, Texel texel) {
    vec2 mirror = mix(vec2(1.0), vec2(-1.0), lessThan(placement.repeat, vec2(0.0)));
    if (!placement.moved)
        return texel;
    mat2 turn = placement_turn(placement);
    texel.normal.xy = mirror * (texel.normal.xy * turn);
    texel.relief.detail = mirror * (texel.relief.detail * turn);
    texel.relief.slope = placement.repeat * (texel.relief.slope * turn);
    texel.relief.depth *= inversesqrt(max(abs(placement.repeat.x * placement.repeat.y), 1e-12));
    texel.grey.yz = placement.repeat * (texel.grey.yz * turn);
    return texel;
}
