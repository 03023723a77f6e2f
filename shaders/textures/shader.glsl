#include <textures/common/picture.glsl>

Texel shader_texel(ShaderTexture shader, Lookup at, sampler2D picture, int role) {
    return picture_texel(picture, at, role, shader.depth, false);
}
