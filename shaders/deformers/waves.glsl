#include <deformers/point.glsl>
#include <deformers/swell.glsl>
#include <vitrine/noise.glsl>

const float WAVE_COUNT = float(DEFORMER_RINGS_COUNT + DEFORMER_DIRECTIONAL_COUNT);

float wave_angle(float travelled, float wavelength, float period, float phase) {
    return TAU * (travelled / wavelength - cycle(period)) - radians(phase);
}

float wave_share(vec2 heading, float amplitude, float wavelength) {
    return swell_share(heading * (TAU / wavelength), amplitude * deformer.strength);
}

// A step along the surface in xyz, and a height in w. The waves share out the steepness, so that
// their sum cannot fold over (Finch, GPU Gems, chapter 1).
vec4 gerstner(float angle, vec3 heading, float amplitude, float wavelength, float steepness) {
    return vec4(heading * cos(angle) * steepness * wavelength / (TAU * WAVE_COUNT),
                amplitude * sin(angle));
}

vec4 ring_wave(WavesRings wave, vec3 position) {
    vec3 away = position - wave.center;
    // Rounds off the cone that the distance has at the centre.
    float radius = length(vec4(away, wave.wavelength / 8.0));
    float angle = wave_angle(radius, wave.wavelength, wave.period, wave.phase);
    float fall = 1.0 + square(radius / wave.reach);
    return gerstner(angle, away / radius, wave.amplitude, wave.wavelength, wave.steepness) / fall *
           wave_share(away.xz / radius, wave.amplitude / fall, wave.wavelength);
}

// A shorter wave, `turn` radians to one side. In deep water the period goes with the square root of
// the wavelength.
float chop_wave(WavesDirectional wave, vec2 along, float scale, float turn) {
    float travelled = dot(along, vec2(cos(turn), sin(turn)));
    vec2 heading = wave.direction.xz / max(length(wave.direction), 1e-20);
    heading = heading * cos(turn) + vec2(-heading.y, heading.x) * sin(turn);
    return scale * wave_share(heading, scale * wave.chop * wave.amplitude, scale * wave.wavelength) *
           sin(wave_angle(travelled, scale * wave.wavelength, sqrt(scale) * wave.period, 1000.0 * turn));
}

vec4 directional_wave(WavesDirectional wave, vec3 position) {
    vec3 heading = wave.direction / max(length(wave.direction), 1e-20);
    vec2 along = vec2(dot(position, heading), position.z * heading.x - position.x * heading.z);
    float angle = wave_angle(along.x, wave.wavelength, wave.period, wave.phase);
    float chop = chop_wave(wave, along, 0.71, 0.9) + chop_wave(wave, along, 0.53, -0.7) +
                 chop_wave(wave, along, 0.37, 0.35) + chop_wave(wave, along, 0.27, -1.3) +
                 chop_wave(wave, along, 0.19, 1.6);
    return gerstner(angle, heading, wave.amplitude, wave.wavelength, wave.steepness) *
               wave_share(heading.xz, wave.amplitude, wave.wavelength) +
           vec4(0.0, 0.0, 0.0, wave.chop * wave.amplitude * chop);
}

vec3 waves_displacement(vec3 position, vec3 normal) {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < DEFORMER_RINGS_COUNT; i++)
        sum += ring_wave(deformer.rings[i], position);
    for (int i = 0; i < DEFORMER_DIRECTIONAL_COUNT; i++)
        sum += directional_wave(deformer.directional[i], position);

    float patches = gradient_noise((position.xz + position.y) / deformer.noise_size);
    float height = sum.w * deformer.strength * (1.0 + 2.0 * deformer.noise * patches);
    vec3 slide = sum.xyz - normal * dot(sum.xyz, normal);
    return normal * height + slide * min(deformer.strength, 1.0);
}

vec3 deform(SurfacePoint point) {
    fit_swell_to_mesh(point.rest);
    return point.position + waves_displacement(point.position, point.normal);
}

// By forward differences, over a step that is short beside the waves that the footprint leaves.
Swell swell_at(vec3 rest) {
    const vec3 UP = vec3(0.0, 1.0, 0.0);
    float stride = max(0.25 * length(swell_footprint[0]), 1e-4 * (1.0 + length(rest)));
    vec3 beside = waves_displacement(rest + vec3(stride, 0.0, 0.0), UP);
    vec3 ahead = waves_displacement(rest + vec3(0.0, 0.0, stride), UP);
    swell_variance = 0.0;
    vec3 here = waves_displacement(rest, UP);
    return Swell((beside - here) / stride, (ahead - here) / stride, 0.0);
}
