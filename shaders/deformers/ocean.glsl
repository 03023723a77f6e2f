// Sums the waves of mesh/wave_spectrum.h.
#include <deformers/point.glsl>
#include <deformers/swell.glsl>
#include <shared/ocean.h>
#include <vitrine/noise.glsl>

uniform vec4 ocean_waves[OCEAN_WAVES]; // the wave vector, the amplitude and the phase
uniform float ocean_choppiness;
uniform vec2 ocean_heading;
uniform float ocean_peak;     // the wavelength with the most energy
uniform vec2 ocean_breaking;  // the crowding at which foam starts, and its standard deviation

// The cosine and the sine, to a part in a thousand, at a third of their cost.
vec2 ocean_phasor(float angle) {
    vec2 x = 1.0 - 2.0 * fract(angle / TAU + vec2(0.25, 0.0));
    vec2 parabola = 4.0 * x * (1.0 - abs(x));
    return parabola * (0.775 + 0.225 * abs(parabola));
}

vec3 deform(SurfacePoint point) {
    fit_swell_to_mesh(point.rest);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < OCEAN_WAVES; i++) {
        vec4 wave = ocean_waves[i];
        vec2 phasor = wave.z * swell_share(wave.xy, wave.z) * ocean_phasor(dot(wave.xy, point.rest.xz) + wave.w);
        sum.y += phasor.x;
        sum.xz -= normalize(wave.xy) * phasor.y;
    }
    vec3 slide = ocean_choppiness * vec3(sum.x, 0.0, sum.z);
    return point.position + point.normal * (sum.y - dot(slide, point.normal)) + slide;
}

// Whitecaps where the surface crowds, and thinner lace where it did a moment ago. `crowding` holds
// that, and what it will be a quarter of a period on.
float ocean_whitecaps(vec2 rest, vec2 crowding) {
    vec2 downwind = vec2(dot(rest, ocean_heading), dot(rest, vec2(-ocean_heading.y, ocean_heading.x)));
    vec2 place = downwind * vec2(38.0, 52.0) / ocean_peak;
    float blur = length(swell_footprint[1]) * 45.0 / ocean_peak, lace = 0.0;
    for (float scale = 1.0, weight = 0.55; scale < 8.0; scale *= 2.6, weight *= 0.6)
        lace += weight * mix(2.5 * abs(gradient_noise(place * scale)), 0.45, saturate(blur * scale - 0.3));
    vec3 ages = vec3(crowding.x, dot(crowding, vec2(0.8, -0.6)), dot(crowding, vec2(0.25, -0.97)));
    vec3 excess = (ages - ocean_breaking.x) / ocean_breaking.y;
    vec3 density = clamp(0.45 + excess, 0.0, 1.0) * vec3(1.0, 0.55, 0.3);
    float most = max(density.x, max(density.y, density.z));
    return smoothstep(-0.1, 0.3 + 0.3 * saturate(blur), most - lace) * saturate(4.0 * most);
}

Swell swell_at(vec3 rest) {
    vec2 slope = vec2(0.0), crowding = vec2(0.0);
    vec3 squeeze = vec3(0.0); // xx, xz and zz
    for (int i = 0; i < OCEAN_WAVES; i++) {
        vec4 wave = ocean_waves[i];
        vec2 phasor = wave.z * swell_share(wave.xy, wave.z) * ocean_phasor(dot(wave.xy, rest.xz) + wave.w);
        float reach = inversesqrt(dot(wave.xy, wave.xy));
        slope -= wave.xy * phasor.y;
        squeeze += wave.xxy * wave.xyy * (reach * phasor.x);
        crowding += i < OCEAN_BREAKING_WAVES ? phasor / reach : vec2(0.0);
    }
    squeeze *= ocean_choppiness;
    return Swell(vec3(-squeeze.x, slope.x, -squeeze.y), vec3(-squeeze.y, slope.y, -squeeze.z),
                 ocean_whitecaps(rest.xz, crowding));
}
