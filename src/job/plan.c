#include "job/plan.h"

#include <malloc.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "base/path.h"
#include "base/table.h"
#include "job/fingerprint.h"
#include "textures/texture.h"

// Workers inherit the presets that the plan keeps, which saves importing a model twice.
static const size_t KEPT_PRESETS_LIMIT = (size_t)384 << 20;

static Preset *load(const Job *job, const Variant *variant, bool defers_imports, Error *error) {
    Arena arena = {0};
    PresetRequest request = job->request;
    const char **overrides =
        arena_alloc(&arena, request.override_count + job->sweeps.count, sizeof *overrides);
    for (size_t i = 0; i < request.override_count; i++)
        overrides[i] = request.overrides[i];
    for (size_t i = 0; i < job->sweeps.count; i++)
        overrides[request.override_count++] =
            arena_adopt(&arena, string_format("%s=%s", job->sweeps.items[i].path,
                                              sweeps_value(&job->sweeps, variant->combination, i)));
    request.overrides = overrides;
    request.input = variant->input;
    request.patterns_first = job->bakes;
    request.defers_imports = defers_imports;
    Preset *preset = preset_load(&request, error);
    arena_free(&arena);
    return preset;
}

Preset *plan_load(const Job *job, const Variant *variant, Error *error) {
    return load(job, variant, false, error);
}

static bool choose_frames(Plan *plan, const Preset *preset, Clip *clip, Error *error) {
    const Job *job = plan->job;
    FrameList frames = {0};
    if (!isnan(job->time))
        ARRAY_PUSH(frames, moment_frame(&(Moment){.time = job->time, .fps = preset->fps}));
    else if (range_reach(&job->range) < preset->frames)
        frames = range_frames(&job->range, preset->frames);
    else
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: --range asks for frame %d, but the clip's last frame is %d; shorten the "
                    "range or raise --frames",
                    clip->variant->input, range_reach(&job->range), preset->frames - 1);
    clip->frames = arena_adopt(&plan->arena, frames.items);
    clip->frame_count = frames.count;
    clip->still = !isnan(job->time) || preset->frames == 1;
    return true;
}

// `texture` is NULL for a scene.
static void add_clip(Plan *plan, Clip clip, const Block *texture) {
    clip.replays = texture_traits(texture, SLOT_COLOR) & TEXTURE_REPLAYS;
    ARRAY_PUSH(plan->clips, clip);
}

static bool add_scene(Plan *plan, const Preset *preset, Clip clip, Error *error) {
    const char *input = clip.variant->input;
    if (preset->show && plan->job->aov != AOV_COLOR)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: --pass needs a scene, and this is a flat picture; use bake --maps for a "
                    "texture's maps",
                    input);
    if (preset->show && ((const Camera *)preset->camera.values)->turntable)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: a turntable needs a scene, and this is a flat picture; use --frames",
                    input);
    clip.maps = 1U << BAKE_COLOR;
    add_clip(plan, clip, preset->show);
    return true;
}

// Of the maps that the job uses. The packed map needs all that go into it.
static unsigned offered_maps(const Block *texture, const Job *job) {
    BakeRequest packed = job->bake;
    packed.maps &= 1U << BAKE_PACKED;
    unsigned offered = 0;
    EACH_MAP (map, bake_maps_in_use(&job->bake))
        offered |= bake_offers(texture, map) ? 1U << map : 0;
    return bake_maps_in_use(&packed) & ~offered ? offered & ~packed.maps : offered;
}

static bool check_maps(const char *input, unsigned missing, Error *error) {
    unsigned others = missing & ~(1U << BAKE_PACKED);
    EACH_MAP (map, (others ? others : missing))
        error_add(error, STATUS_BAD_INPUT,
                  "%s: there is no %s map to bake; leave it out of --maps%s", input,
                  bake_map_choices.values[map], others == missing ? "" : " and --pack");
    return !missing;
}

static bool add_shown_texture(Plan *plan, const Preset *preset, Clip clip, Error *error) {
    clip.maps = plan->job->bake.maps;
    unsigned missing = bake_maps_in_use(&plan->job->bake) & ~offered_maps(preset->show, plan->job);
    if (!check_maps(clip.variant->input, missing, error))
        return false;
    add_clip(plan, clip, preset->show);
    return true;
}

