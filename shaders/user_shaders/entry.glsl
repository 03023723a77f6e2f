// Calls the user's entry point. It follows their code, which may have made that a macro.

vec4 vitrine_shade() {
#ifdef VITRINE_OUTPUT
    vitrine_main();
    return VITRINE_FINISH(VITRINE_OUTPUT);
#else
    vec4 vitrine_result = vec4(0.0);
    vec2 vitrine_place = vitrine_frag_coord.xy;
    mainImage(vitrine_result, vitrine_place);
    return VITRINE_FINISH(vitrine_result);
#endif
}
