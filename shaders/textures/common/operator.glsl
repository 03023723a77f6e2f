// What the operators share. They carry the height's gradient along by the chain rule, and the normal
// is made from it once, at the end of the graph. A vec3 is often a value followed by its gradient.
#include <textures/common/pattern.glsl>

#define OPERATOR_RESULT(op, texel)                                                                 \
    placed_texel(PLACEMENT_OF(op), with_depth(texel, op.has_depth, op.depth))

Texel with_depth(Texel texel, bool given, float depth) {
    texel.relief.depth = given ? depth : texel.relief.depth;
    return texel;
}

// A picture that was read as a colour, with what it gave when it was read as heights.
Texel with_heights(Texel texel, Texel heights) {
    texel.height = heights.height;
    texel.relief.slope = heights.relief.slope;
    texel.grey = heights.grey;
    return texel;
}

Texel with_normal(Lookup at, Texel texel) {
    Relief relief = texel.relief;
    if (at.spherical)
        relief.slope.x /= max(sin(PI * at.uv.y), 1e-4);
    float aspect = at.spherical ? 2.0 : texture_aspect > 0.0 ? texture_aspect : 1.0;
    texel.normal = normal_of_relief(relief, aspect);
    return texel;
}

// How much a value with this gradient changes across the pixel.
float pixel_change(Lookup at, vec2 gradient) {
    return length(vec2(dot(gradient, at.dx), dot(gradient, at.dy)));
}

// The same for a texel's grey value. Far away a pattern fades to its mean, but a ramp of it must
// fade to the mean of the ramp, so the detail that was lost counts as an even spread of values. A
// gradient says little of a pixel that spans several features, hence the limit.
float grey_change(Lookup at, Texel texel) {
    return min(sqrt(square(pixel_change(at, texel.grey.yz)) + 12.0 * texel.variance), 0.5);
}

// Where x stands from `from` to `to`, between 0 and 1, and the derivative of that. A range that is
// narrower than `change`, the change of x across the pixel, is widened so that it does not alias.
vec2 share_of_range(float from, float to, float x, float change, bool eased) {
    float scale = (to < from ? -1.0 : 1.0) / max(abs(to - from), max(change, 1e-7));
    float t = 0.5 + (x - 0.5 * (from + to)) * scale, share = saturate(t);
    return eased ? vec2(share * share * (3.0 - 2.0 * share), 6.0 * share * (1.0 - share) * scale)
                 : vec2(share, t == share ? scale : 0.0);
}

// The step for finite differences, where a map has no gradient of its own.
float difference_step(Lookup at) {
    return max(0.5 * footprint_width(at, vec2(1.0)), 2.5e-4);
}

Lookup a_step_along(Lookup at, int axis) {
    at.uv[axis] += difference_step(at);
    return at;
}

// mix(), but exactly b at 1.
vec4 mix_exactly(vec4 a, vec4 b, float t) {
    return t >= 1.0 ? b : a + (b - a) * t;
}

vec3 mix_with_gradients(vec3 a, vec3 b, vec3 t) {
    return mix_exactly(vec4(a, 0.0), vec4(b, 0.0), t.x).xyz + vec3(0.0, t.yz * (b.x - a.x));
}

// Roughness, metallic and occlusion. A texture without roughness takes that of the other.
vec4 finish_of(Texel texel, Texel other) {
    return vec4(texel.roughness < 0.0 ? other.roughness : texel.roughness, texel.metallic, texel.ao,
                0.0);
}

// `typical` is the usual value of t, which weighs what must be the same everywhere: a depth that
// varied would make normals that no height has.
Texel mix_texels(Texel a, Texel b, vec3 t, float typical) {
    Texel texel = a;
    float alpha = mix_exactly(a.color, b.color, t.x).a;
    bool weighs = alpha > 0.0 && t.x < 1.0; // a colour counts as far as it shows
    texel.color = vec4(mix_exactly(a.color, b.color, weighs ? t.x * b.color.a / alpha : t.x).rgb, alpha);

    vec3 height = mix_with_gradients(vec3(a.height, a.relief.slope), vec3(b.height, b.relief.slope), t);
    vec4 even = mix_exactly(vec4(a.relief.depth, a.grey.w, 0.0, 0.0),
                            vec4(b.relief.depth, b.grey.w, 0.0, 0.0), typical);
    texel.height = height.x;
    texel.relief = Relief(height.yz, even.x, mix_exactly(a.relief.detail.xyxy, b.relief.detail.xyxy, t.x).xy);
    texel.grey = vec4(mix_with_gradients(a.grey.xyz, b.grey.xyz, t), even.y);
    texel.variance = square(1.0 - t.x) * a.variance + square(t.x) * b.variance;

    vec4 finish = mix_exactly(finish_of(a, b), finish_of(b, a), t.x);
    texel.roughness = finish.x;
    texel.metallic = finish.y;
    texel.ao = finish.z;
    texel.emission = mix_exactly(a.emission.rgbb, b.emission.rgbb, t.x).rgb;
    texel.local = t.x > 0.5 ? b.local : a.local;
    texel.cell = t.x > 0.5 ? b.cell : a.cell;
    return texel;
}
