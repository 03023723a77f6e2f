#include "render/post/post.h"

#include <limits.h>
#include <stdlib.h>

#include "base/stats.h"
#include "effects/effect.h"
#include "render/post/edge_lines.h"
#include "render/post/encode.h"

enum { STRIP_PIXELS = 1 << 17 };

// On the GL side rows run from the bottom up.
struct Post {
    Target pictures[2]; // each pass reads the first and draws the second; then they swap
    Target depth, distortion;
    Target (*stages)[EFFECT_MAX_STAGES]; // for each effect
    size_t effect_count;
    EdgeCache edges;
    ARRAY(float) strip;
};

Post *post_create(void) {
    return mem_alloc(1, sizeof(Post));
}

static void free_stages(Post *post) {
    for (size_t effect = 0; effect < post->effect_count; effect++) {
        for (size_t stage = 0; stage < EFFECT_MAX_STAGES; stage++)
            target_free(&post->stages[effect][stage]);
    }
    free(post->stages);
}

void post_destroy(Post *post) {
    if (!post)
        return;
    target_free(&post->pictures[0]);
    target_free(&post->pictures[1]);
    target_free(&post->depth);
    target_free(&post->distortion);
    free_stages(post);
    free(post->strip.items);
    edge_cache_free(&post->edges);
    free(post);
}

static bool fit_film(Target *target, const Film *film, GLenum format, Error *error) {
    TargetDesc desc = {.width = film->width, .height = film->height, .colors = {format}};
    return target_ensure(target, &desc, error);
}

static void upload_rows(const Target *target, const float *rows, int channels) {
    int width = target->desc.width;
    for (int y = target->desc.height - 1; y >= 0; y--, rows += width * channels)
        glTextureSubImage2D(target->colors[0], 0, 0, y, width, 1, channels == 1 ? GL_RED : GL_RGBA,
                            GL_FLOAT, rows);
}

static bool upload(Target *target, const Film *film, const float *rows, int channels,
                   Error *error) {
    if (!fit_film(target, film, channels == 1 ? GL_R32F : GL_RGBA32F, error))
        return false;
    upload_rows(target, rows, channels);
    return true;
}

static void swap_pictures(Post *post) {
    Target drawn = post->pictures[1];
    post->pictures[1] = post->pictures[0];
    post->pictures[0] = drawn;
}

static void copy_picture(const Target *from, const Target *to) {
    glCopyImageSubData(from->colors[0], GL_TEXTURE_2D, 0, 0, 0, 0, to->colors[0], GL_TEXTURE_2D, 0,
                       0, 0, 0, from->desc.width, from->desc.height, 1);
}

// These shaders discard where there is no distortion, which costs far less than drawing a copy.
static bool distortion_pass(Post *post, const char *fragment, vec2s axis, Error *error) {
    Program *program = program_get(&(ProgramDesc){.fragment = fragment}, error);
    if (!program)
        return false;
    const TargetDesc *size = &post->distortion.desc;
    copy_picture(&post->pictures[0], &post->pictures[1]);
    target_bind(&post->pictures[1]);
    program_use(program);
    uniform_texture("frame_color", post->pictures[0].colors[0], 0);
    uniform_texture("frame_depth", post->depth.colors[0], 0);
    uniform_texture("distortion", post->distortion.colors[0], 0);
    uniform_vec2("frame_size", (vec2s){{(float)size->width, (float)size->height}});
    uniform_vec2("axis", axis);
    draw_fullscreen();
    swap_pictures(post);
    return true;
}

static bool asks_for_blur(const Film *film) {
    for (size_t i = 0; i < (size_t)film->width * (size_t)film->height; i++) {
        if (film->distortion[4 * i + 2] > 0)
            return true;
    }
    return false;
}

