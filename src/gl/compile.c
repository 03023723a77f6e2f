#include "gl/compile.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "gl/origin.h"
#include "gl/preprocess.h"

enum { MAX_REPORTED_ERRORS = 5, LOG_SIZE = 1 << 16 };

// Mesa's messages start "0:12(5): " and NVIDIA's "0(12) : ". Gives the line, or 0, and moves
// `message` past the place.
static int take_line_number(const char **message) {
    const char *place = *message;
    if (place[0] != '0' || (place[1] != ':' && place[1] != '(') || !isdigit(place[2]))
        return 0;
    *message = place + strspn(place, "0123456789():\t ");
    return (int)strtol(place + 2, NULL, 10);
}

// What a user leaves unfinished or undefined shows only in our own lines after it.
static void report_unplaced(const char *glsl, const char *line, const char *message, Origin ours,
                            Error *error) {
    Origin last;
    if (!origin_last_users(glsl, line, &last)) {
        origin_fault(ours, line, message, error);
        return;
    }
    char *explained = string_format("by the end of the file: %s", message);
    origin_fault(last, "", explained, error);
    free(explained);
}

// The hint for a mistake that the driver's own message hides.
static const char *hint_for(const char *message) {
    if (strstr(message, "texture") && strstr(message, "(sampler2D, vec3"))
        return "; if the channel is a cube map, bind it as one: --channel N=SOURCE,cube";
    return "";
}

// One fault sets off more on its line, and in our code after it, so those are left out.
static void report_log(const char *glsl, char *log, Error *error) {
    int count = 0, previous = -1;
    for (char *entry; count < MAX_REPORTED_ERRORS && (entry = strsep(&log, "\n"));) {
        const char *message = entry, *line;
        int number = take_line_number(&message);
        const char *kind_end = strchrnul(message, ':');
        if (number == previous || !memmem(entry, (size_t)(kind_end - entry), "error", 5))
            continue;
        Origin origin = origin_find(glsl, number, &line);
        char *hinted = string_format("%s%s", message, hint_for(message));
        if (origin.users)
            origin_fault(origin, line, hinted, error);
        else if (error->status != STATUS_BAD_INPUT)
            report_unplaced(glsl, line, hinted, origin, error);
        free(hinted);
        previous = number;
        count++;
    }
    if (!count)
        error_add(error, STATUS_ENVIRONMENT, "a shader does not compile, and the driver is silent");
}

static bool attach_stage(GLuint program, GLenum stage, const char *glsl, Error *error) {
    GLuint shader = glCreateShader(stage);
    GLint compiled = 0;
    glShaderSource(shader, 1, &glsl, NULL);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled) {
        glAttachShader(program, shader);
    } else {
        char *log = mem_alloc(LOG_SIZE, 1);
        glGetShaderInfoLog(shader, LOG_SIZE, NULL, log);
        report_log(glsl, log, error);
        free(log);
    }
    glDeleteShader(shader);
    return compiled;
}

static bool link_stages(GLuint program, const ProgramDesc *desc, const char *glsl, Error *error) {
    int captured = 0;
    while (desc->captured && desc->captured[captured])
        captured++;
    if (captured)
        glTransformFeedbackVaryings(program, captured, desc->captured, GL_INTERLEAVED_ATTRIBS);
    GLint linked = 0;
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked)
        return true;
    char log[1024] = "";
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    log[strcspn(log, "\n")] = '\0';
    origin_hide_suffixes(log);
    Origin origin = origin_of_file(desc->fragment ? desc->fragment
                                   : desc->vertex ? desc->vertex
                                                  : "program",
                                   false);
    bool users = origin_last_users(glsl, glsl + strlen(glsl), &origin);
    return FAIL(error, users ? STATUS_BAD_INPUT : STATUS_ENVIRONMENT, "%.*s: %s",
                origin.file_length, origin.file, log);
}

GLuint compile_program(const ProgramDesc *desc, Error *error) {
    const struct {
        GLenum kind;
        const char *path;
    } stages[] = {
        {GL_VERTEX_SHADER, desc->vertex ? desc->vertex : "gl/fullscreen.vert"},
        {GL_TESS_CONTROL_SHADER, desc->tess_control},
        {GL_TESS_EVALUATION_SHADER, desc->tess_evaluation},
        {GL_FRAGMENT_SHADER, desc->fragment},
    };
    GLuint program = glCreateProgram();
    Text glsl = {0}; // of all the stages, one after another
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(stages); i++) {
        if (!stages[i].path)
            continue;
        size_t start = glsl.count;
        text_append(&glsl, "#version 450 core\n");
        ok = preprocess_stage(stages[i].path, desc->generated, &glsl, error) &&
             attach_stage(program, stages[i].kind, glsl.items + start, error);
    }
    ok = ok && link_stages(program, desc, text_string(&glsl), error);
    text_free(&glsl);
    if (!ok)
        glDeleteProgram(program);
    return ok ? program : 0;
}
