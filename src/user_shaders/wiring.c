// Decides what each sampler of each pass reads.
#include <stdlib.h>
#include <string.h>

#include "glsl/token.h"
#include "user_shaders/guess.h"
#include "user_shaders/stand_ins.h"

typedef struct {
    ShaderPasses *shader;
    bool is_effect;
    Reader *reader;
    bool *used; // for each of the shader's channels
} Wiring;

int number_after(const char *prefix, const char *name) {
    if (!string_starts_with(name, prefix))
        return -1;
    const char *digit = name + strlen(prefix);
    return *digit >= '0' && *digit <= '9' && !digit[1] ? *digit - '0' : -1;
}

static int sampler_number(const ShaderPasses *shader, const char *name) {
    for (int i = 0; i < CHANNEL_COUNT; i++)
        if (shader->numbered[i] && !strcmp(shader->numbered[i], name))
            return i;
    int number = number_after("iChannel", name);
    return number >= 0 ? number : number_after("u_tex", name);
}

// How closely a key of `channels` picks the input; 0 if it does not.
static int closeness(const char *key, int pass, const PassInput *input) {
    if (input->number >= 0 && pass_keys[pass] &&
        number_after(pass_keys[pass], key) == input->number)
        return 3;
    if (!strcmp(key, input->sampler->name))
        return 2;
    return input->number >= 0 && number_after("", key) == input->number;
}

// The settings that a binding leaves open stay as the export had them.
static void bind_given(Wiring *wiring, int pass, PassInput *input) {
    const BlockList *channels = &wiring->shader->channels;
    size_t best = 0;
    int closest = 0;
    for (size_t i = 0; i < channels->count; i++) {
        int close = closeness(channels->items[i].name, pass, input);
        const Channel *given = channels->items[i].values;
        bool lacking =
            channel_reads_buffer(given) && !wiring->shader->passes[channel_buffer(given)].code.body;
        // A folder's default gives way to what an export or an ISF file brings.
        bool own = channel_is_bound(&input->channel) && !input->channel.stock;
        bool misfit = !token_among(token_first(input->sampler->type), "sampler2D samplerCube");
        if ((lacking || own || misfit) &&
            reader_is_default(wiring->reader, "channels", channels->items[i].name))
            continue;
        // An export knows its own buffers better than a key for all passes does.
        if (close > closest && (close == 3 || !channel_reads_buffer(&input->channel))) {
            closest = close;
            best = i;
        }
    }
    if (!closest)
        return;
    wiring->used[best] = true;
    Channel before = input->channel, *channel = &input->channel;
    *channel = *(const Channel *)channels->items[best].values;
    channel->filter = channel->filter < 0 ? before.filter : channel->filter;
    channel->wrap = channel->wrap < 0 ? before.wrap : channel->wrap;
    channel->flip = channel->flip_given ? channel->flip : before.flip;
    channel->srgb |= before.srgb;
    channel->cube |= before.cube && channel->source == SOURCE_TEXTURE;
}

static void bind_as_host(const ShaderPasses *shader, PassInput *input) {
    if (!strcmp(input->sampler->type, "sampler2D")) {
        input->channel.wrap = WRAP_CLAMP;
        input->channel.filter = FILTER_LINEAR;
    }
    ARRAY_EACH (const ImportedPicture, picture, shader->imported)
        if (!strcmp(picture->sampler, input->sampler->name)) {
            input->channel.texture = picture->texture;
            memcpy(input->channel.face_images, picture->faces, sizeof picture->faces);
        }
}

// A named buffer is as the latest pass before this one left it, or else as the frame before did.
static void bind_named_buffer(const ShaderPasses *shader, int pass, PassInput *input) {
    int writer = -1;
    for (int buffer = 0; buffer < PASS_IMAGE; buffer++) {
        const char *sampler = shader->passes[buffer].sampler;
        if (sampler && !strcmp(sampler, input->sampler->name) &&
            (buffer < pass || writer < 0 || writer >= pass))
            writer = buffer;
    }
    if (writer >= pass && shader->passes[writer].transient)
        input->quiet = true;
    else if (writer >= 0)
        input->channel.source = SOURCE_BUFFER_A + writer;
}

static void bind_by_convention(const Wiring *wiring, int pass, PassInput *input) {
    bind_named_buffer(wiring->shader, pass, input);
    if (channel_is_bound(&input->channel) && !(wiring->is_effect && input->channel.stock))
        return;
    bool is_depth = input->number == 1 && !wiring->shader->host;
    if (wiring->is_effect && (input->number == 0 || is_depth)) {
        input->channel.source = is_depth ? SOURCE_DEPTH : SOURCE_FRAME;
        input->channel.stock = NULL;
    } else if (wiring->shader->is_folder && !wiring->is_effect) {
        guess_channel(wiring->shader, pass, input, wiring->reader);
    }
}

