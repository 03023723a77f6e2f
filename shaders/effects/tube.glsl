// The look of a cathode-ray tube, for the `crt` effect and for screens. It takes no derivatives.
#include <vitrine/math.glsl>

struct Tube {
    float lines;     // scan lines from bottom to top
    float scanlines; // their contrast, 0 to 1
    float mask;      // the contrast of the red, green and blue stripes, 0 to 1
    float curvature;
    float fringe; // how far red and blue are from green, in picture heights
    float moire;  // 0 fades lines out before they alias, and 1 lets them
    float aspect; // width over height
};

// The includer defines the picture on the tube: linear and premultiplied.
vec4 tube_picture(vec2 uv);

// A wave of mean 1, so that a tube is as bright from afar as from near. `width` is the pixel's, in
// periods: at one half the wave would alias, and has faded out.
vec3 tube_wave(vec3 phase, float contrast, float width, float moire) {
    float resolved = mix(1.0 - smoothstep(0.25, 0.5, width), 1.0, moire);
    return 1.0 - contrast * resolved * cos(TAU * phase);
}

// `footprint` is the pixel's width in u and in v. Beyond the bulging picture the result is zero.
vec4 tube_color(Tube tube, vec2 uv, vec2 footprint) {
    vec2 centered = uv - 0.5;
    vec2 stretch = 1.0 + 2.0 * tube.curvature * centered.yx * centered.yx;
    centered *= stretch;
    footprint = max(footprint * stretch, 1e-6);
    uv = centered + 0.5;

    vec2 shift = vec2(tube.fringe / tube.aspect, 0.0);
    vec4 red = tube_picture(uv - shift), green = tube_picture(uv), blue = tube_picture(uv + shift);
    vec4 color = vec4(red.r, green.g, blue.b, max(green.a, max(red.a, blue.a)));

    float triads = tube.lines * tube.aspect;
    color.rgb *= tube_wave(vec3(uv.y * tube.lines), tube.scanlines, footprint.y * tube.lines, tube.moire);
    color.rgb *= tube_wave(uv.x * triads + vec3(2.0, 0.0, 4.0) / 6.0, tube.mask, footprint.x * triads,
                           tube.moire);

    vec2 inside = clamp((0.5 - abs(centered)) / footprint + 0.5, 0.0, 1.0);
    return color * inside.x * inside.y;
}
