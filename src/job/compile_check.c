#include "job/compile_check.h"

#include <stdlib.h>

#include "job/frame_renderer.h"
#include "process/worker.h"
#include "process/workers.h"
#include "scene/input.h"
#include "user_programs/pairing.h"
#include "user_programs/texture.h"
#include "user_programs/validate.h"

enum { TIMEOUT = 120, PICTURE_SIDE = 16 };

typedef struct {
    const PresetRequest *request;
    Error *error;
} CompileCheck;

// `all` is cleared if a stage can only be compiled as it is drawn.
static bool validate_stages(const Preset *preset, const char *input, bool *all, Error *error) {
    const UserProgram *program = user_program_of(preset->show);
    bool ok = true, any = false;
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        StageRequest request = {input, stage, .settings = &preset->shaders};
        if (program)
            request = user_program_stage_request(program, stage);
        else if (stage != STAGE_FRAGMENT || pairing_stage(input) != stage)
            continue;
        bool alone = request.file && stage_stands_alone(&request);
        ok &= !alone || stage_validate(request, error);
        *all &= alone || !request.file;
        any |= alone;
    }
    *all &= any;
    return ok;
}

// A shader that is only shown need not run for that.
static bool compile_by_drawing(Preset *preset, Error *error) {
    FrameRenderer renderer = {.preset = preset};
    Image picture = {0};
    preset->size[0] = preset->size[1] = PICTURE_SIDE;
    if (preset->show)
        validation_skip_fragments();
    bool ok = frame_renderer_draw(&renderer, 0, AOV_COLOR, &picture, error);
    image_free(&picture);
    frame_renderer_free(&renderer);
    return ok;
}

// Loading has given its warnings already, and those of drawing are about a picture that nobody
// sees.
static void ignore_warning(const char *message, void *context) {
    (void)message, (void)context;
}

static bool compile(void *context, Task task, Text *reply, Error *error) {
    (void)task, (void)reply;
    const PresetRequest *request = ((const CompileCheck *)context)->request;
    warning_redirect(ignore_warning, NULL);
    Preset *preset = worker_open_context(error) ? preset_load(request, error) : NULL;
    bool done = input_classify(request->input, false) == INPUT_SHADER;
    bool ok = preset && validate_stages(preset, request->input, &done, error) &&
              (done || compile_by_drawing(preset, error));
    preset_free(preset);
    return ok;
}

static WorkVerdict collect(void *context, const TaskResult *result) {
    const CompileCheck *check = context;
    const char *message = text_string(&result->error.message);
    if (result->outcome == TASK_FAILED)
        error_add(check->error, result->error.status, "%s", message);
    else if (result->outcome != TASK_DONE)
        error_add(check->error, result->error.status, "%s: %s", check->request->input, message);
    return WORK_GO_ON;
}

bool compile_check(const PresetRequest *request, Error *error) {
    size_t before = error->message.count;
    return workers_run(&(Work){.options = {.jobs = 1, .timeout = TIMEOUT},
                               .batch_count = 1,
                               .context = &(CompileCheck){request, error},
                               .run = compile,
                               .collect = collect},
                       error) &&
           error->message.count == before;
}
