#include <vitrine/time.glsl>
uniform float turns;

vec3 deform(SurfacePoint p) {
    float a = TAU * turns * (p.rest.y - shape_center.y) / shape_size.y + cycle(4.0) + 0.2 * u_time;
    vec3 moved = p.position + 0.02 * p.normal * sin(PI * p.uv.x) + 0.02 * p.rest_normal * sin(PI * p.uv.y);
    vec2 across = mat2(cos(a), sin(a), -sin(a), cos(a)) * moved.xz;
    return vec3(across.x, moved.y, across.y);
}
