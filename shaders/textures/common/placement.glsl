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
    if (placement.moved)
        texel.normal.xy = mirror * (texel.normal.xy * placement_turn(placement));
    return texel;
}
