#include <textures/common/operator.glsl>

// For a texture that is given for a map which it lacks.
Texel grey_as_maps(Lookup at, Texel texel) {
    texel.emission = texel.color.rgb * texel.color.a;
    texel.color.a = texel.height = texel.roughness = texel.metallic = texel.ao = saturate(texel.grey.x);
    texel.relief.slope = texel.grey.x > 1.0 ? vec2(0.0) : texel.grey.yz;
    return texel;
}

Texel normal_as_detail(Lookup at, Texel texel) {
    vec3 normal = with_normal(at, texel).normal;
    texel.relief = Relief(vec2(0.0), 0.0, -normal.xy / normal.z);
    return texel;
}

Texel maps_texel(MapsTexture maps, Lookup at, Texel color, Texel alpha, Texel height, Texel normal,
                 Texel roughness, Texel metallic, Texel ao, Texel emission) {
    Texel texel = height;
    texel.color = vec4(color.color.rgb, alpha.color.a);
    texel.relief = Relief(height.relief.slope, normal.relief.depth, normal.relief.detail);
    texel.roughness = roughness.roughness;
    texel.metallic = metallic.metallic;
    texel.ao = ao.ao;
    texel.emission = maps.emission_strength * emission.emission;
    return texel;
}
