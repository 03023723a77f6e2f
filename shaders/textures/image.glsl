#include <textures/common/picture.glsl>

Texel image_texel(ImageTexture image, Lookup at, sampler2D picture, int role) {
    return picture_texel(picture, at, role, image.depth, image.directx);
}
