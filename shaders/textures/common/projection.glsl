// Lays a texture on a shape from the six sides of its box. Materials and displacement share it, so
// that colour and relief agree.
#include <textures/common/surface_cells.glsl>

uniform vec3 shape_center, shape_size; // of the box around the shape at rest, in its own space

float shape_longest_side() {
    return max(shape_size.x, max(shape_size.y, shape_size.z));
}

// The directions of u and v on the side that faces `axis`: upright and unmirrored from outside.
mat2x3 projection_frame(vec3 axis) {
    vec3 up = axis.y != 0.0 ? vec3(0.0, 0.0, -axis.y) : vec3(0.0, 1.0, 0.0);
    return mat2x3(cross(up, axis), up);
}

vec2 projected_uv(vec3 axis, vec3 rest) {
    return (rest - shape_center) * projection_frame(axis) / shape_longest_side() + 0.5;
}

// How much each axis counts. They blend over a narrow zone, so most points read only one.
vec3 projection_shares(vec3 rest_normal) {
    vec3 shares = abs(rest_normal);
    shares = max(shares / max(shares.x, max(shares.y, shares.z)) - 0.85, 0.0);
    return shares / (shares.x + shares.y + shares.z);
}

vec3 strongest_axis(vec3 shares) {
    return shares.x >= max(shares.y, shares.z) ? vec3(1.0, 0.0, 0.0)
           : shares.y >= shares.z              ? vec3(0.0, 1.0, 0.0)
                                               : vec3(0.0, 0.0, 1.0);
}
