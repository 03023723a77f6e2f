#include "job/frame_renderer.h"

bool frame_renderer_bake(FrameRenderer *frames, const BakeRequest *request, double time,
                         Image pictures[BAKE_MAP_COUNT], Error *error) {
    if (!frames->baker)
        frames->baker = baker_create(frames->preset);
    BakeRequest at_depth = *request;
    at_depth.deep = frames->depth == SAMPLE_U16;
    at_depth.floats = frames->depth == SAMPLE_F32;
    return baker_draw(frames->baker, &at_depth, time, pictures, error);
}

bool frame_renderer_draw(FrameRenderer *frames, double time, Aov aov, Image *picture,
                         Error *error) {
    if (frames->preset->show) {
        BakeRequest request = {.texture = frames->preset->show, .maps = 1U << BAKE_COLOR};
        Image pictures[BAKE_MAP_COUNT] = {[BAKE_COLOR] = *picture};
        bool ok = frame_renderer_bake(frames, &request, time, pictures, error);
        *picture = pictures[BAKE_COLOR];
        return ok;
    }
    if (!frames->renderer)
        frames->renderer = renderer_create(frames->preset);
    renderer_set_depth(frames->renderer, frames->depth);
    return renderer_draw(frames->renderer, time, aov, picture, error);
}

void frame_renderer_free(FrameRenderer *frames) {
    if (frames->renderer)
        renderer_destroy(frames->renderer);
    if (frames->baker)
        baker_destroy(frames->baker);
    *frames = (FrameRenderer){0};
}
