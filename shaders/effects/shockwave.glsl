uniform vec4 shockwave_ring; // its radius and its strength now

vec4 shockwave_effect(vec2 uv) {
    vec2 outward = uv_to_heights(uv - shockwave.center);
    float reach = length(outward), half_width = 0.5 * shockwave.width;
    float across = clamp((reach - shockwave_ring.x) / half_width, -1.0, 1.0);
    // x (1 - x^2)^2 is smooth at both rims of the ring, and peaks at 1 / 3.494.
    float bump = 1.0 - across * across, lens = 3.494 * across * bump * bump;
    // While the ring still covers its centre, the offset falls to zero there.
    vec2 offset = -shockwave_ring.y * lens * outward / max(reach, half_width);
    return scene_color(uv + heights_to_uv(offset));
}
