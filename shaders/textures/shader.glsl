#include <textures/common/picture.glsl>

Texel shader_texel(ShaderTexture shader, Lookup at, sampler2D picture, int role) {
    return picture_texel(picture, at, role, shader.depth, false);
}

// For a shader that writes more than a colour: see user_shaders/maps.glsl.
Texel shader_texel(ShaderTexture shader, Lookup at, sampler2D picture, int role, sampler2D heights,
                   sampler2D finishes, sampler2D glows, sampler2D normals) {
    float level = picture_level(at, vec2(textureSize(picture, 0)));
    Texel texel = picture_texel(heights, at, SLOT_HEIGHT, shader.depth, false);
    texel.color = textureLod(picture, at.uv, level);
    vec3 finish = textureLod(finishes, at.uv, level).xyz, normal = textureLod(normals, at.uv, level).xyz;
    texel.roughness = finish.x;
    texel.metallic = finish.y;
    texel.ao = finish.z;
    texel.emission = textureLod(glows, at.uv, level).rgb;
    if (normal.z > 0.0) {
        texel.normal = normalize(normal);
        texel.relief = Relief(texel.relief.slope, 0.0, -normal.xy / normal.z);
    }
    return texel;
}
