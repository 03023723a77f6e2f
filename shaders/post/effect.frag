// One pass of an effect.
#include <post/frame.glsl>
#include <generated>

out vec4 effect_result;

void main() {
    effect_result = EFFECT(gl_FragCoord.xy / target_size);
}
