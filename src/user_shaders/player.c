#include "user_shaders/player.h"

#include <stdlib.h>

#include "user_shaders/convert.h"

// Looking for loops that were cut short adds 6% to a light shader, so not every frame does.
enum { PROBE_INTERVAL = 8 };

static GLuint named_picture(const Player *player, const Performance *show, const Channel *channel) {
    if (channel_reads_buffer(channel))
        return pass_picture(&player->passes[channel_buffer(channel)]);
    return channel->source == SOURCE_FRAME   ? show->frame
           : channel->source == SOURCE_DEPTH ? show->depth
                                             : 0;
}

static void bind_input(const ShaderCode *code, const PassInput *input, const Feed *feed) {
    uniform_texture(input->sampler->symbol, feed->texture, feed->sampler);
    TargetDesc picture = feed->texture ? picture_desc(feed->texture) : (TargetDesc){0};
    float size[] = {(float)picture.width, (float)picture.height, 1, 0};
    char *own = string_format("%sResolution", input->sampler->name);
    const ShaderUniform *single = shader_code_uniform(code, own);
    const ShaderUniform *list = shader_code_uniform(code, "iChannelResolution");
    if (single)
        uniform_numbers(single->symbol, size, 4);
    if (list && input->number >= 0) {
        char *item = string_format("%s[%d]", list->symbol, input->number);
        uniform_numbers(item, size, 4);
        free(item);
    }
    free(own);
}

// Leaves the pass ready to draw into `target`.
static bool set_up_pass(Player *player, const Performance *show, int index, const Target *target,
                        Error *error) {
    const ShaderPass *pass = &show->shader->passes[index];
    PassState *state = &player->passes[index];
    for (size_t i = 0; i < pass->inputs.count; i++) {
        const Channel *channel = &pass->inputs.items[i].channel;
        if (!feed_update(&state->feeds[i], channel, named_picture(player, show, channel),
                         show->cache, error))
            return false;
    }
    target_bind(target);
    program_use(state->program);
    for (size_t i = 0; i < pass->inputs.count; i++)
        bind_input(&pass->code, &pass->inputs.items[i], &state->feeds[i]);
    ShaderView view = {texture_cache_moment(show->cache), show->shader->settings,
                       target->desc.width, target->desc.height};
    shader_code_bind(&pass->code, &show->shader->uniforms, &view);
    shader_code_bind(&pass->vertex, &show->shader->uniforms, &view);
    stand_ins_bind(&state->stand_ins, &view);
    uniform_vec2("vitrine_size", (vec2s){{(float)view.width, (float)view.height}});
    uniform_vec2("vitrine_jitter", (vec2s){{0, 0}});
    uniform_float("vitrine_up", index == PASS_IMAGE && show->top_first ? -1 : 1);
    uniform_float("vitrine_white", show->above_white ? 100 : 1);
    uniform_int("vitrine_probe_steps",
                state->runs++ % PROBE_INTERVAL && !show->probes_loops ? 0 : 2);
    uniform_int("vitrine_pass", pass->index);
    return true;
}

static void draw_watched(Player *player, const Performance *show, int index) {
    watch_begin(&player->watch);
    if (show->shader->passes[index].vertex.body) {
        glBindVertexArray(player->passes[index].no_vertices);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    } else {
        draw_fullscreen();
    }
    watch_end(&player->watch, show->shader->passes[index].code.name,
              moment_frame(texture_cache_moment(show->cache)));
}

static void clear(const Target *target, float alpha) {
    glClearNamedFramebufferfv(target->framebuffer, GL_COLOR, 0, (float[]){0, 0, 0, alpha});
}

static bool leaves_gaps(const ShaderPass *pass) {
    return pass->code.discards || pass->vertex.body;
}

static bool draw_buffer(Player *player, const Performance *show, int index, Error *error) {
    const ShaderPass *pass = &show->shader->passes[index];
    PassState *state = &player->passes[index];
    bool still = !pass->code.moves && !pass->inputs.count && !show->shader->uniforms.count &&
                 !pass->stand_ins;
    if (pass->is_cube && still && state->runs)
        return true;
    if (!set_up_pass(player, show, index, &state->back, error))
        return false;
    for (int face = 0; face < (pass->is_cube ? CUBE_FACES : 1); face++) {
        if (pass->is_cube)
            uniform_int("vitrine_pass", face);
        if (leaves_gaps(pass))
            pass_restore_back(state, face, show->shader->feedback && !pass->transient);
        draw_watched(player, show, index);
        pass_keep_back(state, face);
    }
    return true;
}

