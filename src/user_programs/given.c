#include "user_programs/given.h"

#include <stdlib.h>
#include <string.h>

#include "base/suggest.h"
#include "params/defaults.h"

static void offer_names(Suggestion *suggestion, const Globals *globals, bool all, Arena *arena) {
    ARRAY_EACH (const Global, global, *globals) {
        if (!all && global->storage != STORAGE_UNIFORM && global->storage != STORAGE_BUFFER)
            continue;
        if (global->name.length)
            suggestion_offer(suggestion,
                             arena_adopt(arena, string_format("%.*s", TOKEN_TEXT(global->name))));
        else
            offer_names(suggestion, &global->members, true, arena);
    }
}

static void fault_unknown(const UserProgram *program, const char *name, const char *key,
                          Reader *reader) {
    Arena arena = {0};
    Suggestion suggestion = {.word = name};
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        offer_names(&suggestion, &program->stages[stage].globals, false, &arena);
    if (suggestion.best)
        reader_fault(reader, key, "no stage declares such a uniform; did you mean \"%s\"?",
                     suggestion.best);
    else
        reader_fault(reader, key,
                     "no stage declares such a uniform; a block's member goes by the block's "
                     "instance name, as in look.paint");
    arena_free(&arena);
}

// Follows the members in `name`. `subscripts` gets how many the last has.
static const Global *resolve(const StageCode *code, const Global *global, const char *name,
                             int *subscripts) {
    *subscripts = 0;
    for (Token token = token_first(name); global && token.length; token = token_after(token)) {
        *subscripts += token_is(token, "[");
        if (!token_is(token, "."))
            continue;
        const Globals *members = interface_members(&code->globals, global);
        global = members ? interface_find(members, token_after(token)) : NULL;
        *subscripts = 0;
    }
    return global;
}

// Three numbers are a colour for a vec4.
static bool count_fits(int count, GlslType type, bool is_array) {
    int size = glsl_type_count(type);
    return type.kind == TYPE_NUMBERS && ((size == 4 && type.columns == 1 && count == 3) ||
                                         (is_array ? count % size == 0 : count == size));
}

static void warn_of_misfit(const UserProgram *program, const char *name, const Global *global) {
    warning("%s: it declares %s as %.*s, so the value in .vitrine.json is not used", program->name,
            name, TOKEN_TEXT(global->type));
}

// A subroutine uniform takes the number of a function.
static GlslType type_of(const StageCode *code, const Global *global) {
    return global_is_qualified(&code->declared, global, "subroutine")
               ? glsl_type_of(GL_INT)
               : glsl_type_named(global->type.start, global->type.length);
}

static void check_numbers(Uniform *value, const Global *global, GlslType type, bool is_array,
                          const char *key, Reader *reader) {
    int size = glsl_type_count(type);
    if (size == 4 && type.columns == 1 && value->count == 3)
        value->value[value->count++] = 1; // a colour
    if (type.kind != TYPE_NUMBERS) {
        reader_fault(reader, key,
                     "it has no value of its own; set a struct's or a block's members, and bind a "
                     "sampler in `channels`");
        return;
    }
    if (!count_fits(value->count, type, is_array))
        reader_fault(reader, key, "it is declared as %s%.*s; give %d number%s, not %d",
                     is_array ? "an array of " : "", TOKEN_TEXT(global->type), size,
                     size == 1 ? "" : "s", value->count);
    for (int i = 0; i < value->count; i++) {
        float low, high;
        bool animated = reader_span(reader, &value->value[i], &low, &high);
        if (animated && global->storage == STORAGE_CONST)
            reader_fault(reader, key,
                         "a specialization constant cannot be animated; give a number");
        if (!animated && scalar_is_integer(type.scalar) && low != floorf(low))
            reader_fault(reader, key, "it is declared as %.*s; give a whole number, not %g",
                         TOKEN_TEXT(global->type), low);
    }
}

// Stages may each have a block of this name, with other members.
static void check_uniform(const UserProgram *program, Uniform *value, Reader *reader) {
    char *key = string_format("uniforms.%s", value->name);
    const Global *global = NULL;
    GlslType type = {0};
    int subscripts = 0;
    for (Stage stage = 0; !global && stage < STAGE_COUNT; stage++) {
        const StageCode *code = &program->stages[stage];
        global = resolve(code, stage_uniform(code, value->name), value->name, &subscripts);
        type = global ? type_of(code, global) : type;
    }
    // A folder's default is for the programs that declare it. The others leave it without a name.
    bool is_array = global && subscripts < global->dimensions;
    bool fits = global && count_fits(value->count, type, is_array);
    if (!fits && reader_is_default(reader, "uniforms", value->name)) {
        if (global)
            warn_of_misfit(program, value->name, global);
        value->name = "";
    } else if (global) {
        check_numbers(value, global, type, is_array, key, reader);
    } else {
        fault_unknown(program, value->name, key, reader);
    }
    free(key);
}

static const Global *channel_reader(const UserProgram *program, const char *key) {
    Arena arena = {0};
    const char *names[] = {key, arena_adopt(&arena, string_format("iChannel%s", key)),
                           arena_adopt(&arena, string_format("u_tex%s", key))};
    const Global *found = NULL;
    int subscripts;
    for (size_t i = 0; !found && i < COUNT_OF(names) * STAGE_COUNT; i++) {
        const StageCode *code = &program->stages[i % STAGE_COUNT];
        const char *name = names[i / STAGE_COUNT];
        found = resolve(code, stage_uniform(code, name), name, &subscripts);
        found = found && subscripts == found->dimensions ? found : NULL;
    }
    arena_free(&arena);
    return found;
}

// One --channel may serve a batch of shaders, so a number that this one does not read is no fault.
static void check_channel(const UserProgram *program, Block *block, Reader *reader) {
    Channel *channel = block->values;
    const Global *sampler = channel_reader(program, block->name);
    channel->cube |= sampler && token_is(sampler->type, "samplerCube");
    bool fits = sampler && channel->source == SOURCE_TEXTURE &&
                token_among(sampler->type, channel->cube ? "samplerCube" : "sampler2D image2D");
    if (!fits && reader_is_default(reader, "channels", block->name)) {
        if (sampler && channel->source == SOURCE_TEXTURE)
            warn_of_misfit(program, block->name, sampler);
        block->name = "";
        return;
    }
    char *key = string_format("channels.%s", block->name);
    if (!sampler && token_first(block->name).kind == TOKEN_NUMBER)
        warning("%s: channel %s is bound, but no stage reads it", program->name, block->name);
    else if (!sampler)
        reader_fault(reader, key, "no stage has such a sampler or image; use one's name");
    else if (channel->source != SOURCE_TEXTURE)
        reader_fault(reader, key, "a program has no buffers; bind an image, a pattern or a shader");
    else if (!fits)
        reader_fault(reader, key,
                     "it is a %.*s, which cannot read this source; use a sampler2D, an image2D, or "
                     "a samplerCube for a cube map",
                     TOKEN_TEXT(sampler->type));
    free(key);
}

void program_check_given(UserProgram *program, Reader *reader) {
    ARRAY_EACH (Uniform, value, program->uniforms)
        check_uniform(program, value, reader);
    ARRAY_EACH (Block, block, program->channels)
        check_channel(program, block, reader);
}
