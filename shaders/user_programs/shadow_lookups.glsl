// The shadow lookups of GLSL 1.20, which give a vec4 where their successors give a float.

vec4 shadow2D(sampler2DShadow map, vec3 p) {
    return vec4(vec3(texture(map, p)), 1.0);
}

vec4 shadow2DProj(sampler2DShadow map, vec4 p) {
    return vec4(vec3(textureProj(map, p)), 1.0);
}

vec4 shadow2DLod(sampler2DShadow map, vec3 p, float level) {
    return vec4(vec3(textureLod(map, p, level)), 1.0);
}
