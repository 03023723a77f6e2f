uniform sampler2D line_coverage;

vec4 edges_effect(vec2 uv) {
    float covered = texelFetch(line_coverage, ivec2(gl_FragCoord.xy), 0).r;
    return mix(scene_pixel(), vec4(edges.color, 1.0), edges.opacity * covered);
}
