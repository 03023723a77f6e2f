#include "user_programs/program.h"

#include <stdlib.h>
#include <string.h>

#include "base/remark.h"
#include "glsl/source_map.h"
#include "mesh/shape.h"
#include "user_programs/partner.h"
#include "user_shaders/passes.h"

enum { MAX_COLORS = 8 };

static bool check_stages(const UserProgram *program, Reader *reader) {
    bool draws = false, computes = program->files[STAGE_COMPUTE];
    for (Stage stage = 0; stage < STAGE_COMPUTE; stage++)
        draws |= program->files[stage] != NULL;
    if (!draws && !computes)
        reader_fault(reader, NULL, "it has no stage; give `vertex`, `fragment` or `compute`");
    if (draws && computes)
        reader_fault(reader, "compute",
                     "a compute stage runs alone; make it a program of its own, and that a channel "
                     "of this one");
    if (program->mesh.type && shape_type(&program->mesh)->plant)
        reader_fault(reader, "mesh", "%s only grows on an object; use another shape",
                     program->mesh.type->name);
    return draws != computes;
}

StageRequest user_program_stage_request(const UserProgram *program, Stage stage) {
    return (StageRequest){program->files[stage], stage, program->settings, program->defines,
                          .uniforms = program->uniforms};
}

static bool load_stage(UserProgram *program, Stage stage, Reader *reader) {
    StageCode *code = &program->stages[stage];
    Error error = {0};
    program->name = program->files[stage];
    StageRequest request = user_program_stage_request(program, stage);
    bool ok = stage_code_load(code, &request, &error);
    reader_depends_on(reader, program->name);
    ARRAY_EACH (char *, file, code->source.files)
        reader_depends_on(reader, *file);
    reader_report(reader, &error);
    return ok;
}

static void generate(UserProgram *program, Stage stage, char *glsl) {
    stage_code_generate(&program->stages[stage], glsl);
    remark(REMARK_INVENTED, "the %s stage = a generated one", stage_keys[stage]);
}

static void add_partners(UserProgram *program) {
    const StageCode *stages = program->stages;
    if (stages[STAGE_TESS_CONTROL].glsl && !stages[STAGE_TESS_EVALUATION].glsl)
        generate(program, STAGE_TESS_EVALUATION,
                 mem_strdup("#include <user_programs/partner.tese>\n"));
    Stage first = STAGE_VERTEX, last = STAGE_FRAGMENT;
    while (!stages[first].glsl)
        first++;
    while (!stages[last].glsl)
        last--;
    if (first != STAGE_VERTEX)
        generate(
            program, STAGE_VERTEX,
            partner_vertex(&stages[first], first, program->mesh.type && first == STAGE_FRAGMENT));
    if (last != STAGE_FRAGMENT)
        generate(program, STAGE_FRAGMENT, partner_fragment(&stages[last]));
}

// Takes over `symbol`.
static void add_output(UserProgram *program, OutputKind kind, char *symbol, GlslType type,
                       Arena *arena) {
    const char *own = string_starts_with(symbol, "vitrine_") ? symbol + strlen("vitrine") : NULL;
    char *name = own ? string_format("gl%s", own) : mem_strdup(symbol);
    source_map_hide_suffixes(name);
    ARRAY_PUSH(program->outputs,
               (ProgramOutput){kind, arena_adopt(arena, name), arena_adopt(arena, symbol), type});
}

static void add_color(UserProgram *program, const Global *output, Arena *arena) {
    const Declarations *declared = &program->stages[STAGE_FRAGMENT].declared;
    GlslType type = glsl_type_named(output->type.start, output->type.length);
    if (!output->dimensions) {
        add_output(program, OUTPUT_COLOR, string_format("%.*s", TOKEN_TEXT(output->name)), type,
                   arena);
        return;
    }
    const Declaration *array = declarations_find(declared, output->name);
    for (int i = 0; i < (array && array->length ? array->length : 1) && i < MAX_COLORS; i++)
        add_output(program, OUTPUT_COLOR, string_format("%.*s[%d]", TOKEN_TEXT(output->name), i),
                   type, arena);
}

