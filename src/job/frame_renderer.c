#include "job/frame_renderer.h"

bool painter_bake(Painter *painter, const BakeRequest *request, double time,
                  Image pictures[MAP_COUNT], Error *error) {
    if (!painter->baker)
        painter->baker = baker_create(painter->preset);
    return baker_draw(painter->baker, request, time, pictures, error);
}

bool painter_render(Painter *painter, double time, Pass pass, Image *picture, Error *error) {
    if (painter->preset->show) {
        BakeRequest request = {.texture = painter->preset->show, .maps = 1U << MAP_COLOR};
        Image pictures[MAP_COUNT] = {[MAP_COLOR] = *picture};
        bool ok = painter_bake(painter, &request, time, pictures, error);
        *picture = pictures[MAP_COLOR];
        return ok;
    }
    if (!painter->renderer)
        painter->renderer = renderer_create(painter->preset);
    return renderer_draw(painter->renderer, time, pass, picture, error);
}

void painter_free(Painter *painter) {
    if (painter->renderer)
        renderer_destroy(painter->renderer);
    if (painter->baker)
        baker_destroy(painter->baker);
    *painter = (Painter){0};
}
