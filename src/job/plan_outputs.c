#include "job/plan.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/hash.h"
#include "base/path.h"
#include "base/table.h"
#include "output/atomic_file.h"
#include "output/sheet.h"

// Visits each file that the plan writes, once. It stops when `visit` says false.
static bool each_file(const Plan *plan, bool first_frames,
                      bool (*visit)(void *, const char *, const Clip *), void *context) {
    bool ok = true;
    for (size_t c = 0; ok && c < plan->clips.count && !plan->job->output.is_stream; c++) {
        const Clip *clip = &plan->clips.items[c];
        if (clip->output_file && c > 0 && clip[-1].output_file == clip->output_file)
            continue;
        for (size_t i = 0; ok && i < (clip->output_file || first_frames ? 1 : clip->frame_count);
             i++) {
            EACH_MAP (map, clip->maps) {
                char *path = plan_path(plan, clip, i, map);
                char *index = plan->job->sheet.grid[0] ? sheet_index_path(path) : NULL;
                ok = ok && visit(context, path, clip) && (!index || visit(context, index, clip));
                free(index);
                free(path);
            }
        }
    }
    return ok;
}

typedef struct {
    const Plan *plan;
    Table names;   // each output's hash, to its clip
    Table sources; // each input's identity, to its place in plan->sources
    Error *error;
} Check;

// The same for every name of one file, through links too. 0 for a file that does not exist.
static uint64_t identify(const char *path) {
    struct stat status;
    int result = strcmp(path, "-") == 0 ? fstat(0, &status) : stat(path, &status);
    return result == 0 ? HASH_VALUE(HASH_VALUE(0, status.st_dev), status.st_ino) : 0;
}

static bool check_not_a_source(Check *check, const char *path) {
    uint64_t identity = identify(path);
    uint32_t none = (uint32_t)check->plan->sources.count;
    uint32_t source = identity ? table_intern(&check->sources, identity, none) : none;
    return source == none ||
           FAIL(check->error, STATUS_BAD_INPUT,
                "%s: this output would overwrite the input %s; choose another name with -o", path,
                check->plan->sources.items[source]);
}

static bool refuse_collision(const Check *check, const char *path, const Clip *a, const Clip *b) {
    const char *pattern = check->plan->job->output.pattern;
    bool spells_all = check->plan->job->output.is_folder;
    const char *cure = "rename one of the inputs or values, or write them in separate runs";
    if (a == b)
        cure = "add {map} to -o";
    else if (strcmp(a->name, b->name) != 0 && !spells_all && !strstr(pattern, "{name}"))
        cure = "add {name} to -o";
    else if (strcmp(a->variant->label, b->variant->label) != 0 && !spells_all &&
             !strstr(pattern, "{sweep}"))
        cure = "add {sweep} to -o";
    else if (strcmp(a->variant->dir, b->variant->dir) != 0 && !strstr(pattern, "{dir}"))
        cure = "add {dir} to -o";
    if (a->variant->input == b->variant->input)
        return FAIL(check->error, STATUS_BAD_INPUT,
                    "%s: two outputs of %s would get the same name; %s", path, a->variant->input,
                    cure);
    return FAIL(check->error, STATUS_BAD_INPUT,
                "%s: the outputs of %s and %s would get the same name; %s", path, a->variant->input,
                b->variant->input, cure);
}

static bool check_name(void *context, const char *path, const Clip *clip) {
    Check *check = context;
    const Clip *clips = check->plan->clips.items;
    size_t known = check->names.count;
    uint32_t owner = table_intern(&check->names, hash_string(0, path), (uint32_t)(clip - clips));
    return check->names.count > known || refuse_collision(check, path, &clips[owner], clip);
}

static bool check_file(void *context, const char *path, const Clip *clip) {
    return check_name(context, path, clip) && check_not_a_source(context, path);
}

bool plan_check_first_names(const Plan *plan, Error *error) {
    Check check = {.plan = plan, .error = error};
    bool ok = each_file(plan, true, check_name, &check);
    table_free(&check.names);
    return ok;
}

bool plan_check_outputs(const Plan *plan, Error *error) {
    Check check = {.plan = plan, .error = error};
    for (uint32_t i = 0; i < plan->sources.count; i++)
        table_intern(&check.sources, identify(plan->sources.items[i]), i);
    bool ok = each_file(plan, false, check_file, &check);
    table_free(&check.names);
    table_free(&check.sources);
    return ok;
}

bool plan_prepare_folders(const Plan *plan, Error *error) {
    Table seen = {0};
    bool ok = true;
    for (size_t c = 0; c < plan->clips.count && !plan->job->output.is_stream; c++) {
        EACH_MAP (map, plan->clips.items[c].maps) {
            char *path = plan_path(plan, &plan->clips.items[c], 0, map),
                 *folder = path_folder(path);
            size_t known = seen.count;
            table_intern(&seen, hash_string(0, folder), 0);
            if (seen.count > known) {
                atomic_file_remove_stale(folder);
                ok = ok && atomic_file_check(path, error);
            }
            free(folder);
            free(path);
        }
    }
    table_free(&seen);
    return ok;
}
