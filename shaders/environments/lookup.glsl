// What materials ask of an environment that varies with direction.

uniform float environment_intensity;
uniform vec2 environment_turn; // the cosine and sine of its rotation
uniform vec3 environment_harmonics[9];

vec3 environment_local(vec3 d) {
    vec2 turn = environment_turn;
    return vec3(turn.x * d.x - turn.y * d.z, d.y, turn.y * d.x + turn.x * d.z);
}

vec3 environment_radiance(vec3 direction, float roughness) {
    return environment_intensity *
           environment_filtered(environment_local(direction), clamp(roughness, 0.0, 1.0));
}

vec3 environment_irradiance(vec3 normal) {
    vec3 n = environment_local(normal);
    vec3 sum = environment_harmonics[0] + environment_harmonics[1] * n.x +
               environment_harmonics[2] * n.y + environment_harmonics[3] * n.z +
               environment_harmonics[4] * (n.x * n.y) + environment_harmonics[5] * (n.y * n.z) +
               environment_harmonics[6] * (n.z * n.x) +
               environment_harmonics[7] * (3.0 * n.y * n.y - 1.0) +
               environment_harmonics[8] * (n.x * n.x - n.z * n.z);
    return environment_intensity * max(sum, 0.0);
}

vec3 environment_backdrop(vec3 direction, float spread) {
    return environment_intensity * environment_view(environment_local(direction), spread);
}

vec3 environment_reflection(vec3 direction, float spread) {
    return environment_intensity * environment_light(environment_local(direction), spread);
}
