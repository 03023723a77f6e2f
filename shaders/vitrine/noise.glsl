// Gradient noise (Perlin, 2002), within -1 and 1, with features about one unit apart. A function
// named _slope gives the value in x and its gradient in the rest.
#include <vitrine/hash.glsl>

// The plane through a lattice point: its value at `offset` from the point, and its gradient.
// `turn` is the cosine and sine of an angle; half of the gradients turn by it each way.
vec3 noise_corner(ivec3 key, vec2 offset, vec2 turn) {
    vec3 random = 2.0 * hash_vec3(key) - 1.0;
    vec2 gradient = turn.x * random.xy + sign(random.z) * turn.y * vec2(-random.y, random.x);
    return vec3(dot(gradient, offset), gradient);
}

vec4 noise_corner(ivec3 key, vec3 offset, vec2 turn) {
    uvec3 bits = hash_bits(key);
    vec3 first = vec3(ivec3(bits) >> 20), second = vec3(ivec3(bits << 12) >> 20);
    vec3 gradient = (turn.x * first + turn.y * second) / 2048.0;
    return vec4(dot(gradient, offset), gradient);
}

// Blends two values with their gradients along `axis`, by the quintic step of t.
vec4 noise_blend(vec4 a, vec4 b, float t, vec3 axis) {
    return mix(a, b, smootherstep(t)) +
           vec4(0.0, axis * 30.0 * square(t * (1.0 - t)) * (b.x - a.x));
}

vec3 noise_blend(vec3 a, vec3 b, float t, vec2 axis) {
    return noise_blend(vec4(a, 0.0), vec4(b, 0.0), t, vec3(axis, 0.0)).xyz;
}

// Repeats every `period` units. Each `layer` is a different noise. It churns in place as `phase`
// goes from 0 to 1, where it began: pass cycle(seconds).
vec3 tiling_noise_slope(vec2 p, ivec2 period, int layer, float phase) {
    vec2 cell = floor(p), t = p - cell, turn = vec2(cos(TAU * phase), sin(TAU * phase));
    ivec2 low = wrap_cell(cell, vec2(period));
    ivec2 high = mix(low + 1, ivec2(0), equal(low + 1, period));
    vec3 below = noise_blend(noise_corner(ivec3(low, layer), t, turn),
                             noise_corner(ivec3(high.x, low.y, layer), t - vec2(1, 0), turn), t.x,
                             vec2(1, 0));
    vec3 above = noise_blend(noise_corner(ivec3(low.x, high.y, layer), t - vec2(0, 1), turn),
                             noise_corner(ivec3(high, layer), t - 1.0, turn), t.x, vec2(1, 0));
    return noise_blend(below, above, t.y, vec2(0, 1));
}

vec4 noise_row(ivec3 key, vec3 t, vec2 turn) {
    return noise_blend(noise_corner(key, t, turn),
                       noise_corner(key + ivec3(1, 0, 0), t - vec3(1, 0, 0), turn), t.x,
                       vec3(1, 0, 0));
}

vec4 noise_sheet(ivec3 key, vec3 t, vec2 turn) {
    return noise_blend(noise_row(key, t, turn),
                       noise_row(key + ivec3(0, 1, 0), t - vec3(0, 1, 0), turn), t.y,
                       vec3(0, 1, 0));
}

vec4 noise_slope(vec3 p, float phase) {
    ivec3 key = ivec3(floor(p));
    vec3 t = p - floor(p);
    vec2 turn = vec2(cos(TAU * phase), sin(TAU * phase));
    return noise_blend(noise_sheet(key, t, turn),
                       noise_sheet(key + ivec3(0, 0, 1), t - vec3(0, 0, 1), turn), t.z,
                       vec3(0, 0, 1));
}

vec4 noise_slope(vec3 p) {
    return noise_slope(p, 0.0);
}

vec3 noise_slope(vec2 p) {
    return tiling_noise_slope(p, ivec2(1 << 16), 0, 0.0);
}

float gradient_noise(vec2 p) {
    return noise_slope(p).x;
}

float gradient_noise(vec3 p) {
    return noise_slope(p).x;
}

// Each octave is twice as fine and half as strong as the one before.
float fractal_noise(vec3 p, int octaves) {
    float sum = 0.0, total = 0.0, weight = 1.0;
    for (int i = 0; i < octaves; i++, weight *= 0.5, p = 2.0 * p + 17.3) {
        sum += weight * gradient_noise(p);
        total += weight;
    }
    return sum / total;
}

float fractal_noise(vec2 p, int octaves) {
    float sum = 0.0, total = 0.0, weight = 1.0;
    for (int i = 0; i < octaves; i++, weight *= 0.5, p = 2.0 * p + 17.3) {
        sum += weight * gradient_noise(p);
        total += weight;
    }
    return sum / total;
}
