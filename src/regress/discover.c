#include "regress/discover.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "params/table.h"
#include "scene/folder_defaults.h"
#include "scene/format.h"
#include "scene/input.h"
#include "user_programs/pairing.h"
#include "user_shaders/files.h"
#include "user_shaders/passes.h"

enum { JSON_LIMIT = 16 << 20 };

typedef struct {
    TestCase test_case;
    char *real_path;
    Paths reads; // real paths
    Stage stage; // STAGE_COUNT unless it is a shader's file
    bool foreign, has_test_key;
} Candidate;

typedef ARRAY(Candidate) Candidates;

// Image.glsl stands for its folder of passes.
static char *input_for(const char *path) {
    return shader_is_pass(path, "Image") ? path_folder(path) : mem_strdup(path);
}

static bool is_lesser_pass(const char *path) {
    static const char *const passes[] = {"Common",   "Buffer A", "Buffer B",
                                         "Buffer C", "Buffer D", "Cube A"};
    char *folder = path_folder(path);
    bool has_image = shader_is_input(folder), found = false;
    for (size_t i = 0; has_image && i < COUNT_OF(passes); i++)
        found |= shader_is_pass(path, passes[i]);
    free(folder);
    return found;
}

static WalkChoice choose(const char *path) {
    if (file_is_folder(path))
        return strcmp(path_name(path), "node_modules") == 0 ? WALK_LEAVE : WALK_ENTER;
    bool wanted = path_has_extension(path, ".json") || path_has_extension(path, ".jsonc") ||
                  ((shader_is_input(path) || pairing_is_stage(path)) && !is_lesser_pass(path));
    return wanted ? WALK_TAKE : WALK_LEAVE;
}

static void note_reads(Candidate *candidate, const char *const *files, size_t count) {
    for (size_t i = 0; i < count; i++) {
        char *real = realpath(files[i], NULL);
        if (real)
            ARRAY_PUSH(candidate->reads, real);
    }
}

// Many other formats have a version and a schema.
static bool suggests_preset(const cJSON *member) {
    return member->string && table_find(preset_grammar.root->types[0]->params, member->string) &&
           strcmp(member->string, "version") != 0 && strcmp(member->string, "$schema") != 0;
}

// JSON that cannot be parsed may be a preset, and is not called foreign.
static void look_at_json(Candidate *candidate) {
    const char *path = candidate->test_case.path;
    Error ignored = {0};
    Document document = {.error = &ignored};
    Text text = {0};
    if (file_read_text(path, JSON_LIMIT, &text, &ignored))
        document.root = document_parse(&document, text_string(&text),
                                       document_add_origin(&document, path, path));
    candidate->has_test_key = json_get(document.root, "test");
    candidate->foreign = document.root && !candidate->test_case.preset;
    const cJSON *member;
    cJSON_ArrayForEach (member, document.root)
        candidate->foreign &= !suggests_preset(member);
    text_free(&text);
    document_free(&document);
    error_clear(&ignored);
}

// What a faulty preset extends is still no case.
static void note_bases(Candidate *candidate) {
    Error ignored = {0};
    Document document = {.error = &ignored};
    document.root = input_read(&document, candidate->test_case.input, INPUT_PRESET);
    note_reads(candidate, document.files.items, document.files.count);
    document_free(&document);
    error_clear(&ignored);
}

// A stage whose program cannot be loaded is still no case of its own.
static void note_namesakes(Candidate *candidate) {
    Pairing pairing;
    if (!pairing_find(candidate->test_case.path, true, &pairing))
        return;
    for (Stage stage = 0; stage < candidate->stage; stage++)
        if (pairing.files[stage])
            note_reads(candidate, (const char *const *)&pairing.files[stage], 1);
    pairing_free(&pairing);
}

static void load(const Discovery *discovery, TestCase *test_case) {
    Arena arena = {0};
    PresetRequest request = test_case_request(test_case, discovery->request, NULL, &arena);
    request.defers_imports = true; // to the worker that draws it
    test_case->preset = preset_load(&request, &test_case->fault);
    test_case->old_goldens = goldens_are_legacy(discovery->goldens, test_case->key);
    test_case->departs = !test_case->preset || test_case->preset->shaders.departs;
    if (test_case->old_goldens && test_case->departs && !discovery->update) {
        preset_free(test_case->preset);
        error_clear(&test_case->fault);
        request.legacy = true;
        test_case->preset = preset_load(&request, &test_case->fault);
    }
    test_case->legacy = test_case->old_goldens && !discovery->update;
    arena_free(&arena);
}

// Uses up `name`.
static char *with_id(char *name, const char *id) {
    char *longer = string_format("%s%s%s", name, id ? "#" : "", id ? id : "");
    free(name);
    return longer;
}

static Candidate examine(const Discovery *discovery, const char *path, const char *id) {
    Candidate candidate = {.test_case = {.path = mem_strdup(path),
                                         .input = input_for(path),
                                         .id = id ? mem_strdup(id) : NULL,
                                         .name = with_id(input_for(path), id),
                                         .key = with_id(goldens_key(discovery->goldens, path), id)},
                           .real_path = realpath(path, NULL),
                           .stage = pairing_stage(path)};
    TestCase *test_case = &candidate.test_case;
    load(discovery, test_case);
    if (test_case->preset) {
        size_t count;
        const char *const *files = preset_files(test_case->preset, &count);
        note_reads(&candidate, files, count);
    }
    if (!test_case->preset && !test_case->legacy)
        note_namesakes(&candidate);
    if (input_classify(test_case->input, false) == INPUT_PRESET) {
        look_at_json(&candidate);
        if (!test_case->preset)
            note_bases(&candidate);
    }
    return candidate;
}

