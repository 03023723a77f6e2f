// Single scattering in closed form, tuned by eye, under one layer of clouds.
#include <vitrine/math.glsl>
#include <vitrine/noise.glsl>

const vec3 SKY_RAYLEIGH = vec3(0.046, 0.108, 0.265); // the optical depth straight up
const float SKY_SUN_RADIUS = 0.016;                  // radians; larger than life, as it is remembered
const vec3 SKY_OZONE = vec3(0.012, 0.05, 0.0);       // it turns a low sun from yellow to red
const int SKY_CLOUD_OCTAVES = 5;

// How many times longer the path through the air is than straight up.
float air_mass(float rise) {
    return 1.05 / (max(rise, 0.0) + 0.05);
}

// What is left of the sun's light after this share of its path through the air.
vec3 sunlight(vec3 sun, float share) {
    vec3 depth = SKY_RAYLEIGH + SKY_OZONE + 0.03 * environment.haze;
    return exp(-depth * (air_mass(sun.y) - 1.0) * share + 14.0 * min(sun.y, 0.0));
}

// Henyey and Greenstein's phase function, times 4 pi.
float forward_glow(float cosine, float g) {
    float spread = 1.0 + g * g - 2.0 * g * cosine;
    return (1.0 - g * g) * inversesqrt(spread) / spread;
}

vec3 clear_sky(vec3 direction, vec3 sun) {
    float cosine = dot(direction, sun), mass = air_mass(direction.y);
    float mie = 0.012 + 0.12 * square(environment.haze);
    vec3 depth = SKY_RAYLEIGH + mie, scattered = 1.0 - exp(-0.8 * depth * mass);
    // Overhead, and away from the sun, light comes from high air that the sun reaches unreddened.
    float low = exp(-3.5 * max(direction.y, 0.0)) * (0.7 + 0.3 * cosine);
    vec3 air = SKY_RAYLEIGH * (0.85 + 0.2 * cosine * cosine) * sunlight(sun, 0.1 + 0.7 * low);
    vec3 dust = mie * (0.7 + 0.5 * forward_glow(cosine, 0.7)) * sunlight(sun, 0.3 + 0.7 * low);
    // A low sun sets the air around it aglow.
    float dusk = exp(-6.0 * abs(sun.y)) * low * low;
    vec3 halo = (0.004 * forward_glow(cosine, 0.93) + 1.3 * dusk) * sunlight(sun, 1.0);
    return (air + dust) / depth * scattered * (1.0 + 1.2 * max(direction.y, 0.0)) + halo;
}

// Fractal noise without the octaves that are finer than `width`, and the slope of its widest three.
vec3 cloud_noise(vec2 place, float width) {
    vec3 sum = vec3(0.0);
    float weight = 1.0;
    for (int i = 0; i < SKY_CLOUD_OCTAVES; i++) {
        vec3 noise = noise_slope(place) * saturate(1.5 - 2.0 * width);
        sum += weight * vec3(noise.x, i < 3 ? noise.yz : vec2(0.0));
        place = 2.3 * place + 17.3;
        width *= 2.3;
        weight *= 0.5;
    }
    return sum;
}

// Their colour, and how much they hide.
vec4 cloud_layer(vec3 direction, float spread, vec3 sun) {
    float rise = max(direction.y, 0.0), reach = 1.6 / (rise + 0.2);
    vec3 noise = cloud_noise(direction.xz * reach - environment.drift, spread * reach / (rise + 0.2));
    float thickness = noise.x + 1.1 * (environment.clouds - 0.38);
    float cover = smoothstep(0.0, 0.3, thickness) * min(10.0 * environment.clouds, 1.0);
    // The side that thins toward the sun is lit, and so are the edges in front of it.
    float lit = saturate(0.75 - 0.3 * dot(noise.yz, sun.xz) - 0.8 * thickness);
    float rim = 0.75 + 0.12 * forward_glow(dot(direction, sun), 0.6);
    vec3 color = vec3(0.36, 0.41, 0.52) * sunlight(sun, 0.05) * (0.45 + 0.55 * saturate(3.0 * sun.y)) +
                 0.85 * lit * rim * sunlight(sun, 0.7);
    return vec4(color, cover * smoothstep(0.0, 0.16, rise));
}

vec3 environment_light(vec3 direction, float spread) {
    vec3 sun = normalize(environment.sun + vec3(0.0, 1e-12, 0.0));
    float edge = 0.003 + spread;
    float disc = 1.0 - smoothstep(-edge, edge, distance(direction, sun) - SKY_SUN_RADIUS);
    vec3 air = clear_sky(direction, sun);
    vec4 cloud = cloud_layer(direction, spread, sun);
    vec3 above = mix(air, cloud.rgb, cloud.a) + 40.0 * disc * square(1.0 - cloud.a) * sunlight(sun, 1.2);
#ifdef CAPTURING
    // Only what is filtered gets the sun's true energy: seen directly it would drown a bloom. The
    // cloud cover dims it as a whole, so that the light does not blink as one cloud drifts by.
    above += disc * environment.sunshine * (1.0 - square(environment.clouds)) * sunlight(sun, 0.6) /
             (square(SKY_SUN_RADIUS) + square(edge) / 5.0);
#endif
    // The land fades into the haze at the horizon.
    vec3 land = environment.ground * sunlight(sun, 0.12) * (0.6 + 0.9 * saturate(sun.y));
    vec3 below = mix(land, air, exp(min(direction.y, 0.0) * mix(30.0, 6.0, environment.haze)));
    return mix(below, above, smoothstep(-edge, edge, direction.y));
}

vec3 environment_view(vec3 direction, float spread) {
    return environment_blurred(direction, environment_light(direction, spread));
}
