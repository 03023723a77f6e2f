#include "textures/texture.h"

typedef struct {
    Placement placement;
    int tiles[2];
    vec3s colors[2];
    float depth, bevel;
} Checker;

static const Param checker_params[] = {
    PARAM_INT2(Checker, tiles, "[8, 8]", 1, 65536,
               "squares along u and v; even counts alternate across the texture's edge too",
               .flags = PARAM_SPLAT),
    PARAM_COLORS(Checker, colors, "[\"#e6e6e6\", \"#404040\"]",
                 "the square at uv (0, 0), and its neighbours"),
    PARAM_OPTIONAL_FLOAT(Checker, depth, -10, 10,
                         "how far the first colour stands out, in squares; unset, it is flat as a "
                         "colour and 0.05 as a normal or height map"),
    PARAM_FLOAT(Checker, bevel, 0.1, 0.001, 1, "the width of the slope between squares"),
    PLACEMENT_PARAMS(Checker),
    {0},
};

static void checker_finish(void *values, Reader *reader) {
    const Checker *checker = values;
    if (isnan(checker->depth) && reader_never_reads_as(reader, SLOT_NORMAL) &&
        reader_never_reads_as(reader, SLOT_HEIGHT) && reader_never_reads_as(reader, SLOT_DATA))
        reader_no_effect(reader, "bevel",
                         "the squares are flat; give a `depth`, or remove this key");
}

static unsigned checker_traits(const void *values, SlotRole role) {
    const Checker *checker = values;
    if (role == SLOT_NORMAL || role == SLOT_HEIGHT)
        return TEXTURE_PATTERN;
    unsigned relief = isnan(checker->depth) ? 0U : TEXTURE_NORMAL | TEXTURE_HEIGHT;
    return relief | TEXTURE_CELLS | TEXTURE_FILTERED;
}

const TextureType checker_texture = {
    .block = {.name = "checker",
              .is_texture = true,
              .help = "squares of two colours",
              .params = checker_params,
              .size = sizeof(Checker),
              .shader = "textures/checker.glsl",
              .finish = checker_finish},
    .traits = checker_traits,
};
