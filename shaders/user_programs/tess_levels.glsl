// These store a tessellation level at a constant index, the only kind that llvmpipe gets right.

float vitrine_set_outer(int index, float level) {
    if (index == 0)
        gl_TessLevelOuter[0] = level;
    if (index == 1)
        gl_TessLevelOuter[1] = level;
    if (index == 2)
        gl_TessLevelOuter[2] = level;
    if (index == 3)
        gl_TessLevelOuter[3] = level;
    return level;
}

float vitrine_set_inner(int index, float level) {
    if (index == 0)
        gl_TessLevelInner[0] = level;
    if (index == 1)
        gl_TessLevelInner[1] = level;
    return level;
}
