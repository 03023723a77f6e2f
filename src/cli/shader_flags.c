#include "cli/shader_flags.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "glsl/token.h"
#include "params/json.h"

typedef struct {
    Arena *arena;
    Strings *overrides, *labels;
    Error *error;
} Flags;

// Uses up `value`.
static void add(const Flags *flags, const char *path, const char *key, size_t length,
                cJSON *value) {
    Text text = {0};
    text_printf(&text, "%s%.*s=", path, (int)length, key);
    json_print_line(&text, value);
    cJSON_Delete(value);
    ARRAY_PUSH(*flags->overrides, arena_adopt(flags->arena, text_take(&text)));
}

static bool add_include(const Flags *flags, const char *folder) {
    if (!file_is_folder(folder))
        return FAIL(flags->error, STATUS_BAD_INPUT,
                    "-I %s: there is no such folder; check the path", folder);
    add(flags, "shaders.include.+", "", 0, cJSON_CreateString(folder));
    return true;
}

static bool add_define(const Flags *flags, const char *define) {
    Token name = token_first(define);
    const char *rest = token_end(name);
    if (name.kind != TOKEN_WORD || name.start != define || (*rest && *rest != '='))
        return FAIL(flags->error, STATUS_BAD_INPUT, "-D %s: expected NAME or NAME=VALUE", define);
    add(flags, "shaders.defines.", define, (size_t)name.length,
        cJSON_CreateString(*rest ? rest + 1 : "1"));
    return true;
}

static bool set_channel_option(cJSON *channel, const char *option) {
    Token word = {.start = option, .length = (int)strlen(option)};
    if (token_among(word, "nearest linear trilinear"))
        return cJSON_AddStringToObject(channel, "filter", option);
    if (token_is(word, "mipmap")) // as Shadertoy calls it
        return cJSON_AddStringToObject(channel, "filter", "trilinear");
    if (token_among(word, "repeat clamp mirror border"))
        return cJSON_AddStringToObject(channel, "wrap", option);
    if (token_among(word, "flip noflip"))
        return cJSON_AddBoolToObject(channel, "flip", token_is(word, "flip"));
    return token_among(word, "cube srgb") && cJSON_AddTrueToObject(channel, option);
}

// N=SOURCE[,OPTION...]. What is no option belongs to the source, whose name may have commas.
static bool add_channel(const Flags *flags, const char *binding) {
    size_t length = strcspn(binding, "=.");
    if (!length || binding[length] != '=' || !binding[length + 1])
        return FAIL(flags->error, STATUS_BAD_INPUT,
                    "--channel %s: expected N=SOURCE, as in 0=wood.png or a1=buffer_b,nearest",
                    binding);
    char *source = arena_strdup(flags->arena, binding + length + 1);
    cJSON *channel = cJSON_CreateObject();
    for (char *comma; (comma = strrchr(source, ',')) && set_channel_option(channel, comma + 1);)
        *comma = '\0';
    cJSON_AddStringToObject(channel, "source", source);
    add(flags, "show.channels.", binding, length, channel);
    return true;
}

static bool add_mouse(const Flags *flags, const char *text) {
    double numbers[4];
    int count = 0;
    bool ok;
    char *end;
    do {
        const char *start = count ? end + 1 : text;
        numbers[count] = strtod(start, &end);
        ok = end != start && isfinite(numbers[count]);
    } while (++count < 4 && ok && *end == ',');
    if (!ok || *end || count % 2)
        return FAIL(flags->error, STATUS_BAD_INPUT,
                    "--mouse %s: expected X,Y in pixels from the bottom left, or X,Y,CLICKX,CLICKY",
                    text);
    add(flags, "shaders.mouse", "", 0, cJSON_CreateDoubleArray(numbers, 2));
    if (count == 4)
        add(flags, "shaders.click", "", 0, cJSON_CreateDoubleArray(numbers + 2, 2));
    return true;
}

// Names the option that the latest overrides came from.
static void label(const Flags *flags, const char *option, const char *value) {
    const char *typed = arena_adopt(flags->arena, string_format("%s %.200s", option, value));
    while (flags->labels->count < flags->overrides->count)
        ARRAY_PUSH(*flags->labels, typed);
}

bool shader_flags_overrides(const InputOptions *options, Arena *arena, Strings *overrides,
                            Strings *labels, Error *error) {
    Flags flags = {arena, overrides, labels, error};
    while (labels->count < overrides->count)
        ARRAY_PUSH(*labels, NULL);
    bool ok = !options->mouse || add_mouse(&flags, options->mouse);
    if (options->mouse)
        label(&flags, "--mouse", options->mouse);
    ARRAY_EACH (const char *, folder, options->includes) {
        ok &= add_include(&flags, *folder);
        label(&flags, "-I", *folder);
    }
    ARRAY_EACH (const char *, define, options->defines) {
        ok &= add_define(&flags, *define);
        label(&flags, "-D", *define);
    }
    ARRAY_EACH (const char *, binding, options->channels) {
        ok &= add_channel(&flags, *binding);
        label(&flags, "--channel", *binding);
    }
    return ok;
}
