#include <textures/common/pattern.glsl>

// How far inside the shape a point is, and the gradient of that. A polygon or a star is folded
// about its axes of symmetry, until only the edge from a corner to the next notch is left.
vec3 shape_inset(ShapeTexture shape, vec2 p) {
    if (shape.form == SHAPE_FORM_CIRCLE)
        return vec3(shape.radius - length(p), -p / max(length(p), 1e-9));
    bool is_square = shape.form == SHAPE_FORM_SQUARE;
    float sector = PI / (is_square ? 4.0 : float(shape.sides));
    float first = radians(shape.angle) + (is_square ? sector : 0.0);
    float bearing = first + 2.0 * sector * round((atan(p.x, p.y + 1e-20) - first) / (2.0 * sector));
    vec2 outward = vec2(sin(bearing), cos(bearing)), across = vec2(outward.y, -outward.x);
    mat2 frame = mat2(dot(p, across) < 0.0 ? -across : across, outward);

    vec2 corner = vec2(0.0, is_square ? sqrt(2.0) : 1.0);
    float notch = shape.form == SHAPE_FORM_STAR ? shape.inner : corner.y * cos(sector);
    vec2 edge = notch * vec2(sin(sector), cos(sector)) - corner, from = p * frame - shape.radius * corner;
    vec2 away = from - edge * clamp(dot(from, edge) / dot(edge, edge), 0.0, shape.radius);
    float side = edge.x * from.y < edge.y * from.x ? 1.0 : -1.0;
    return side * vec3(length(away), frame * away / max(length(away), 1e-9));
}

Texel shape_texel(ShapeTexture shape, Lookup at) {
    at.spherical = false;
    vec2 tiles = vec2(shape.tiles), p = at.uv * tiles;
    vec3 inset = shape_inset(shape, fract(p) - 0.5);
    if (shape.outline > 0.0 && inset.x > 0.5 * shape.outline)
        inset = vec3(shape.outline, 0.0, 0.0) - inset;
    float width = footprint_width(at, tiles), half_ramp = 0.5 * max(shape.softness, max(1.5 * width, 1e-6));
    vec3 value = slope_step(0.5 * shape.softness - half_ramp, 0.5 * shape.softness + half_ramp, inset);

    Texel texel = grey_texel(at, value, shape.depth, tiles);
    texel.local = fract(p);
    texel.cell = wrap_cell(floor(p), tiles);
    return texel;
}