// By location. Those without one follow in the order of their declarations.
static void list_fragment_outputs(UserProgram *program, Arena *arena) {
    const StageCode *code = &program->stages[STAGE_FRAGMENT];
    for (int location = 0; location <= MAX_COLORS; location++)
        ARRAY_EACH (const Global, global, code->globals)
            if (global->storage == STORAGE_OUT && !global_is_built_in(global) &&
                (global->location < 0 ? MAX_COLORS : global->location) == location)
                add_color(program, global, arena);
    if (!code->file)
        add_output(program, OUTPUT_COLOR, mem_strdup("vitrine_color"), glsl_type_of(GL_FLOAT_VEC4),
                   arena);
    if (!program->outputs.count || declarations_mention(&code->declared, "gl_FragDepth"))
        add_output(program, OUTPUT_DEPTH, mem_strdup("depth"), (GlslType){0}, arena);
}

static void list_compute_outputs(UserProgram *program, Arena *arena) {
    const StageCode *code = &program->stages[STAGE_COMPUTE];
    for (OutputKind kind = OUTPUT_IMAGE; kind <= OUTPUT_BUFFER; kind++)
        ARRAY_EACH (const Global, global, code->globals) {
            bool is_image = global->storage == STORAGE_UNIFORM && !global->has_members &&
                            memmem(global->type.start, (size_t)global->type.length, "image", 5);
            if ((kind == OUTPUT_IMAGE ? !is_image : global->storage != STORAGE_BUFFER) ||
                global_is_qualified(&code->declared, global, "readonly"))
                continue;
            Token symbol = is_image ? global->name : global->type;
            add_output(program, kind,
                       string_format("%.*s%s", TOKEN_TEXT(symbol), global->dimensions ? "[0]" : ""),
                       (GlslType){0}, arena);
        }
}

static void choose_output(UserProgram *program, Reader *reader) {
    Text names = {0};
    for (; program->shown < program->outputs.count; program->shown++) {
        const char *name = program->outputs.items[program->shown].name;
        if (!program->output || !strcmp(program->output, name))
            break;
        text_printf(&names, "%s%s", names.count ? ", " : "", name);
    }
    if (!program->outputs.count)
        reader_fault(reader, "compute", "%s writes no image and no storage block; give it one",
                     program->name);
    else if (program->shown == program->outputs.count)
        reader_fault(reader, "output", "%s has no such output; use %s", program->name, names.items);
    text_free(&names);
}

void user_program_finish(UserProgram *program, Reader *reader) {
    program->settings = shader_settings(reader);
    shader_may_depart(reader);
    bool ok = check_stages(program, reader);
    for (Stage stage = 0; ok && stage < STAGE_COUNT; stage++)
        ok = !program->files[stage] || load_stage(program, stage, reader);
    if (!ok)
        return;
    if (program->files[STAGE_COMPUTE]) {
        list_compute_outputs(program, reader_arena(reader));
    } else {
        add_partners(program);
        list_fragment_outputs(program, reader_arena(reader));
    }
    choose_output(program, reader);
}

void user_program_release(UserProgram *program) {
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        stage_code_free(&program->stages[stage]);
    free(program->outputs.items);
}

static bool channel_key_fits(const char *key, const char *name) {
    int number = number_after("", key);
    return !strcmp(key, name) || (number >= 0 && (number == number_after("iChannel", name) ||
                                                  number == number_after("u_tex", name)));
}

const Channel *user_program_channel(const UserProgram *program, const char *name) {
    ARRAY_EACH (const Block, block, program->channels)
        if (channel_key_fits(block->name, name))
            return block->values;
    return NULL;
}
