#include "regress/compare_files.h"

#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/parallel.h"
#include "base/path.h"
#include "image/frames.h"
#include "output/atomic_file.h"
#include "regress/float_levels.h"
#include "regress/quoting.h"

typedef struct {
    const char *path;
    ImageFrames frames;
    Image image;
    Error error;
} Side;

static void load_side(void *sides, size_t index) {
    Side *side = (Side *)sides + index;
    if (side->frames.count || image_frames_open(&side->frames, side->path, &side->error))
        image_frames_next(&side->frames, &side->image, &side->error);
}

// The next frame of each.
static bool load_sides(Side sides[2], Error *error) {
    parallel_for(2, load_side, sides);
    bool ok = true;
    for (Side *side = sides; side < sides + 2; side++) {
        if (side->error.status)
            ok = FAIL(error, side->error.status, "%s", text_string(&side->error.message));
        error_clear(&side->error);
    }
    if (ok)
        float_levels_convert(&sides[0].image, &sides[1].image);
    return ok;
}

// Two animations are evaluated by the first frame that fails, or else by the last.
static bool load_telling_frame(Side sides[2], Gate gate, Error *error) {
    for (int frame = 0; load_sides(sides, error); frame++) {
        if (frame + 1 == sides[0].frames.count || frame + 1 == sides[1].frames.count)
            return true;
        ImagePair pair = {.expected = &sides[0].image, .actual = &sides[1].image};
        Comparison comparison = gate_compare(&pair, gate);
        if (!comparison_passes(&comparison))
            return true;
    }
    return false;
}

static void check_frames(const Side sides[2], Check *check) {
    if (sides[0].frames.count > 1 && outcome_fails(check->outcome))
        check_fault(check, OUTCOME_FAILED, "frame %d is the first that fails",
                    sides[0].frames.next - 1);
    if (sides[0].frames.count != sides[1].frames.count)
        check_fault(check, OUTCOME_FAILED, "the number of frames is %d, not %d",
                    sides[1].frames.count, sides[0].frames.count);
}

static bool save_heat_map(const char *path, const Check *check, Error *error) {
    const Text *png = &check->views[VIEW_HEAT_MAP];
    if (png->count)
        return atomic_file_save(path, png->items, png->count, error);
    warning("%s: pictures of different sizes have no heat map", path);
    return true;
}

static char *copy_command(const char *from, const char *to) {
    Text command = {0};
    text_append(&command, "cp ");
    quote_shell_path(&command, from);
    text_append(&command, " ");
    quote_shell_path(&command, to);
    return text_take(&command);
}

static bool evaluate(const CompareRequest *request, bool always_diff, const Results *results,
                     Case *evaluated, Error *error) {
    double started = clock_seconds();
    Side sides[2] = {{.path = request->expected}, {.path = request->actual}};
    bool ok = load_telling_frame(sides, request->gate, error);
    if (ok) {
        ImagePair pair = {.expected = &sides[0].image, .actual = &sides[1].image};
        Check *check = case_add_check(evaluated);
        check->expected_path = mem_strdup(request->expected);
        check->actual_path = mem_strdup(request->actual);
        check_compare(check, &pair, request->gate);
        check_frames(sides, check);
        bool failed = outcome_fails(check->outcome), shown = failed && results->keep_views;
        bool diff = request->diff && (failed || always_diff);
        if (failed)
            evaluated->accept = copy_command(request->actual, request->expected);
        ok = !(diff || shown) || check_keep_views(check, &pair, error);
        ok = ok && (!diff || save_heat_map(request->diff, check, error));
        for (int i = 0; !shown && i < VIEW_COUNT; i++)
            text_free(&check->views[i]);
    }
    for (Side *side = sides; side < sides + 2; side++) {
        image_free(&side->image);
        image_frames_close(&side->frames);
    }
    evaluated->seconds = clock_seconds() - started;
    return ok;
}

bool compare_files(const CompareRequest *request, Results *results, Error *error) {
    return evaluate(request, true, results, results_add_case(results, request->actual), error);
}

static bool is_png(const char *name) {
    return path_has_extension(name, ".png") || path_has_extension(name, ".apng");
}

static char *heat_map_path(const char *folder, const char *name) {
    char *path = path_join(folder, name);
    char *png = string_format("%s%s", path, is_png(name) ? "" : ".png");
    free(path);
    return png;
}

static void compare_namesakes(const CompareRequest *folders, const char *name, Results *results) {
    Arena arena = {0};
    CompareRequest files = {
        .expected = arena_adopt(&arena, path_join(folders->expected, name)),
        .actual = arena_adopt(&arena, path_join(folders->actual, name)),
        .gate = folders->gate,
        .diff = folders->diff ? arena_adopt(&arena, heat_map_path(folders->diff, name)) : NULL,
    };
    Case *evaluated = results_add_case(results, name);
    Error error = {0};
    bool has_expected = file_exists(files.expected);
    if (!has_expected || !file_exists(files.actual)) {
        evaluated->outcome = OUTCOME_MISSING;
        text_printf(&evaluated->message, "there is no %s",
                    has_expected ? files.actual : files.expected);
    } else if (!evaluate(&files, false, results, evaluated, &error)) {
        case_break(results, evaluated, &error);
    }
    error_clear(&error);
    arena_free(&arena);
}

static int by_bytes(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool compare_folders(const CompareRequest *request, Results *results, Error *error) {
    Paths names = {0};
    bool ok = folder_find_pictures(request->expected, &names, error) &&
              folder_find_pictures(request->actual, &names, error);
    if (ok && !names.count)
        ok = FAIL(error, STATUS_BAD_INPUT,
                  "neither %s nor %s holds a PNG, EXR, WebP or JPEG file; check the paths",
                  request->expected, request->actual);
    if (ok)
        qsort(names.items, names.count, sizeof *names.items, by_bytes);
    bool has_pngs = false;
    ARRAY_EACH (char *, name, names)
        has_pngs |= is_png(*name);
    for (size_t i = 0; ok && i < names.count; i++) {
        const char *name = names.items[i];
        bool in_both = i + 1 < names.count && strcmp(name, names.items[i + 1]) == 0;
        i += in_both;
        // Among PNG files, a lone one of another format may well be a source or a preview.
        if (in_both || is_png(name) || !has_pngs)
            compare_namesakes(request, name, results);
        else
            warning("%s is in only one of the folders, and is not compared", name);
    }
    paths_free(&names);
    return ok;
}
