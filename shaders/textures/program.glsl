#include <textures/common/picture.glsl>

Texel program_texel(ProgramTexture program, Lookup at, sampler2D picture, int role) {
    return picture_texel(picture, at, role, program.depth, false);
}
