#include "regress/test_worker.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/version.h"
#include "gl/context.h"
#include "process/worker.h"
#include "user_programs/texture.h"

// A reply is this, the pixels or the values of calls, and then the remarks: each is its kind in a
// byte, and a string. Both ends are the same program.
typedef struct {
    Image layout;
    double seconds;
    size_t remarks; // where they start
} Heading;

typedef struct {
    Versions *versions;
    Error *error;
} Enquiry;

static bool tell_versions(void *context, Task task, Text *reply, Error *error) {
    (void)context, (void)task;
    if (!worker_open_context(error))
        return false;
    const Driver *driver = gl_driver();
    Versions versions = {.vitrine = VITRINE_VERSION};
    snprintf(versions.mesa, sizeof versions.mesa, "%s", driver->mesa);
    snprintf(versions.llvm, sizeof versions.llvm, "%s", driver->llvm);
    snprintf(versions.renderer, sizeof versions.renderer, "%s", driver->renderer);
    text_append_bytes(reply, &versions, sizeof versions);
    return true;
}

static WorkVerdict hear_versions(void *context, const TaskResult *result) {
    Enquiry *enquiry = context;
    if (result->outcome != TASK_DONE) {
        error_add(enquiry->error, result->error.status, "%s", text_string(&result->error.message));
        return WORK_STOP;
    }
    memcpy(enquiry->versions, result->reply.items, sizeof(Versions));
    return WORK_GO_ON;
}

bool test_worker_ask_versions(const WorkerOptions *options, Versions *versions, Error *error) {
    return workers_run(&(Work){.options = {.jobs = 1, .context.device = options->context.device},
                               .batch_count = 1,
                               .context = &(Enquiry){versions, error},
                               .run = tell_versions,
                               .collect = hear_versions},
                       error);
}

// The preset is loaded anew, since what it works out as it loads may depend on the size.
static bool set_up(TestWorker *worker, const TestCase *test_case, Error *error) {
    Preset *previous = worker->renderer.preset;
    frame_renderer_free(&worker->renderer);
    preset_free(previous);

    char size[64];
    snprintf(size, sizeof size, "size=[%d,%d]", test_case->size[0], test_case->size[1]);
    Arena arena = {0};
    PresetRequest request = test_case_request(test_case, worker->request, size, &arena);
    worker->renderer.preset = preset_load(&request, error);
    worker->test_case = worker->renderer.preset ? test_case : NULL;
    arena_free(&arena);
    return worker->test_case;
}

static void pack_remark(RemarkKind kind, const char *words, void *remarks) {
    text_append_bytes(remarks, &(char){(char)kind}, 1);
    text_append_bytes(remarks, words, strlen(words) + 1);
}

static bool pack_picture(TestWorker *worker, const Shot *shot, Text *reply, Error *error) {
    Image *picture = &worker->picture;
    UserProgram *program = user_program_of(worker->renderer.preset->show);
    if (program && !program->output)
        program->shown = shot->output;
    if (!frame_renderer_draw(&worker->renderer, shot->time, AOV_COLOR, picture, error))
        return false;
    text_append_bytes(reply, picture->pixels, image_row_size(picture) * (size_t)picture->height);
    return true;
}

static bool pack_calls(Preset *preset, Text *reply, Error *error) {
    const TestPlan *plan = preset->test.values;
    CallValue *values = mem_alloc(plan->expect.count, sizeof *values);
    preset_set_time(preset, 0);
    bool ok = calls_make(plan->calls, &preset->moment, values, plan->expect.count, error);
    text_append_bytes(reply, values, plan->expect.count * sizeof *values);
    free(values);
    return ok;
}

bool test_worker_draw(TestWorker *worker, const TestCase *test_case, const Shot *shot, Text *reply,
                      Error *error) {
    double started = clock_seconds();
    Text remarks = {0};
    text_append_bytes(reply, &(Heading){0}, sizeof(Heading));
    bool ok = worker_open_context(error);
    remark_listen(pack_remark, &remarks);
    ok = ok && (worker->test_case == test_case || set_up(worker, test_case, error)) &&
         (shot->calls ? pack_calls(worker->renderer.preset, reply, error)
                      : pack_picture(worker, shot, reply, error));
    remark_listen(NULL, NULL);
    Heading heading = {worker->picture, clock_seconds() - started, reply->count};
    memcpy(reply->items, &heading, sizeof heading);
    text_append_bytes(reply, text_string(&remarks), remarks.count);
    text_free(&remarks);
    return ok;
}

TestReply test_worker_unpack(const Text *reply, Case *evaluated) {
    Heading heading;
    if (reply->count < sizeof heading)
        return (TestReply){0};
    memcpy(&heading, reply->items, sizeof heading);
    heading.layout.pixels = reply->items + sizeof heading;
    evaluated->seconds += heading.seconds;
    const char *packed = reply->items + heading.remarks;
    for (; packed < reply->items + reply->count; packed += strlen(packed + 1) + 2)
        case_remark(evaluated, (RemarkKind)*packed, packed + 1);
    return (TestReply){heading.layout, heading.layout.pixels};
}