// Each buffer is swapped as soon as it is drawn, so later passes see this frame's.
static bool draw_buffers(Player *player, const Performance *show, Error *error) {
    int size[] = {player->width, player->height};
    for (int index = 0; index < PASS_IMAGE; index++)
        if (player->passes[index].program &&
            !pass_fit_buffer(&player->passes[index], show->shader, index, size, error))
            return false;
    for (int index = 0; index < PASS_IMAGE; index++)
        if (player->passes[index].program && !draw_buffer(player, show, index, error))
            return false;
    return true;
}

static void reset_buffers(Player *player, int width, int height) {
    for (int index = 0; index < PASS_IMAGE; index++)
        pass_free_buffer(&player->passes[index]);
    player->width = width;
    player->height = height;
    player->frames_drawn = 0;
}

static void travel(const Performance *show, const Moment *moment) {
    reading_set_moment(show->shader->reading, moment);
    texture_cache_set_moment(show->cache, moment);
}

// Animated uniforms and moving channels go back in time with the buffers.
static bool replay(Player *player, const Performance *show, int frame, Error *error) {
    Moment now = *texture_cache_moment(show->cache), past = now;
    bool ok = true;
    for (; ok && player->frames_drawn <= frame; player->frames_drawn++) {
        past.time = player->frames_drawn / now.fps;
        travel(show, &past);
        ok = draw_buffers(player, show, error);
    }
    travel(show, &now);
    return ok;
}

static bool update_buffers(Player *player, const Performance *show, Error *error) {
    Moment moment = moment_in_loop(texture_cache_moment(show->cache));
    int frame = moment_frame(&moment);
    const TargetDesc *size = &show->target->desc;
    bool stale = player->frames_drawn - 1 > frame || player->width != size->width ||
                 player->height != size->height;
    if (stale)
        reset_buffers(player, size->width, size->height);
    return show->shader->feedback ? replay(player, show, frame, error)
                                  : draw_buffers(player, show, error);
}

static bool are_coprime(int a, int b) {
    return b ? are_coprime(b, a % b) : a == 1;
}

// A rank-1 lattice without its origin: no two samples share a row or a column, and their mean is
// the pixel's centre. Four make the usual rotated grid.
vec2s sample_offset(int sample, int count) {
    int stride = (int)lround((count + 1) * 0.382);
    while (!are_coprime(stride, count + 1))
        stride++;
    int row = (sample + 1) * stride % (count + 1) - 1;
    return (vec2s){
        {((float)sample + 0.5f) / (float)count - 0.5f, ((float)row + 0.5f) / (float)count - 0.5f}};
}

static bool draw_samples(Player *player, const Performance *show, Error *error) {
    TargetDesc desc = {show->target->desc.width, show->target->desc.height, .colors = {GL_RGBA32F}};
    if (!target_ensure(&player->sum, &desc, error) ||
        !set_up_pass(player, show, PASS_IMAGE, &player->sum, error))
        return false;
    clear(&player->sum, show->alpha ? 0 : 1);
    float share = 1 / (float)show->samples;
    glEnable(GL_BLEND);
    glBlendColor(share, share, share, show->alpha ? share : 0);
    glBlendFunc(GL_CONSTANT_COLOR, GL_ONE);
    for (int sample = 0; sample < show->samples; sample++) {
        uniform_vec2("vitrine_jitter", sample_offset(sample, show->samples));
        draw_watched(player, show, PASS_IMAGE);
    }
    glDisable(GL_BLEND);
    Target result = *show->target;
    return picture_convert(player->sum.colors[0], CONVERT_COPY, &result, &result.desc, error);
}

bool player_draw(Player *player, const Performance *show, Error *error) {
    for (int index = 0; index < PASS_COUNT; index++)
        if (show->shader->passes[index].code.body && !player->passes[index].program &&
            !pass_compile(&player->passes[index], show->shader, index, show->alpha, error))
            return false;
    if (!update_buffers(player, show, error))
        return false;
    if (show->samples > 1)
        return draw_samples(player, show, error) && gl_check(error);
    if (!set_up_pass(player, show, PASS_IMAGE, show->target, error))
        return false;
    if (leaves_gaps(&show->shader->passes[PASS_IMAGE]))
        clear(show->target, show->alpha ? 0 : 1);
    draw_watched(player, show, PASS_IMAGE);
    return gl_check(error);
}

void player_free(Player *player) {
    for (int index = 0; index < PASS_COUNT; index++)
        pass_free(&player->passes[index]);
    target_free(&player->sum);
    watch_free(&player->watch);
    *player = (Player){0};
}
