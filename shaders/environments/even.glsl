// What materials ask of an environment that is the same in every direction, or of none.

#if HAS_ENVIRONMENT
uniform vec3 environment_even;
#else
const vec3 environment_even = vec3(0.0);
#endif

vec3 environment_radiance(vec3 direction, float roughness) {
    return environment_even;
}

vec3 environment_irradiance(vec3 normal) {
    return environment_even;
}

vec3 environment_backdrop(vec3 direction, float spread) {
    return environment_even;
}

vec3 environment_reflection(vec3 direction, float spread) {
    return environment_even;
}
