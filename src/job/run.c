#include "job/run.h"

#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/parallel.h"
#include "base/stats.h"
#include "job/sink.h"
#include "process/capacity.h"
#include "process/interrupt.h"
#include "process/workers.h"
#include "user_shaders/files.h"

enum { BRIEF_PIXELS = 1 << 20 };

typedef struct {
    const Plan *plan;
    const Reporter *reporter;
    Drawing drawing; // only the workers' copies are used
    Sink sinks[BAKE_MAP_COUNT];
    size_t *frames_done; // for each clip
    size_t frames, files;
    char *first_file;
    Status status;
    Error *error;
} Run;

static bool is_ordered(const Plan *plan) {
    return plan->output_file_count || plan->job->output.is_stream;
}

static bool run_task(void *context, Task task, Text *reply, Error *error) {
    return drawing_run(&((Run *)context)->drawing, task, reply, error);
}

static bool finish_task(void *context, Task task, Text *reply, Error *error) {
    return drawing_finish(((const Run *)context)->plan, task, reply, error);
}

static void count_file(Run *run, const Clip *clip, size_t index, BakeMap map) {
    if (!run->files++)
        run->first_file = plan_path(run->plan, clip, index, map);
}

// After a clip's last frame, or the one that failed. A sheet is still worth having without it.
static bool end_clip(Run *run, const Clip *clip, bool whole) {
    const Plan *plan = run->plan;
    bool is_last = clip + 1 == plan->clips.items + plan->clips.count;
    if (!clip->output_file || (!is_last && clip[1].output_file == clip->output_file))
        return true;
    bool ok = true;
    EACH_MAP (map, clip->maps) {
        Sink *sink = &run->sinks[map];
        if (ok && sink->count && (whole || plan->job->sheet.grid[0])) {
            ok = sink_finish(sink, plan, clip, map, run->error);
            count_file(run, clip, 0, map);
        }
        sink_clear(sink);
    }
    return ok;
}

static bool take_frame(Run *run, const Clip *clip, const TaskResult *result) {
    size_t index = result->task.index, offset = 0;
    EACH_MAP (map, clip->maps) {
        if (!clip->output_file)
            count_file(run, clip, index, map);
        if (!is_ordered(run->plan))
            continue;
        FramePayload payload = drawing_next_payload(&result->reply, &offset);
        if (!sink_add(&run->sinks[map], run->plan, clip, index, map, &payload, run->error))
            return false;
    }
    run->frames++;
    run->reporter->progress_advance(1);
    return ++run->frames_done[result->task.batch] < clip->frame_count || end_clip(run, clip, true);
}

static WorkVerdict take_failure(Run *run, const Clip *clip, const TaskResult *result) {
    const char *message = text_string(&result->error.message), *label = clip->variant->label;
    // With no driver or no disk, the other inputs would fare no better.
    if (result->outcome == TASK_FAILED && result->error.status == STATUS_ENVIRONMENT) {
        error_add(run->error, STATUS_ENVIRONMENT, "%s", message);
        return WORK_STOP;
    }
    Error fault = {0};
    if (result->outcome == TASK_FAILED)
        error_add(&fault, result->error.status, "%s", message);
    else
        error_add(&fault, result->error.status, "%s: %s%sframe %d: %s", clip->variant->input, label,
                  *label ? ": " : "", clip->frames[result->task.index], message);
    run->reporter->error(&fault);
    if (fault.status > run->status)
        run->status = fault.status;
    error_clear(&fault);
    run->reporter->progress_advance(clip->frame_count - run->frames_done[result->task.batch]);
    return end_clip(run, clip, false) ? WORK_DROP_BATCH : WORK_STOP;
}

static WorkVerdict collect(void *context, const TaskResult *result) {
    Run *run = context;
    const Clip *clip = &run->plan->clips.items[result->task.batch];
    if (result->outcome != TASK_DONE)
        return take_failure(run, clip, result);
    return take_frame(run, clip, result) ? WORK_GO_ON : WORK_STOP;
}

// Newer versions of llvmpipe let a loop run for ever.
static void tell_of_wait(void *context, Task task, double seconds) {
    const Run *run = context;
    const Clip *clip = &run->plan->clips.items[task.batch];
    const Preset *preset = clip->variant->preset;
    if (preset ? !preset->shaders.used : !run->plan->has_shader)
        return;
    size_t count = 0;
    const char *const *files = preset ? preset_files(preset, &count) : NULL;
    Text shaders = {0};
    for (size_t i = 0; i < count; i++)
        if (strcmp(files[i], clip->variant->input) != 0 && shader_is_input(files[i]))
            text_printf(&shaders, "%s%s", shaders.count ? ", " : ", with ", files[i]);
    run->reporter->note("still waiting after %g s for frame %d of %s%s; in case a shader loops for "
                        "ever, --timeout SECONDS gives up on such a frame",
                        seconds, clip->frames[task.index], clip->variant->input,
                        text_string(&shaders));
    text_free(&shaders);
}

