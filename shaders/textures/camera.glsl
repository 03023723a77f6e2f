#include <textures/common/picture.glsl>

Texel camera_texel(CameraTexture camera, Lookup at, sampler2D picture, int role) {
    return picture_texel(picture, at, role, camera.depth, false);
}
