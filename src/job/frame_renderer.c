#include "job/frame_renderer.h"

bool painter_bake(FrameRenderer *painter, const BakeRequest *request, double time,
                  Image pictures[BAKE_MAP_COUNT], Error *error) {
    if (!painter->baker)
        painter->baker = baker_create(painter->preset);
    return baker_draw(painter->baker, request, time, pictures, error);
}

bool painter_render(FrameRenderer *painter, double time, Aov aov, Image *picture, Error *error) {
    if (painter->preset->show) {
        BakeRequest request = {.texture = painter->preset->show, .maps = 1U << BAKE_COLOR};
        Image pictures[BAKE_MAP_COUNT] = {[BAKE_COLOR] = *picture};
        bool ok = painter_bake(painter, &request, time, pictures, error);
        *picture = pictures[BAKE_COLOR];
        return ok;
    }
    if (!painter->renderer)
        painter->renderer = renderer_create(painter->preset);
    return renderer_draw(painter->renderer, time, aov, picture, error);
}

void painter_free(FrameRenderer *painter) {
    if (painter->renderer)
        renderer_destroy(painter->renderer);
    if (painter->baker)
        baker_destroy(painter->baker);
    *painter = (FrameRenderer){0};
}
