// Randomness from integers, which is the same on every driver. All of it follows the preset's seed.
#include <vitrine/time.glsl>

// The `seed` of the pattern that is being read. texture_use() combines it in the same way.
uint vitrine_pattern_seed = 0u;

// PCG3D (Jarzynski and Olano, 2020), of the key and the seeds.
uvec3 hash_bits(ivec3 key) {
    uint seed = vitrine_seed + vitrine_pattern_seed * 0x632be5abu;
    uvec3 v =
        (uvec3(key) + seed * uvec3(0x9e3779b9u, 0x85ebca6bu, 0xc2b2ae35u)) * 1664525u + 1013904223u;
    v.x += v.y * v.z;
    v.y += v.z * v.x;
    v.z += v.x * v.y;
    v ^= v >> 16;
    v.x += v.y * v.z;
    v.y += v.z * v.x;
    v.z += v.x * v.y;
    return v;
}

// Numbers in [0, 1). A further component of the key gives a cell as many as it needs.
vec3 hash_vec3(ivec3 key) {
    return vec3(ivec3(hash_bits(key) >> 8)) / 16777216.0;
}

vec3 hash_vec3(ivec2 key) {
    return hash_vec3(ivec3(key, 0));
}

vec3 hash_vec3(int key) {
    return hash_vec3(ivec3(key, 0, 0));
}

vec2 hash_vec2(ivec3 key) {
    return hash_vec3(key).xy;
}

vec2 hash_vec2(ivec2 key) {
    return hash_vec3(key).xy;
}

float hash_float(ivec3 key) {
    return hash_vec3(key).x;
}

float hash_float(ivec2 key) {
    return hash_vec3(key).x;
}

float hash_float(int key) {
    return hash_vec3(key).x;
}

// A whole-numbered cell, brought into [0, period). It is done in floats because llvmpipe divides
// integers one pixel at a time; the half keeps rounding away from the boundary.
ivec2 wrap_cell(vec2 cell, vec2 period) {
    return ivec2(cell - period * floor((cell + 0.5) / period));
}
