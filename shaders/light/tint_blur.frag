// Along one axis, blurs the tint of see-through casters, and spreads their depth a little farther.
uniform sampler2D source;
uniform vec4 limits; // the face's first and last texel
uniform float radius;
uniform vec2 axis;

out vec4 blurred;

void main() {
    blurred = vec4(0.0);
    for (float offset = -radius; offset <= radius; offset++) {
        vec2 texel = clamp(floor(gl_FragCoord.xy) + axis * offset, limits.xy, limits.zw);
        vec4 tint = texelFetch(source, ivec2(texel), 0);
        blurred = vec4(blurred.rgb + tint.rgb * (radius - abs(offset)), max(blurred.a, tint.a));
    }
    blurred.rgb /= radius * radius;
}
