#include <effects/tube.glsl>

vec4 tube_picture(vec2 uv) {
    return scene_color(uv);
}

vec4 crt_effect(vec2 uv) {
    Tube tube = Tube(crt.lines, crt.scanlines, crt.mask, crt.curvature, crt.fringe, crt.moire,
                     frame_size.x / frame_size.y);
    return tube_color(tube, uv, 1.0 / frame_size);
}