static bool distort(Post *post, const Film *film, Error *error) {
    if (!upload(&post->distortion, film, film->distortion, 4, error) ||
        !distortion_pass(post, "post/distortion.frag", (vec2s){0}, error))
        return false;
    return !asks_for_blur(film) ||
           (distortion_pass(post, "post/distortion_blur.frag", (vec2s){{1, 0}}, error) &&
            distortion_pass(post, "post/distortion_blur.frag", (vec2s){{0, 1}}, error));
}

static bool effects_read_depth(const Preset *preset) {
    ARRAY_EACH (const Block, effect, preset->effects) {
        if (effect_type(effect)->reads_depth)
            return true;
    }
    return false;
}

// The depth at the centre or, where that is background, of the surface nearest the centre.
static float center_depth(const Film *film) {
    float depth = FILM_FAR;
    int best = INT_MAX, column = film->width / 2, row = film->height / 2;
    for (int i = 0; i <= film->height; i++) {
        int dy = i % 2 ? -(i + 1) / 2 : i / 2;
        if (dy * dy >= best || row + dy < 0 || row + dy >= film->height)
            continue;
        const float *depths = film->depth + (size_t)(row + dy) * (size_t)film->width;
        for (int x = 0; x < film->width; x++) {
            int distance = (x - column) * (x - column) + dy * dy;
            if (depths[x] < FILM_FAR && distance < best) {
                best = distance;
                depth = depths[x];
            }
        }
    }
    return depth;
}

static float object_depth(const EffectCamera *camera, const Block *block) {
    const Object *object = block->values;
    return v3_dot(v3_sub(m4_point(&object->world, v3(0, 0, 0)), camera->eye), camera->forward);
}

typedef struct {
    EdgeCache *cache;
    const PostInput *input;
} EdgeSource;

static float *draw_edges(const void *scene, LineStyle style) {
    const EdgeSource *source = scene;
    return edge_lines_draw(source->cache, source->input->scene, source->input->view, style);
}

static EffectRun start_run(Post *post, const PostInput *input, size_t index) {
    const Film *film = input->film;
    const View *view = input->view;
    const Block *effect = &input->preset->effects.items[index];
    float center = effect_type(effect)->reads_depth ? center_depth(film) : FILM_FAR;
    return (EffectRun){
        .block = effect,
        .width = film->width,
        .height = film->height,
        .color = post->pictures[0].colors[0],
        .depth = post->depth.colors[0],
        .camera = {view->eye, view->forward, view->half_height, view->tan_half_fov, center},
        .moment = &input->preset->moment,
        .textures = input->textures,
        .object_depth = object_depth,
        .stages = post->stages[index],
    };
}

static bool run_effects(Post *post, const PostInput *input, Error *error) {
    BlockList effects = input->preset->effects;
    if (post->effect_count < effects.count) {
        free_stages(post);
        post->stages = mem_alloc(effects.count, sizeof *post->stages);
        post->effect_count = effects.count;
    }
    for (size_t index = 0, length; index < effects.count; index += length) {
        EffectRun run = start_run(post, input, index);
        run.draw_edges = draw_edges;
        run.scene = &(EdgeSource){&post->edges, input};
        stats_switch(run.block->type->name);
        length = effect_pass_length(run.block, effects.count - index);
        if (!effect_draw(&run, length, &post->pictures[1], error))
            return false;
        swap_pictures(post);
    }
    return true;
}

// Leaves the film, distorted, in the first picture.
static bool load_film(Post *post, const Film *film, bool with_depth, Error *error) {
    if (!upload(&post->pictures[0], film, film->color, 4, error) ||
        !fit_film(&post->pictures[1], film, GL_RGBA32F, error))
        return false;
    if ((with_depth || film->distortion) && !upload(&post->depth, film, film->depth, 1, error))
        return false;
    if (!film->distortion)
        return true;
    const char *interrupted = stats_switch("distortion");
    bool distorted = distort(post, film, error);
    stats_switch(interrupted);
    return distorted;
}