static bool add_textures(Plan *plan, const Preset *preset, Clip clip, Error *error) {
    const char *input = clip.variant->input;
    unsigned wanted = plan->job->bake.maps, missing = bake_maps_in_use(&plan->job->bake);
    if (!preset->textures.count)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: there are no \"textures\" to bake; name some, or use render", input);
    ARRAY_EACH (const Block, texture, preset->textures)
        missing &= ~offered_maps(texture, plan->job);
    if (!check_maps(input, missing, error))
        return false;
    ARRAY_EACH (const Block, texture, preset->textures) {
        clip.texture = (int)(texture - preset->textures.items);
        clip.name = arena_adopt(&plan->arena, string_format("%s_%s", preset->name, texture->name));
        clip.maps = wanted & offered_maps(texture, plan->job);
        EACH_MAP (map, wanted & ~clip.maps)
            warning("%s: it has no %s map to bake", texture->place, bake_map_choices.values[map]);
        if (clip.maps)
            add_clip(plan, clip, texture);
    }
    return true;
}

// As a bare pattern or shader does.
static bool shows_its_only_texture(const Preset *preset) {
    const BlockList *textures = &preset->textures;
    return preset->show &&
           (!textures->count || (textures->count == 1 && preset->show == textures->items));
}

static bool add_clips(Plan *plan, Variant *variant, const Preset *preset, Error *error) {
    Clip clip = {
        .variant = variant, .name = arena_strdup(&plan->arena, preset->name), .texture = -1};
    if (!choose_frames(plan, preset, &clip, error))
        return false;
    if (!plan->job->bakes)
        return add_scene(plan, preset, clip, error);
    if (shows_its_only_texture(preset))
        return add_shown_texture(plan, preset, clip, error);
    return add_textures(plan, preset, clip, error);
}

static bool has_room_for_presets(void) {
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd < KEPT_PRESETS_LIMIT;
}

// Uses up `preset`.
static void take_preset(Plan *plan, Variant *variant, Preset *preset) {
    size_t file_count;
    const char *const *files = preset_files(preset, &file_count);
    for (size_t i = 0; i < file_count; i++)
        ARRAY_PUSH(plan->sources, arena_strdup(&plan->arena, files[i]));
    variant->partial = preset_is_partial(preset);
    if (!variant->partial)
        variant->fingerprint = fingerprint_preset(preset);
    if (!variant->partial && (variant == plan->variants.items[0] || has_room_for_presets()))
        variant->preset = preset;
    else
        preset_free(preset);
}

void plan_complete(Plan *plan, Variant *variant) {
    Error ignored = {0};
    Preset *preset = variant->partial ? plan_load(plan->job, variant, &ignored) : NULL;
    if (preset)
        take_preset(plan, variant, preset);
    error_clear(&ignored);
}

// A sheet leaves no gap for a bad model, so it must know of them before it is laid out.
static bool defers_imports(const Job *job) {
    return !job->sheet.grid[0] && (job->input_count > 1 || sweeps_combinations(&job->sweeps) > 1);
}

// The last name before the input's own. "." and ".." are no names, so those are looked up.
static const char *folder_name(Arena *arena, const char *input) {
    size_t end = strlen(input);
    while (end > 0 && input[end - 1] == '/') // a folder of passes
        end--;
    while (end > 0 && input[end - 1] != '/')
        end--;
    while (end > 1 && input[end - 1] == '/')
        end--;
    const char *folder = end ? arena_adopt(arena, string_format("%.*s", (int)end, input)) : ".";
    const char *name = path_name(folder);
    char *real = name[strspn(name, ".")] ? NULL : realpath(folder, NULL);
    return real ? path_name(arena_adopt(arena, real)) : name;
}

