#include <textures/common/operator.glsl>

// Goes on from one stop to the next, as far as the source's grey value has come.
void pass_stop(inout Texel texel, RampTextureStops from, RampTextureStops to, vec4 grey, float change,
               bool eased) {
    vec2 share = share_of_range(from.at, to.at, grey.x, change, eased);
    float typical = share_of_range(from.at, to.at, grey.w, 0.0, eased).x;
    texel.color = share.x >= 1.0 ? vec4(to.color, to.alpha)
                                 : texel.color + share.x * vec4(to.color - from.color, to.alpha - from.alpha);
    texel.grey.yzw += luminance(to.color - from.color) * vec3(share.y * grey.yz, typical);
    texel.variance += luminance(to.color - from.color) * share.y; // the slope, until the last stop
}

// Spelled out, since llvmpipe is slow to index an array in a loop.
#define RAMP_STOP(i)                                                                               \
    if (i < ramp.stops_count)                                                                      \
        pass_stop(texel, ramp.stops[i - 1], ramp.stops[i], source.grey, change, ramp.smooth_);

Texel ramp_texel(RampTexture ramp, Lookup at, Texel source) {
    float change = grey_change(at, source);
    Texel texel = source;
    texel.color = vec4(ramp.stops[0].color, ramp.stops[0].alpha);
    texel.grey = vec4(0.0, 0.0, 0.0, luminance(ramp.stops[0].color));
    texel.variance = 0.0;
    RAMP_STOP(1) RAMP_STOP(2) RAMP_STOP(3) RAMP_STOP(4) RAMP_STOP(5)
    RAMP_STOP(6) RAMP_STOP(7) RAMP_STOP(8) RAMP_STOP(9) RAMP_STOP(10)
    RAMP_STOP(11) RAMP_STOP(12) RAMP_STOP(13) RAMP_STOP(14) RAMP_STOP(15)
    texel.color = max(texel.color, 0.0) * vec4(1.0, 1.0, 1.0, source.color.a);
    texel.variance = square(texel.variance) * source.variance;
    texel.grey.x = luminance(texel.color.rgb);
    return texel;
}
