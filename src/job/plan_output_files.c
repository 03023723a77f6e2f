#include "job/plan.h"

#include <stdlib.h>
#include <string.h>

#include "base/hash.h"

// What names in a folder leave out, so that stills share a contact sheet.
typedef struct {
    bool sweep, name;
} Omissions;

static Omissions find_omissions(const Plan *plan) {
    Omissions omit = {.sweep = true};
    ARRAY_EACH (const Clip, clip, plan->clips) {
        if (!clip->still || !plan->job->output.is_folder)
            return (Omissions){0};
        omit.name |= strcmp(clip->name, plan->clips.items[0].name) != 0;
    }
    return omit;
}

// `page` is -1 for the only one.
static char *output_file_path(const Plan *plan, const Clip *clip, BakeMap map, Omissions omit,
                              int page) {
    NameFields fields = plan_name_fields(plan, clip, map);
    fields.name = omit.name ? "contact" : fields.name;
    fields.sweep = omit.sweep ? "" : fields.sweep;
    fields.sheet = true;
    fields.single = page < 0;
    fields.number = page < 0 ? 0 : page;
    return output_name(&plan->job->output, &fields);
}

static OutputFile *add_output_file(Plan *plan, const Clip *clip, Omissions omit, int page) {
    OutputFile *output_file = arena_alloc(&plan->arena, 1, sizeof *output_file);
    output_file->index = plan->output_file_count++;
    output_file->fingerprint = HASH_VALUE(plan->job->output.format, plan->job->sheet);
    EACH_MAP (map, clip->maps)
        output_file->paths[map] =
            arena_adopt(&plan->arena, output_file_path(plan, clip, map, omit, page));
    return output_file;
}

static void assign_to_file(Clip *clip, OutputFile *output_file) {
    clip->output_file = output_file;
    output_file->frame_count += clip->frame_count;
}

// Neighbours whose sheets would have one name go onto one sheet.
static bool share_sheet(const Plan *plan, const Clip *a, const Clip *b, Omissions omit) {
    if (a->maps != b->maps || (plan->job->output.is_folder && !omit.sweep))
        return false;
    char *first = output_file_path(plan, a, BAKE_COLOR, omit, -1);
    char *second = output_file_path(plan, b, BAKE_COLOR, omit, -1);
    bool same = strcmp(first, second) == 0;
    free(first);
    free(second);
    return same;
}

static int largest_side(const Job *job) {
    return job->output.format == FORMAT_WEBP ? WEBP_MAX_SIDE : IMAGE_MAX_SIDE;
}

static bool check_cell(const Job *job, const Variant *first, const Variant *variant, Error *error) {
    const int *size = variant->size;
    if (size[0] != first->size[0] || size[1] != first->size[1])
        return FAIL(error, STATUS_BAD_INPUT,
                    "--sheet: %s is %dx%d, but %s on the same sheet is %dx%d; give one --size",
                    variant->input, size[0], size[1], first->input, first->size[0], first->size[1]);
    const SheetLayout *sheet = &job->sheet;
    int width = sheet_side(sheet, 0, size[0]), height = sheet_side(sheet, 1, size[1]);
    if (width > largest_side(job) || height > largest_side(job))
        return FAIL(error, STATUS_BAD_INPUT,
                    "--sheet %dx%d: the sheet of %s would be %dx%d, over the limit of %d a side; "
                    "use a smaller --size or fewer cells",
                    sheet->grid[0], sheet->grid[1], variant->input, width, height,
                    largest_side(job));
    return true;
}

// Adds the clips to the plan, cut wherever a page is full.
static void add_pages(Plan *plan, const Clip *clips, size_t count, Omissions omit) {
    size_t cells = (size_t)plan->job->sheet.grid[0] * (size_t)plan->job->sheet.grid[1], frames = 0;
    for (size_t i = 0; i < count; i++)
        frames += clips[i].frame_count;
    OutputFile *page = NULL;
    int pages = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t done = 0; done < clips[i].frame_count;) {
            if (!page || page->frame_count == cells)
                page = add_output_file(plan, &clips[i], omit, frames > cells ? pages++ : -1);
            Clip piece = clips[i];
            piece.frames += done;
            piece.frame_count -= done;
            if (piece.frame_count > cells - page->frame_count)
                piece.frame_count = cells - page->frame_count;
            assign_to_file(&piece, page);
            ARRAY_PUSH(plan->clips, piece);
            done += piece.frame_count;
        }
    }
}

static bool plan_sheets(Plan *plan, Error *error) {
    Omissions omit = find_omissions(plan);
    Clip *clips = arena_adopt(&plan->arena, plan->clips.items);
    size_t count = plan->clips.count;
    memset(&plan->clips, 0, sizeof plan->clips);
    for (size_t first = 0, end = 0; first < count; first = end) {
        do {
            if (!check_cell(plan->job, clips[first].variant, clips[end].variant, error))
                return false;
        } while (++end < count && share_sheet(plan, &clips[first], &clips[end], omit));
        add_pages(plan, &clips[first], end - first, omit);
    }
    return true;
}

bool plan_output_files(Plan *plan, Error *error) {
    const Job *job = plan->job;
    if (job->sheet.grid[0])
        return plan_sheets(plan, error);
    // Stills in WebP are ordinary files, which the workers write.
    bool joins = job->output.format != FORMAT_WEBP;
    ARRAY_EACH (const Clip, clip, plan->clips) {
        const Variant *variant = clip->variant;
        if (variant->size[0] > largest_side(job) || variant->size[1] > largest_side(job))
            return FAIL(error, STATUS_BAD_INPUT,
                        "%s: %dx%d is over WebP's limit of %d a side; use a smaller --size, or "
                        "write .png files",
                        variant->input, variant->size[0], variant->size[1], WEBP_MAX_SIDE);
        joins |= !clip->still;
    }
    if (joins && job->output.joins_frames)
        ARRAY_EACH (Clip, clip, plan->clips)
            assign_to_file(clip, add_output_file(plan, clip, (Omissions){0}, -1));
    return true;
}
