#include "user_programs/pairing.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "gl/types.h"
#include "user_programs/stage_code.h"
#include "user_shaders/files.h"

typedef ARRAY(char *) Files;

// Without the stages that cannot be drawn.
static unsigned usable_stages(const char *path, const char *text) {
    return stage_obstacle(path, text) ? 0 : stages_in(path, text);
}

static Stage last_of(unsigned stages) {
    return stages ? (Stage)(31 - __builtin_clz(stages)) : STAGE_COUNT;
}

static char *text_if_stage(const char *path) {
    return stage_name_fits(path) && !file_is_folder(path) ? shader_read_quietly(path)
                                                          : mem_strdup("");
}

Stage pairing_stage(const char *path) {
    char *text = text_if_stage(path);
    unsigned stages = file_is_folder(path) ? 0 : stages_in(path, text);
    free(text);
    return last_of(stages);
}

const char *pairing_obstacle(const char *path) {
    char *text = text_if_stage(path);
    const char *obstacle = stage_obstacle(path, text);
    free(text);
    return obstacle;
}

bool pairing_is_stage(const char *path) {
    return pairing_stage(path) != STAGE_COUNT || pairing_obstacle(path);
}

static int by_bytes(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

static Files neighbours(const char *path) {
    Files files = {0};
    char *folder = path_folder(path);
    struct dirent **entries = NULL;
    for (int i = 0, count = scandir(folder, &entries, NULL, by_bytes); i < count; i++) {
        const char *name = entries[i]->d_name;
        if (*name != '.' && stage_name_fits(name) && strcmp(name, path_name(path)) != 0)
            ARRAY_PUSH(files, string_format("%.*s%s", (int)(path_name(path) - path), path, name));
        free(entries[i]);
    }
    free(entries);
    free(folder);
    return files;
}

static void files_free(Files *files) {
    ARRAY_EACH (char *, file, *files)
        free(*file);
    free(files->items);
}

// Whether the file is that one stage, whole.
static bool skim(const char *path, Stage stage, StageCode *code) {
    char *text = shader_read_quietly(path);
    if (usable_stages(path, text) == 1U << stage)
        stage_code_skim(code, path, text, stage);
    free(text);
    return code->glsl && declarations_mention(&code->declared, "main");
}

static bool are_namesakes(const char *a, const char *b) {
    char *first = stage_stem(a), *second = stage_stem(b);
    bool same = !strcmp(first, second);
    free(first);
    free(second);
    return same;
}

static void add_namesakes(const char *path, const Files *files, Pairing *pairing) {
    ARRAY_EACH (char *, file, *files) {
        Stage stage = are_namesakes(path, *file) ? pairing_stage(*file) : STAGE_COUNT;
        StageCode code = {0};
        if (stage < STAGE_COMPUTE && !pairing->files[stage] && skim(*file, stage, &code))
            pairing->files[stage] = mem_strdup(*file);
        stage_code_free(&code);
    }
}

// Names that start alike count most, and then the fewest outputs that nothing reads.
static int closeness(const StageCode *earlier, const StageCode *later) {
    size_t inputs = interface_count(&later->globals, STORAGE_IN);
    if (!inputs || !interface_feeds(&earlier->globals, &later->globals))
        return 0;
    const char *a = path_name(earlier->file), *b = path_name(later->file);
    int shared = 0;
    while (a[shared] && a[shared] == b[shared])
        shared++;
    int unread = (int)interface_count(&earlier->globals, STORAGE_OUT) - (int)inputs;
    return 100 * (shared < 3 ? 1 : shared) - (unread < 99 ? unread : 99);
}

static void add_fitting(const Files *files, Stage wanted, Stage next_to, Pairing *pairing) {
    StageCode own = {0};
    const char *best = NULL;
    int closest = 0;
    bool open = skim(pairing->files[next_to], next_to, &own) &&
                interface_count(&own.globals, wanted < next_to ? STORAGE_IN : STORAGE_OUT);
    for (size_t i = 0; open && i < files->count; i++) {
        StageCode other = {0};
        int close = !skim(files->items[i], wanted, &other) ? 0
                    : wanted < next_to                     ? closeness(&other, &own)
                                                           : closeness(&own, &other);
        if (close > closest) {
            closest = close;
            best = files->items[i];
        }
        stage_code_free(&other);
    }
    pairing->files[wanted] = best ? mem_strdup(best) : NULL;
    stage_code_free(&own);
}

static unsigned stages_of(const Pairing *pairing) {
    unsigned stages = 0;
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        stages |= (unsigned)(pairing->files[stage] != NULL) << stage;
    return stages;
}

// Where a vertex shader does not feed its namesake, stages of another name may lie between them.
static void bridge_gap(const Files *files, Pairing *pairing) {
    StageCode vertex = {0}, fragment = {0};
    bool gap = skim(pairing->files[STAGE_VERTEX], STAGE_VERTEX, &vertex) &&
               skim(pairing->files[STAGE_FRAGMENT], STAGE_FRAGMENT, &fragment) &&
               !interface_feeds(&vertex.globals, &fragment.globals);
    for (Stage stage = STAGE_GEOMETRY; gap && stage >= STAGE_TESS_EVALUATION; stage--) {
        add_fitting(files, stage, STAGE_FRAGMENT, pairing);
        if (!(gap = !pairing->files[stage]))
            add_namesakes(pairing->files[stage], files, pairing);
    }
    stage_code_free(&fragment);
    stage_code_free(&vertex);
}

static void add_partners(const char *path, Pairing *pairing) {
    Files files = neighbours(path);
    add_namesakes(path, &files, pairing);
    unsigned stages = stages_of(pairing);
    if (stages == (1U << STAGE_VERTEX | 1U << STAGE_FRAGMENT))
        bridge_gap(&files, pairing);
    if (!pairing->files[STAGE_VERTEX])
        add_fitting(&files, STAGE_VERTEX, (Stage)__builtin_ctz(stages), pairing);
    if (!pairing->files[STAGE_FRAGMENT] && last_of(stages) != STAGE_TESS_CONTROL)
        add_fitting(&files, STAGE_FRAGMENT, last_of(stages), pairing);
    files_free(&files);
}

// The `shader` type has one colour, plain uniforms and inputs, and only OpenGL's GLSL.
static bool is_beyond_shader_type(const StageCode *code) {
    bool beyond = code->vulkan || interface_count(&code->globals, STORAGE_OUT) > 1;
    ARRAY_EACH (const Global, global, code->globals) {
        GlslType type = glsl_type_named(global->type.start, global->type.length);
        if (global->storage == STORAGE_OUT)
            beyond |= scalar_is_integer(type.scalar) ||
                      (global->dimensions &&
                       !string_starts_with(global->name.start, "vitrine_FragData[1]"));
        else if (global->storage >= STORAGE_IN)
            beyond |=
                (global->has_members && !global_is_qualified(&code->declared, global, "struct")) ||
                token_among(global->name, "glTexCoord glFrontColor glFogFragCoord glLightSource "
                                          "glFrontMaterial glLightModel glFog") ||
                global_is_qualified(&code->declared, global, "subroutine") ||
                memmem(global->type.start, (size_t)global->type.length, "image", 5);
    }
    return beyond;
}

// Whether each use of the colour output is a swizzle of red, green and blue.
static bool leaves_out_alpha(const StageCode *code, const Global *output) {
    const Declarations *declared = &code->declared;
    for (size_t i = output->end; i < declared->tokens.count; i++) {
        Token swizzle = declarations_token(declared, i + 2);
        if (token_equal(declarations_token(declared, i), output->name) &&
            (!token_is(declarations_token(declared, i + 1), ".") ||
             (int)strspn(swizzle.start, "rgbxyz") < swizzle.length))
            return false;
    }
    return token_is(output->type, "vec4");
}

// Its quad has only glslViewer's attributes, it has no depth, and it hides colour under no alpha.
static bool is_better_as_program(const StageCode *code) {
    bool better = !interface_count(&code->globals, STORAGE_OUT) ||
                  declarations_mention(&code->declared, "gl_FragDepth gl_PointCoord");
    ARRAY_EACH (const Global, global, code->globals) {
        better |= global->storage == STORAGE_IN &&
                  !token_among(global->name, "v_texcoord v_position v_normal v_color");
        better |= global->storage == STORAGE_OUT && leaves_out_alpha(code, global);
    }
    return better;
}

// Hosts and glslViewer's buffers have passes, and a material's maps further pictures, which only
// the `shader` type has.
static bool has_host(const StageCode *code) {
    return shader_has_host(code->file) ||
           declarations_mention(&code->declared,
                                "u_buffer0 u_doubleBuffer0 mainImage vitrine_height vitrine_normal "
                                "vitrine_roughness vitrine_metallic vitrine_ao vitrine_emission");
}

static bool pair_fragment(const char *path, bool for_test, Pairing *pairing) {
    StageCode code = {0};
    bool whole = skim(path, STAGE_FRAGMENT, &code) && !has_host(&code);
    if (whole && for_test)
        add_partners(path, pairing);
    whole = whole && (stages_of(pairing) != 1U << STAGE_FRAGMENT || is_beyond_shader_type(&code) ||
                      (for_test && is_better_as_program(&code)));
    stage_code_free(&code);
    return whole;
}

bool pairing_find(const char *path, bool for_test, Pairing *pairing) {
    char *text = text_if_stage(path);
    bool blocked = stage_obstacle(path, text);
    // Loading it will name the obstacle.
    unsigned stages = blocked ? 1U << STAGE_FRAGMENT : *text ? stages_in(path, text) : 0;
    *pairing = (Pairing){0};
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        pairing->files[stage] = stages >> stage & 1 ? mem_strdup(path) : NULL;
    bool found = stages;
    if (stages == 1U << STAGE_FRAGMENT)
        found = blocked || pair_fragment(path, for_test, pairing);
    else if (stages && stages < 1U << STAGE_FRAGMENT)
        add_partners(path, pairing);
    if (!found)
        pairing_free(pairing);
    free(text);
    return found;
}

void pairing_free(Pairing *pairing) {
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        free(pairing->files[stage]);
    *pairing = (Pairing){0};
}

char *pairing_leader(const char *path) {
    Stage own = pairing_stage(path);
    if (own >= STAGE_FRAGMENT)
        return mem_strdup(path);
    Files files = neighbours(path);
    Pairing pairing = {0};
    pairing.files[own] = mem_strdup(path);
    add_namesakes(path, &files, &pairing);
    char *leader = mem_strdup(pairing.files[last_of(stages_of(&pairing))]);
    pairing_free(&pairing);
    files_free(&files);
    return leader;
}

void pairing_warn_of_vertex_stage(const char *path) {
    StageCode code = {0};
    bool is_stage = skim(path, STAGE_FRAGMENT, &code) && !has_host(&code);
    stage_code_free(&code);
    if (!is_stage)
        return;
    Files files = neighbours(path);
    Pairing pairing = {0};
    add_namesakes(path, &files, &pairing);
    if (pairing.files[STAGE_VERTEX])
        warning("%s: it is drawn without %s; name that file to draw both", path,
                pairing.files[STAGE_VERTEX]);
    pairing_free(&pairing);
    files_free(&files);
}
