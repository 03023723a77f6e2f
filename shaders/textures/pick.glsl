#include <textures/common/operator.glsl>

Lookup pick_along_u(PickTexture pick, Lookup at, Texel source) {
    return a_step_along(at, 0);
}

Lookup pick_along_v(PickTexture pick, Lookup at, Texel source, Texel along_u) {
    return a_step_along(at, 1);
}

vec3 picked_color(int map, Lookup at, Texel texel) {
    if (map == PICK_MAP_COLOR || map == PICK_MAP_EMISSION)
        return map == PICK_MAP_COLOR ? texel.color.rgb : texel.emission;
    if (map == PICK_MAP_NORMAL)
        return 0.5 + 0.5 * with_normal(at, texel).normal;
    return vec3(map == PICK_MAP_GREY        ? texel.grey.x
                : map == PICK_MAP_HEIGHT    ? texel.height
                : map == PICK_MAP_RED       ? texel.color.r
                : map == PICK_MAP_GREEN     ? texel.color.g
                : map == PICK_MAP_BLUE      ? texel.color.b
                : map == PICK_MAP_ALPHA     ? texel.color.a
                : map == PICK_MAP_ROUGHNESS ? texel.roughness
                : map == PICK_MAP_METALLIC  ? texel.metallic
                                            : texel.ao);
}

float picked_grey(int map, Lookup at, Texel texel) {
    return saturate(luminance(picked_color(map, at, texel)));
}

Texel pick_texel(PickTexture pick, Lookup at, Texel source, Texel along_u, Texel along_v) {
    float grey = picked_grey(pick.map, at, source);
    vec2 rise = vec2(picked_grey(pick.map, at, along_u), picked_grey(pick.map, at, along_v)) - grey;

    Texel texel = blank_texel();
    texel.color.rgb = picked_color(pick.map, at, source);
    texel.height = grey;
    texel.relief.slope = pick.map == PICK_MAP_GREY     ? source.grey.yz
                         : pick.map == PICK_MAP_HEIGHT ? source.relief.slope
                                                       : rise / difference_step(at);
    texel.relief.depth = source.relief.depth;
    texel.grey = vec4(grey, texel.relief.slope, pick.map == PICK_MAP_GREY ? source.grey.w : 0.5);
    texel.variance = pick.map == PICK_MAP_GREY ? source.variance : 0.0;
    return texel;
}