static void match_type(const Wiring *wiring, ShaderUniform *sampler, Channel *channel) {
    bool reads_cube =
        channel_reads_buffer(channel) && wiring->shader->passes[channel_buffer(channel)].is_cube;
    channel->cube |= reads_cube;
    if (sampler->implicit && channel->cube)
        sampler->type = "samplerCube";
    channel->cube |= !strcmp(sampler->type, "samplerCube");
    bool fits = !channel->cube || reads_cube || channel->source == SOURCE_TEXTURE;
    if (channel_is_bound(channel) && !channel->stock &&
        (!fits || strcmp(sampler->type, channel->cube ? "samplerCube" : "sampler2D") != 0))
        reader_fault(wiring->reader, "channels", "%s is a %s, which cannot read this source; %s",
                     sampler->name, sampler->type,
                     "use a sampler2D, or a samplerCube for a cube map");
}

static void wire_pass(Wiring *wiring, int index) {
    ShaderPass *pass = &wiring->shader->passes[index];
    ARRAY_EACH (ShaderUniform, sampler, pass->code.uniforms) {
        if (!shader_uniform_is_sampler(sampler))
            continue;
        int number = sampler_number(wiring->shader, sampler->name);
        PassInput input = number >= 0 && number < CHANNEL_COUNT
                              ? pass->exported[number]
                              : (PassInput){.channel = channel_unbound()};
        input.sampler = sampler;
        input.number = number;
        if (wiring->shader->host)
            bind_as_host(wiring->shader, &input);
        bind_given(wiring, index, &input);
        bind_by_convention(wiring, index, &input);
        if (sampler->implicit && input.is_volume &&
            (input.channel.stock || !channel_is_bound(&input.channel)))
            sampler->type = "sampler3D";
        match_type(wiring, sampler, &input.channel);
        wiring->shader->feedback |=
            channel_reads_buffer(&input.channel) && channel_buffer(&input.channel) >= index;
        ARRAY_PUSH(pass->inputs, input);
    }
}

static bool is_numbered_key(const ShaderPasses *shader, const char *key) {
    for (int pass = 0; pass < PASS_COUNT; pass++)
        if (pass_keys[pass] && number_after(pass_keys[pass], key) >= 0)
            return true;
    return number_after("", key) >= 0 || sampler_number(shader, key) >= 0;
}

// One --channel may serve a batch of shaders, so a number that this one does not read is no fault.
static void check_channel(const Wiring *wiring, const Block *block, bool used) {
    const Channel *channel = block->values;
    char *key = string_format("channels.%s", block->name);
    if (!used && !is_numbered_key(wiring->shader, block->name))
        reader_fault(wiring->reader, key,
                     "the shader has no such sampler; use 0 to 3, a0 to d3, image0 to image3, or a "
                     "sampler's name");
    else if (channel_reads_buffer(channel) &&
             !wiring->shader->passes[channel_buffer(channel)].code.body)
        reader_fault(wiring->reader, key,
                     "the shader has no %s; add \"%s.glsl\" to a "
                     "folder with Image.glsl, and name the folder",
                     pass_names[channel_buffer(channel)], pass_names[channel_buffer(channel)]);
    else if (channel->source >= SOURCE_FRAME && !channel_reads_buffer(channel) &&
             !wiring->is_effect)
        reader_fault(wiring->reader, key, "only a shader in `effects` has a frame and its depth");
    else if (!used)
        warning("%s: channel %s is bound, but no pass reads it", wiring->shader->file, block->name);
    free(key);
}

void shader_passes_wire(ShaderPasses *shader, bool is_effect, Reader *reader) {
    Wiring wiring = {shader, is_effect, reader,
                     mem_alloc(shader->channels.count + 1, sizeof(bool))};
    for (int pass = 0; pass < PASS_COUNT; pass++)
        wire_pass(&wiring, pass);
    for (size_t i = 0; i < shader->channels.count; i++)
        if (!reader_is_default(reader, "channels", shader->channels.items[i].name))
            check_channel(&wiring, &shader->channels.items[i], wiring.used[i]);
    for (int pass = 0; pass < PASS_COUNT; pass++)
        shader->passes[pass].stand_ins = stand_ins_planned(shader, &shader->passes[pass], reader);
    free(wiring.used);
}