static int default_workers(const Plan *plan) {
    size_t most_pixels = 0, useful = 0;
    ARRAY_EACH (const Clip, clip, plan->clips) {
        useful += clip->replays ? 1 : clip->frame_count;
        size_t pixels = (size_t)clip->variant->size[0] * (size_t)clip->variant->size[1];
        most_pixels = pixels > most_pixels ? pixels : most_pixels;
    }
    int workers = capacity_workers(capacity_cores(), capacity_memory(), most_pixels);
    return useful < (size_t)workers ? (int)useful : workers;
}

// Whether the job is so small that compiling its shaders takes longer than running them. Users'
// shaders may be of any weight, and may lean on what GLSL leaves undefined.
static bool is_brief(const Plan *plan) {
    double pixels = 0;
    ARRAY_EACH (const Clip, clip, plan->clips)
        pixels += (double)clip->frame_count * clip->variant->size[0] * clip->variant->size[1];
    return !plan->has_shader && pixels <= BRIEF_PIXELS;
}

static bool draw_plan(Run *run) {
    const Plan *plan = run->plan;
    size_t *sizes = mem_alloc(plan->clips.count, sizeof *sizes);
    for (size_t i = 0; i < plan->clips.count; i++)
        sizes[i] = plan->clips.items[i].frame_count;
    run->frames_done = mem_alloc(plan->clips.count, sizeof *run->frames_done);
    Work work = {.options = plan->job->workers,
                 .batch_sizes = sizes,
                 .batch_count = plan->clips.count,
                 .ordered = is_ordered(plan),
                 .stats = plan->job->stats,
                 .context = run,
                 .run = run_task,
                 .finish = finish_task,
                 .collect = collect,
                 .overdue = tell_of_wait};
    work.options.context.quick_compile = is_brief(plan);
    if (!work.options.jobs)
        work.options.jobs = default_workers(plan);

    interrupt_defer();
    run->reporter->progress_begin(plan_frame_count(plan), "frames");
    bool ok = workers_run(&work, run->error);
    run->reporter->progress_end();
    for (BakeMap map = 0; map < BAKE_MAP_COUNT; map++)
        sink_clear(&run->sinks[map]);
    // A worker that was killed may have left a temporary file.
    Error ignored = {0};
    if (!ok || run->status)
        plan_prepare_folders(plan, &ignored);
    error_clear(&ignored);
    interrupt_restore();
    free(run->frames_done);
    free(sizes);
    return ok;
}

static void print_summary(const Run *run, size_t kept, double seconds) {
    const Output *output = &run->plan->job->output;
    if (kept)
        run->reporter->note("Kept %zu finished frame%s", kept, kept == 1 ? "" : "s");
    if (run->files == 1 && !output->is_stream)
        run->reporter->note("Wrote %s in %.1f s", run->first_file, seconds);
    else if (run->files)
        run->reporter->note("Wrote %zu file%s to %s in %.1f s", run->files,
                            run->files == 1 ? "" : "s",
                            output->is_stream ? "standard output" : output->pattern, seconds);
    else if (!kept && !run->status)
        run->reporter->note("Wrote nothing: the other shards have all the work");
}

static bool check_shader_options(const Plan *plan, Error *error) {
    return !plan->job->for_shaders || plan->has_shader || plan->status ||
           FAIL(
               error, STATUS_BAD_INPUT,
               "-I, -D and --mouse are for your own shaders, and no input has one; leave them out");
}

// `kept` gets the number of frames that an earlier run has finished.
static bool settle_plan(Plan *plan, size_t *kept, Error *error) {
    const Job *job = plan->job;
    if (!check_shader_options(plan, error) || !plan_output_files(plan, error) ||
        !(plan_is_large_sweep(job) ? plan_check_first_names : plan_check_outputs)(plan, error) ||
        !plan_keep_shard(plan, error) || !plan_prepare_folders(plan, error))
        return false;
    plan_read_models(plan, job->workers.jobs ? job->workers.jobs : default_workers(plan));
    *kept = job->resume ? plan_skip_finished(plan) : 0;
    return plan_check_unread(plan, error);
}

Status job_run(const Job *job, Error *error) {
    double started = clock_seconds();
    parallel_set_threads(job->workers.jobs ? job->workers.jobs : capacity_cores());
    Plan plan = plan_create(job);
    Run run = {.plan = &plan,
               .reporter = job->reporter,
               .drawing.plan = &plan,
               .status = plan.status,
               .error = error};
    size_t kept;
    if (settle_plan(&plan, &kept, error)) {
        stats_add("loading", clock_seconds() - started);
        if (draw_plan(&run))
            print_summary(&run, kept, clock_seconds() - started);
        if (job->stats && run.frames && !error->status && !interrupt_signal())
            job->reporter->stats(run.frames);
    }
    free(run.first_file);
    plan_free(&plan);
    return run.status;
}
