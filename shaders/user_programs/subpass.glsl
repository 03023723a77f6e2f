// Vulkan's subpassLoad(), for the samplers that stand in for its input attachments.

uniform vec2 vitrine_resolution;

vec4 vitrine_subpass_load(sampler2D attachment) {
    return textureLod(attachment, gl_FragCoord.xy / vitrine_resolution, 0.0);
}

vec4 vitrine_subpass_load(sampler2DMS attachment, int index) {
    vec2 place = gl_FragCoord.xy / vitrine_resolution * vec2(textureSize(attachment));
    return texelFetch(attachment, ivec2(place), index);
}
