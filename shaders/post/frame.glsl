// What an effect reads. uv is (0, 0) at the bottom left; lengths are in picture heights.

uniform sampler2D frame_color; // linear and premultiplied
uniform sampler2D frame_depth; // along the camera's axis, for a type that `reads_depth`
uniform vec2 frame_size;
uniform vec2 frame_field; // half the picture's height in the scene: at depth 0, and for each unit more
uniform vec2 target_size; // of what is being drawn, which a stage may make smaller than the frame

// The picture so far, under the pixel being drawn.
vec4 scene_pixel() {
    return texelFetch(frame_color, ivec2(gl_FragCoord.xy), 0);
}

vec4 scene_color(vec2 uv) {
    return textureLod(frame_color, uv, 0.0);
}

ivec2 frame_clamp(ivec2 pixel) {
    return clamp(pixel, ivec2(0), ivec2(frame_size) - 1);
}

// Depths are never blended: between a subject and its background there is nothing.
float pixel_depth(ivec2 pixel) {
    return texelFetch(frame_depth, frame_clamp(pixel), 0).r;
}

// How much of the scene the picture's height spans at this depth.
float scene_height(float depth) {
    return 2.0 * (frame_field.x + frame_field.y * depth);
}

vec2 uv_to_heights(vec2 step) {
    return step * vec2(frame_size.x / frame_size.y, 1.0);
}

vec2 heights_to_uv(vec2 step) {
    return step * vec2(frame_size.y / frame_size.x, 1.0);
}
