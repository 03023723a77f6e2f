// A tile for each part of the library.
#include <vitrine/color.glsl>
#include <vitrine/grid.glsl>
#include <vitrine/hash.glsl>
#include <vitrine/math.glsl>
#include <vitrine/noise.glsl>
#include <vitrine/time.glsl>
#include <vitrine/voronoi.glsl>

vec3 paint(GridCell cell) {
    return vec3(0.5 + 0.4 * cell.local, hash_float(cell.index)) * smoothstep(0.0, 0.2, border_distance(cell));
}

vec3 tile(int number, vec2 uv) {
    ivec2 key = ivec2(uv * 4.0);
    vec3 p = vec3(3.0 * uv, 0.4), tangent, bitangent;
    float phase = cycle(3.0);
    switch (number) {
    case 0: return uv.x < 0.5 ? hash_vec3(key) : vec3(hash_vec2(key), hash_float(key));
    case 1: return uv.x < 0.5 ? hash_vec3(ivec3(key, 2)) : vec3(hash_vec2(ivec3(key, 3)), hash_float(ivec3(key, 4)));
    case 2: return 0.5 + 0.5 * vec3(gradient_noise(p.xy), gradient_noise(p), 0.0);
    case 3: return 0.5 + 0.5 * vec3(fractal_noise(p.xy, 3), 0.0, fractal_noise(p, 3));
    case 4: return 0.5 + 0.25 * (uv.x < 0.5 ? noise_slope(p.xy) : noise_slope(p).yzw);
    case 5: return 0.5 + 0.25 * tiling_noise_slope(p.xy, ivec2(3), 1, phase);
    case 6: return paint(hex_grid(uv, ivec2(3, 4), 0.2, phase));
    case 7: return paint(quad_grid(uv, ivec2(3), 0.2, phase));
    case 8: return paint(square_grid(uv, ivec2(2)));
    case 9:
        VoronoiCell cell = voronoi(uv, ivec2(3), phase);
        return vec3(cell.distance + 0.3 * cell.offset.x, cell.second - cell.distance, hash_float(cell.index));
    case 10: return vec3(srgb_to_linear(uv.xxx).r, linear_to_srgb(uv.yyy).g, luminance(vec3(uv, 0.5)));
    }
    orthonormal_basis(normalize(vec3(uv - 0.5, 0.5)), tangent, bitangent);
    if (uv.y < 0.3) return 0.5 + 0.3 * (tangent - bitangent);
    return vec3(saturate(2.0 * uv.x - 0.5) * PI / TAU + phase, square(uv.y), smootherstep(uv.x) * loop_period(3.0) / 5.0);
}

void mainImage(out vec4 color, in vec2 pixel) {
    vec2 at = pixel / iResolution.xy * vec2(4.0, 3.0);
    color = vec4(tile(int(at.x) + 4 * int(at.y), fract(at)), 1.0);
}
