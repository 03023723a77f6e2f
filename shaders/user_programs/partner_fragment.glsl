// What a generated fragment stage draws on: a colour that any change in any varying moves.

out vec4 vitrine_color;

vec3 vitrine_phase = vec3(0.0, 1.0, 2.0) + 4.0 * gl_FragCoord.z;

// The turn gives each varying other channels, so that swapping two shows.
void vitrine_show(vec4 value) {
    vitrine_phase = vitrine_phase.yzx + 2.0 * value.xyz + value.w * vec3(1.0, 0.5, -0.5);
}

void vitrine_finish() {
    vitrine_color = vec4(0.5 + 0.4 * sin(vitrine_phase), 1.0);
}
