#include <textures/common/operator.glsl>

// Values may exceed 1, as emission does, and no mode then turns them negative.
vec4 blend_values(int mode, vec4 a, vec4 b) {
    vec4 screened = a + b - min(a, 1.0) * min(b, 1.0);
    if (mode == BLEND_MODE_ADD)
        return a + b;
    if (mode == BLEND_MODE_MULTIPLY)
        return a * b;
    if (mode == BLEND_MODE_SCREEN)
        return screened;
    if (mode == BLEND_MODE_OVERLAY)
        return mix(2.0 * screened - 1.0, 2.0 * a * b, lessThan(a, vec4(0.5)));
    return mode == BLEND_MODE_MIN ? min(a, b) : max(a, b);
}

// The derivatives of blend_values() by a and by b.
vec2 blend_partials(int mode, float a, float b) {
    if (mode == BLEND_MODE_ADD)
        return vec2(a + b <= 1.0);
    if (mode == BLEND_MODE_MULTIPLY)
        return vec2(b, a);
    if (mode == BLEND_MODE_SCREEN)
        return 1.0 - vec2(b, a);
    if (mode == BLEND_MODE_OVERLAY)
        return 2.0 * (a < 0.5 ? vec2(b, a) : 1.0 - vec2(b, a));
    return (a < b) == (mode == BLEND_MODE_MIN) ? vec2(1.0, 0.0) : vec2(0.0, 1.0);
}

// What a mask of 1 gives. The relief keeps the depth of a.
Texel blend_fully(int mode, Texel a, Texel b) {
    Texel texel = a;
    texel.color = min(blend_values(mode, a.color, b.color), max(max(a.color, b.color), 1.0));
    texel.emission = blend_values(mode, a.emission.rgbb, b.emission.rgbb).rgb;

    vec4 values = min(blend_values(mode, vec4(a.height, a.grey.xww), vec4(b.height, b.grey.xww)), 1.0);
    vec2 height = blend_partials(mode, a.height, b.height), grey = blend_partials(mode, a.grey.x, b.grey.x);
    texel.height = values.x;
    texel.relief.slope = height.x * a.relief.slope + height.y * b.relief.slope;
    texel.relief.detail += b.relief.detail;
    texel.grey = vec4(values.y, grey.x * a.grey.yz + grey.y * b.grey.yz, values.z);
    texel.variance = square(grey.x) * a.variance + square(grey.y) * b.variance;

    vec4 finish = min(blend_values(mode, finish_of(a, b), finish_of(b, a)), 1.0);
    texel.roughness = min(a.roughness, b.roughness) < 0.0 ? max(a.roughness, b.roughness) : finish.x;
    texel.metallic = finish.y;
    texel.ao = finish.z;
    return texel;
}

// The mask raises b from wholly below a to wholly above it.
vec3 blend_by_height(Lookup at, Texel a, Texel b, vec3 mask, float softness) {
    vec3 lead = vec3(b.height - a.height, b.relief.slope - a.relief.slope) +
                (1.0 + softness) * (2.0 * mask - vec3(1.0, 0.0, 0.0));
    vec2 share = share_of_range(-softness, softness, lead.x, pixel_change(at, lead.yz), true);
    return mask.x <= 0.0 || mask.x >= 1.0 ? vec3(mask.x, 0.0, 0.0) : vec3(share.x, share.y * lead.yz);
}

Texel blend_texel(BlendTexture blend, Lookup at, Texel a, Texel b, Texel mask) {
    vec4 grey = blend.opacity * mask.grey;
    vec3 t = grey.x > 1.0 ? vec3(1.0, 0.0, 0.0) : grey.xyz;
    if (blend.mode == BLEND_MODE_HEIGHT)
        t = blend_by_height(at, a, b, t, blend.softness);
    else if (blend.mode != BLEND_MODE_MIX)
        b = blend_fully(blend.mode, a, b);
    return mix_texels(a, b, t, saturate(grey.w));
}