static bool reads(const Candidate *reader, const Candidate *file) {
    return file->real_path && paths_contain(&reader->reads, file->real_path);
}

// Two stages that draw with each other are the case of the later.
static bool serves(const Candidate *file, const Candidate *other) {
    if (!reads(other, file))
        return false;
    if (file->stage != other->stage && file->stage != STAGE_COUNT && other->stage != STAGE_COUNT &&
        shader_has_entry_point(file->test_case.path))
        return file->stage < other->stage;
    return !reads(file, other);
}

// A suite that passed with 1.0.0 must not fail for the goldens of files which that release left
// out.
static bool awaits_renewal(const Discovery *discovery, const Candidate *file,
                           const Candidates *all) {
    if (discovery->update || file->stage == STAGE_COUNT ||
        (file->stage == STAGE_FRAGMENT && shader_is_input(file->test_case.path)))
        return false;
    ARRAY_EACH (const Candidate, other, *all)
        if (other->test_case.legacy && other->test_case.departs)
            return true;
    return goldens_are_legacy(discovery->goldens, NULL);
}

static NonCase untested(const char *reason) {
    return (NonCase){.reason = mem_strdup(reason), .untested = true};
}

// No reason for a case. What has goldens stays one, so that no change can quietly end its testing.
static NonCase why_no_case(const Discovery *discovery, const Candidate *file,
                           const Candidates *all) {
    if (file->has_test_key || file->test_case.id ||
        goldens_exist(discovery->goldens, file->test_case.key))
        return (NonCase){0};
    if (file->foreign)
        return (NonCase){.reason = mem_strdup("not a preset")};
    ARRAY_EACH (const Candidate, other, *all)
        if (serves(file, other))
            return (NonCase){.reason = string_format("a part of %s", other->test_case.input)};
    const char *path = file->test_case.path, *obstacle = pairing_obstacle(path);
    if (obstacle)
        return (NonCase){.reason = string_format("it needs %s, which OpenGL lacks", obstacle),
                         .untested = true};
    if (file->stage != STAGE_COUNT && !shader_has_entry_point(path))
        return untested("it has no main() or mainImage()");
    if (awaits_renewal(discovery, file, all))
        return untested("vitrine 1.0.0 wrote the goldens, and left it out; run with --update");
    return (NonCase){0};
}

static void enlist(const Discovery *discovery, TestCase *test_case) {
    ARRAY_EACH (const TestCase, earlier, *discovery->test_cases)
        if (strcmp(earlier->key, test_case->key) == 0)
            return;
    if (test_case->preset)
        test_case_plan(test_case, goldens_exist(discovery->goldens, test_case->key));
    ARRAY_PUSH(*discovery->test_cases, *test_case);
    *test_case = (TestCase){0};
}

static void sort_out(const Discovery *discovery, Candidates *candidates, bool all_are_cases) {
    NonCase *reasons = mem_alloc(candidates->count, sizeof *reasons);
    for (size_t i = 0; !all_are_cases && i < candidates->count; i++)
        reasons[i] = why_no_case(discovery, &candidates->items[i], candidates);
    for (size_t i = 0; i < candidates->count; i++) {
        Candidate *candidate = &candidates->items[i];
        if (reasons[i].reason) {
            reasons[i].path = mem_strdup(candidate->test_case.path);
            ARRAY_PUSH(discovery->results->non_cases, reasons[i]);
        } else {
            enlist(discovery, &candidate->test_case);
        }
        test_case_free(&candidate->test_case);
        free(candidate->real_path);
        paths_free(&candidate->reads);
    }
    free(reasons);
}

static bool is_skipped(const Discovery *discovery, const char *path) {
    char *defaults = folder_defaults_skipping(path);
    bool skipped = defaults != NULL;
    if (skipped)
        ARRAY_PUSH(discovery->results->non_cases,
                   (NonCase){mem_strdup(path), .reason = string_format("%s skips it", defaults)});
    free(defaults);
    return skipped;
}

// The export of an account is a case for each of its shaders.
static void add_candidates(const Discovery *discovery, const char *path, Candidates *candidates) {
    Arena arena = {0};
    StringList ids = shader_export_ids(path, &arena);
    ARRAY_EACH (const char *, id, ids)
        ARRAY_PUSH(*candidates, examine(discovery, path, *id));
    if (!ids.count)
        ARRAY_PUSH(*candidates, examine(discovery, path, NULL));
    arena_free(&arena);
}

bool discover(const Discovery *discovery, const char *path, Error *error) {
    if (!file_exists(path))
        return FAIL(error, STATUS_BAD_INPUT, "%s: there is no such file or folder; check the path",
                    path);
    Paths files = {0};
    bool is_folder = file_is_folder(path);
    bool ok = !is_folder || folder_walk(path, choose, &files, error);
    if (!is_folder)
        ARRAY_PUSH(files, pairing_leader(path));
    Candidates candidates = {0};
    ARRAY_EACH (char *, file, files)
        if (!is_folder || !is_skipped(discovery, *file))
            add_candidates(discovery, *file, &candidates);
    sort_out(discovery, &candidates, !is_folder);
    free(candidates.items);
    paths_free(&files);
    return ok;
}
