#include "materials/material.h"
#include "textures/camera.h"

typedef struct {
    const Block *camera, *texture;
    int resolution[2];
    vec3s color;
    float brightness, gloss, lines, scanlines, mask, curvature, fringe, moire;

    // The texture that `camera` stands for.
    Block feed;
    CameraTexture feed_values;
} Screen;

static const Param params[] = {
    PARAM_REFERENCE(Screen, camera, "camera", "the name in `cameras` whose view it shows"),
    PARAM_INT2(Screen, resolution, "[480, 360]", 1, 8192,
               "width and height of that camera's picture, in pixels",
               .flags = PARAM_SPLAT | PARAM_FIXED | PARAM_CPU, .needs = "camera"),
    PARAM_TEXTURE(Screen, texture, SLOT_COLOR, "what it shows in place of a camera"),
    PARAM_COLOR(Screen, color, "#ffffff", "the phosphor's colour, which multiplies the picture"),
    PARAM_FLOAT(Screen, brightness, 1, 0, 1e4, "multiplies the picture"),
    PARAM_FLOAT(Screen, gloss, 0.5, 0, 1, "how much its glass mirrors the environment"),
    PARAM_FLOAT(Screen, lines, 90, 1, 4096, "scan lines from bottom to top; fewer look coarser",
                .needs = "scanlines|mask"),
    PARAM_FLOAT(Screen, scanlines, 0.5, 0, 1, "darkens the gaps between the lines"),
    PARAM_FLOAT(Screen, mask, 0.2, 0, 1, "shows the red, green and blue stripes of the phosphor"),
    PARAM_FLOAT(Screen, curvature, 0.12, 0, 1, "bulges the picture and pulls in its corners"),
    PARAM_FLOAT(Screen, fringe, 0.003, 0, 0.1, "parts red and blue from green, in screen heights"),
    PARAM_FLOAT(Screen, moire, 0, 0, 1,
                "lets lines too fine for the pixels beat against them; at 0 they fade out",
                .needs = "scanlines|mask"),
    {0},
};

static void screen_finish(void *values, Reader *reader) {
    Screen *screen = values;
    if (reader_given(reader, "camera") && reader_given(reader, "texture"))
        reader_fault(reader, "texture", "\"camera\" is given too; remove one of them");
    if (!screen->camera)
        return;
    screen->feed_values = (CameraTexture){
        .placement = {{{NAN, NAN}}, {{NAN, NAN}}, NAN},
        .camera = screen->camera,
        .size = {screen->resolution[0], screen->resolution[1]},
    };
    screen->feed =
        (Block){&camera_texture.block, &screen->feed_values, .place = screen->camera->place};
    screen->texture = &screen->feed;
}

static void screen_traits(const void *values, DrawableRole role, MaterialTraits *traits) {
    (void)values, (void)role;
    traits->reads_uv = traits->emissive = true;
}

const MaterialType screen_material = {
    .block = {.name = "screen",
              .help = "a glowing tube that shows a camera's view or a texture",
              .params = params,
              .size = sizeof(Screen),
              .shader = "materials/screen.glsl",
              .finish = screen_finish},
    .traits = screen_traits,
};