// Strips stay in the cache between reading and encoding, and spare a copy of the whole picture.
static void encode_drawn(Post *post, Grade grade, Image *picture) {
    int width = picture->width, most = STRIP_PIXELS / width + 1;
    ptrdiff_t stride = 4 * (ptrdiff_t)width;
    ARRAY_RESERVE(post->strip, (size_t)(stride * most));
    target_bind(&post->pictures[0]);
    for (int first = 0; first < picture->height; first += most) {
        int count = most < picture->height - first ? most : picture->height - first;
        glReadPixels(0, picture->height - first - count, width, count, GL_RGBA, GL_FLOAT,
                     post->strip.items);
        encode_color(grade, post->strip.items + stride * (count - 1), -stride, first, count,
                     picture);
    }
}

static void start_color_picture(const PostInput *input, Image *picture) {
    image_reshape(picture, input->film->width, input->film->height, 4,
                  input->depth ? input->depth : SAMPLE_U8);
    picture->opaque = input->preset->backdrop != BACKDROP_TRANSPARENT;
    picture->data = false;
}

static void encode_film(const PostInput *input, Grade grade, Image *picture) {
    start_color_picture(input, picture);
    encode_color(grade, input->film->color, 4 * (ptrdiff_t)picture->width, 0, picture->height,
                 picture);
}

static bool process_color(Post *post, const PostInput *input, Image *picture, Error *error) {
    Grade grade = {input->preset->tonemap, input->preset->exposure,
                   background_shortfall(input->preset), input->ungraded};
    if (!input->film->distortion && !input->preset->effects.count) {
        encode_film(input, grade, picture);
        return true;
    }
    if (!load_film(post, input->film, effects_read_depth(input->preset), error) ||
        !run_effects(post, input, error))
        return false;
    stats_switch("develop");
    start_color_picture(input, picture);
    encode_drawn(post, grade, picture);
    return gl_check(error);
}

static void encode_aov(const PostInput *input, Image *picture) {
    const Film *film = input->film;
    bool opaque = input->preset->backdrop != BACKDROP_TRANSPARENT;
    SampleType type = input->depth == SAMPLE_F32 ? SAMPLE_F32 : SAMPLE_U16;
    switch (input->aov) {
    case AOV_DEPTH:
        encode_depth(film, type, input->far, picture);
        break;
    case AOV_NORMAL:
        encode_normal(film, type, picture);
        break;
    case AOV_DISTORTION:
        encode_distortion(film, type, picture);
        break;
    case AOV_UV:
        encode_data(film, type, opaque, picture);
        break;
    case AOV_OBJECT:
        if (type == SAMPLE_F32)
            encode_object_numbers(film, picture);
        else
            encode_data(film, SAMPLE_U8, opaque, picture);
        break;
    case AOV_COLOR:
    case AOV_UNGRADED:
    case AOV_ALBEDO:
        encode_film(input, (Grade){.tonemap = TONEMAP_NONE}, picture);
        break;
    }
}

bool post_process(Post *post, const PostInput *input, Image *picture, Error *error) {
    const char *interrupted = stats_switch("develop");
    bool done = true;
    if (input->aov == AOV_COLOR)
        done = process_color(post, input, picture, error);
    else
        encode_aov(input, picture);
    stats_switch(interrupted);
    return done;
}

bool post_to_texture(Post *post, const PostInput *input, Target *target, Error *error) {
    const Film *film = input->film;
    TargetDesc desc = {
        .width = film->width, .height = film->height, .colors = {GL_RGBA32F}, .mipmaps = true};
    if (!target_ensure(target, &desc, error))
        return false;
    if (!film->distortion)
        upload_rows(target, film->color, 4);
    else if (load_film(post, film, true, error))
        copy_picture(&post->pictures[0], target);
    else
        return false;
    glGenerateTextureMipmap(target->colors[0]);
    return true;
}
