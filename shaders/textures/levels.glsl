#include <textures/common/operator.glsl>

// The new value of x, and its derivative.
vec2 levels_curve(LevelsTexture levels, float x, float change) {
    vec2 share = share_of_range(levels.from.x, levels.from.y, x, change, levels.smooth_);
    if (levels.has_gamma) {
        float power = share.x > 0.0 ? pow(share.x, 1.0 / levels.gamma) : 0.0;
        share = vec2(power, share.y * power / (levels.gamma * max(share.x, 1e-6)));
    }
    return vec2(levels.to.x, 0.0) + (levels.to.y - levels.to.x) * share;
}

Texel levels_texel(LevelsTexture levels, Lookup at, Texel source) {
    float change = grey_change(at, source);
    vec2 grey = levels_curve(levels, source.grey.x, change);
    vec2 height = levels_curve(levels, source.height, pixel_change(at, source.relief.slope));

    Texel texel = source;
    for (int i = 0; i < 3; i++)
        texel.color[i] = levels_curve(levels, source.color[i], change).x;
    texel.height = height.x;
    texel.relief.slope *= height.y;
    texel.grey = vec4(grey.x, grey.y * source.grey.yz, levels_curve(levels, source.grey.w, 0.0).x);
    texel.variance *= square(grey.y);
    return texel;
}
