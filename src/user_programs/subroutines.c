#include "user_programs/subroutines.h"

#include <stdlib.h>

#include "base/remark.h"
#include "user_programs/values.h"

// With this, the default times of a test show the first three functions.
static const double SECONDS_PER_FUNCTION = 0.75;

static const struct {
    GLenum shader, uniforms;
} interfaces[STAGE_COUNT] = {
    {GL_VERTEX_SHADER, GL_VERTEX_SUBROUTINE_UNIFORM},
    {GL_TESS_CONTROL_SHADER, GL_TESS_CONTROL_SUBROUTINE_UNIFORM},
    {GL_TESS_EVALUATION_SHADER, GL_TESS_EVALUATION_SUBROUTINE_UNIFORM},
    {GL_GEOMETRY_SHADER, GL_GEOMETRY_SUBROUTINE_UNIFORM},
    {GL_FRAGMENT_SHADER, GL_FRAGMENT_SUBROUTINE_UNIFORM},
    {GL_COMPUTE_SHADER, GL_COMPUTE_SUBROUTINE_UNIFORM},
};

typedef struct {
    const UserProgram *program;
    GLuint id;
    double time;
    bool reports;
    Error *error;
} Chooser;

// Which of `count` functions, or -1 for a fault.
static int choose(const Chooser *chooser, const char *name, int count) {
    const UserProgram *program = chooser->program;
    const float *given = given_value(&program->uniforms, name, 1);
    if (given && *given >= 0 && *given < (float)count)
        return (int)*given;
    if (given) {
        error_add(chooser->error, STATUS_BAD_INPUT,
                  "%s: the subroutine %s has no function %g; give a number from 0 to %d",
                  program->name, name, *given, count - 1);
        return -1;
    }
    if (program->settings->stand_ins) {
        remark(REMARK_INVENTED, "%s = each of its functions in turn", name);
        return (int)fmod(fabs(chooser->time) / SECONDS_PER_FUNCTION, count);
    }
    if (chooser->reports && count > 1)
        warning("%s: the subroutine %s calls its first function; choose another by its number, "
                "as in --set uniforms.%s=1",
                program->name, name, name);
    return 0;
}

// `chosen` has an item for each location.
static bool choose_for_uniform(const Chooser *chooser, Stage stage, int index, GLuint *chosen) {
    GLuint id = chooser->id;
    GLenum interface = interfaces[stage].uniforms;
    int count = reflect_property(id, interface, index, GL_NUM_COMPATIBLE_SUBROUTINES);
    int length = reflect_property(id, interface, index, GL_ARRAY_SIZE);
    GLint *functions = mem_alloc((size_t)count + 1, sizeof *functions);
    glGetActiveSubroutineUniformiv(id, interfaces[stage].shader, (GLuint)index,
                                   GL_COMPATIBLE_SUBROUTINES, functions);
    char *name = reflect_name(id, interface, index);
    GLint first = glGetProgramResourceLocation(id, interface, name);
    int choice = 0;
    for (int i = 0; count && first >= 0 && i < length && choice >= 0; i++) {
        char *item = length > 1 ? string_format("%.*s[%d]", TOKEN_TEXT(token_first(name)), i)
                                : mem_strdup(name);
        choice = choose(chooser, item, count);
        chosen[first + i] = choice < 0 ? 0 : (GLuint)functions[choice];
        free(item);
    }
    free(name);
    free(functions);
    return choice >= 0;
}

bool program_subroutines_bind(const UserProgram *program, GLuint id, double time, bool reports,
                              Error *error) {
    Chooser chooser = {program, id, time, reports, error};
    bool ok = true;
    for (Stage stage = 0; ok && stage < STAGE_COUNT; stage++) {
        GLint locations = 0;
        if (program->stages[stage].file)
            glGetProgramStageiv(id, interfaces[stage].shader,
                                GL_ACTIVE_SUBROUTINE_UNIFORM_LOCATIONS, &locations);
        if (!locations)
            continue;
        GLuint *chosen = mem_alloc((size_t)locations, sizeof *chosen);
        for (int i = 0; ok && i < reflect_count(id, interfaces[stage].uniforms); i++)
            ok = choose_for_uniform(&chooser, stage, i, chosen);
        if (ok)
            glUniformSubroutinesuiv(interfaces[stage].shader, locations, chosen);
        free(chosen);
    }
    return ok;
}