static bool add_variant(Plan *plan, const char *input, size_t combination, Error *error) {
    Variant *variant = arena_alloc(&plan->arena, 1, sizeof *variant);
    variant->input = input;
    variant->dir = folder_name(&plan->arena, input);
    variant->combination = combination;
    variant->label = arena_adopt(&plan->arena, sweeps_label(&plan->job->sweeps, combination));
    Preset *preset = load(plan->job, variant, defers_imports(plan->job), error);
    if (!preset)
        return false;
    memcpy(variant->size, preset->size, sizeof variant->size);
    variant->fps = preset->fps;
    plan->has_shader |= preset->shaders.used;
    ARRAY_PUSH(plan->variants, variant);
    bool ok = add_clips(plan, variant, preset, error);
    take_preset(plan, variant, preset);
    return ok;
}

// Up to this many combinations are all loaded, so that each fault is found before any work.
bool plan_is_large_sweep(const Job *job) {
    enum { MOST_LOADED = 256 };
    return !job->sheet.grid[0] && sweeps_combinations(&job->sweeps) > MOST_LOADED;
}

// Copies the variant whose clips start at `first_clip`. A worker loads it, and reports its faults.
static void infer_variant(Plan *plan, size_t first_clip, size_t combination) {
    const Variant *alike = plan->clips.items[first_clip].variant;
    Variant *variant = arena_adopt(&plan->arena, mem_copy(alike, 1, sizeof *alike));
    variant->combination = combination;
    variant->label = arena_adopt(&plan->arena, sweeps_label(&plan->job->sweeps, combination));
    variant->preset = NULL;
    variant->partial = variant->inferred = true;
    ARRAY_PUSH(plan->variants, variant);
    for (size_t i = first_clip; i < plan->clips.count && plan->clips.items[i].variant == alike;
         i++) {
        Clip clip = plan->clips.items[i];
        clip.variant = variant;
        ARRAY_PUSH(plan->clips, clip);
    }
}

static void add_input(Plan *plan, const char *input) {
    const Job *job = plan->job;
    ARRAY_PUSH(plan->sources, input);
    Table loaded = {0}; // the first of some alike combinations, to the first clip of one of them
    for (size_t i = 0; i < sweeps_combinations(&job->sweeps); i++) {
        uint64_t kind = plan_is_large_sweep(job) ? sweeps_first_alike(&job->sweeps, i) : i;
        uint64_t key = HASH_VALUE(0, kind);
        uint32_t alike = table_lookup(&loaded, key), first_clip = (uint32_t)plan->clips.count;
        Error error = {0};
        if (alike != TABLE_NONE) {
            infer_variant(plan, alike, i);
        } else if (add_variant(plan, input, i, &error)) {
            table_intern(&loaded, key, first_clip);
        } else {
            job->reporter->error(&error);
            if (error.status > plan->status)
                plan->status = error.status;
            error_clear(&error);
        }
    }
    table_free(&loaded);
}

Plan plan_create(const Job *job) {
    Plan plan = {.job = job};
    for (size_t i = 0; i < job->input_count; i++)
        add_input(&plan, job->inputs[i]);
    return plan;
}

void plan_free(Plan *plan) {
    ARRAY_EACH (Variant *, variant, plan->variants)
        if ((*variant)->preset)
            preset_free((*variant)->preset);
    free(plan->variants.items);
    free(plan->clips.items);
    free(plan->sources.items);
    arena_free(&plan->arena);
}

size_t plan_frame_count(const Plan *plan) {
    size_t count = 0;
    ARRAY_EACH (const Clip, clip, plan->clips)
        count += clip->frame_count;
    return count;
}

double plan_time(const Plan *plan, const Clip *clip, size_t index) {
    return isnan(plan->job->time) ? clip->frames[index] / clip->variant->fps : plan->job->time;
}

NameFields plan_name_fields(const Plan *plan, const Clip *clip, BakeMap map) {
    const Job *job = plan->job;
    return (NameFields){.name = clip->name,
                        .map = job->bakes ? bake_map_choices.values[map]
                                          : aov_choices.values[job->aov],
                        .sweep = clip->variant->label,
                        .dir = clip->variant->dir,
                        .names_map = job->bakes,
                        .single = clip->still};
}

char *plan_path(const Plan *plan, const Clip *clip, size_t index, BakeMap map) {
    if (clip->output_file)
        return mem_strdup(clip->output_file->paths[map]);
    NameFields fields = plan_name_fields(plan, clip, map);
    fields.number = clip->frames[index];
    return output_name(&plan->job->output, &fields);
}
