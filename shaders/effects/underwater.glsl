#include <vitrine/time.glsl>

vec4 underwater_effect(vec2 uv) {
    vec2 place = TAU * uv_to_heights(uv - 0.5) / underwater.wavelength;
    float phase = TAU * cycle(underwater.period);
    // A finer ripple crosses each wide one at a slant, so that no grid shows.
    vec2 wide = sin(place.yx + phase);
    vec2 fine = sin(1.3 * vec2(place.x + place.y, place.x - place.y) - 2.0 * phase);
    vec2 offset = heights_to_uv(underwater.strength * mix(wide, fine, 0.3));
    // The sway dies down toward the borders, beyond which there is nothing to pull in.
    vec2 room = min(uv, 1.0 - uv) / heights_to_uv(vec2(3.0 * underwater.strength + 1e-6));
    return scene_color(uv + offset * min(room, 1.0)) * vec4(underwater.color, 1.0);
}
