// The share of the sky that things hide from a point of the ground. Along each heading, every
// column of matter covers a span of elevations, kept as bits of equal cosine weight (after Therrien
// et al., "Screen Space Indirect Lighting with Visibility Bitmask", 2023).
#include <vitrine/math.glsl>

const int HEADINGS = 20, STEPS = 16;

uniform sampler2D underside, top; // heights, as shares of the room's
uniform vec3 room_size;
uniform float reach;

in vec2 screen_uv;
out float occlusion;

// The bits of all elevations below that of a point this high and this far away.
uint bits_below(float height, float distance) {
    float sine_squared = height * height / (height * height + distance * distance);
    return (1u << uint(sine_squared * 31.0 + 0.5)) - 1u;
}

float hidden_along(vec2 heading, float stagger) {
    uint hidden = 0u;
    float before = 0.0;
    for (int i = 0; i < STEPS; i++) {
        float distance = 1.6 * reach * square((float(i) + stagger) / float(STEPS));
        vec2 uv = clamp(screen_uv + heading * distance / room_size.xz, 0.0, 0.999);
        ivec2 texel = ivec2(uv * vec2(textureSize(top, 0)));
        float low = texelFetch(underside, texel, 0).x * room_size.y;
        float high = texelFetch(top, texel, 0).x * room_size.y;
        uint span = bits_below(high, mix(before, distance, 0.5)) & ~bits_below(low, distance);
        hidden |= high > 0.0 ? span : 0u;
        before = distance;
    }
    return float(bitCount(hidden)) / 31.0;
}

void main() {
    // Four neighbours take different headings, which the ground averages, or they would show as rays.
    ivec2 parity = ivec2(gl_FragCoord.xy) & 1;
    float sum = 0.0, turn = float((2 * parity.x + 3 * parity.y) & 3) / 4.0;
    for (int i = 0; i < HEADINGS; i++) {
        float angle = TAU * (float(i) + turn) / float(HEADINGS);
        sum += hidden_along(vec2(cos(angle), sin(angle)), 0.05 + fract(float(i) * 0.618034 + turn));
    }
    // It fades out before the map ends.
    vec2 inside = (0.5 - abs(screen_uv - 0.5)) * room_size.xz / reach;
    vec2 fade = smoothstep(0.03, 0.8, inside);
    occlusion = sum / float(HEADINGS) * fade.x * fade.y;
}
