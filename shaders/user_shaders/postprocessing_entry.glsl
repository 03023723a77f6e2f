// user_shaders/hosts.c defines the macros, for the functions that the effect has.
void main() {
    vec2 uv = vUv;
#ifdef VITRINE_MAIN_UV
    mainUv(uv);
#endif
    vec4 color = texture(inputBuffer, uv);
    gl_FragColor = color;
#if VITRINE_MAIN_IMAGE == 3
    mainImage(color, uv, gl_FragColor);
#elif VITRINE_MAIN_IMAGE == 4
    mainImage(color, uv, readDepth(uv), gl_FragColor);
#endif
}
