// Calls Shadertoy's Cube A. It follows the user's macros, hence the long names.
vec4 vitrine_shade() {
    vec4 vitrine_result = vec4(0.0);
    vec2 vitrine_place = vitrine_frag_coord.xy;
    vec3 vitrine_origin = vec3(0.0);
    vec3 vitrine_direction = normalize(vitrine_face_direction(vitrine_pass, vitrine_uv));
    mainCubemap(vitrine_result, vitrine_place, vitrine_origin, vitrine_direction);
    return vitrine_result;
}
