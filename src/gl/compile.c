#include "gl/compile.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "gl/origin.h"
#include "gl/preprocess.h"

enum { MAX_REPORTED_ERRORS = 5, MAX_SHOWN_LINE = 200, LOG_SIZE = 1 << 16 };

// Mesa's messages start "0:12(5): ", NVIDIA's "0(12) : " and AMD's "ERROR: 0:12: ". Gives the line,
// or 0, and moves `message` past the place.
static int take_line_number(const char **message) {
    const char *place = *message + (string_starts_with(*message, "ERROR: ") ? 7 : 0);
    if (place[0] != '0' || (place[1] != ':' && place[1] != '(') || !isdigit(place[2]))
        return 0;
    *message = place + strspn(place, "0123456789():\t ");
    return (int)strtol(place + 2, NULL, 10);
}

static Status status_of(const char *glsl) {
    return strstr(glsl, " user \"") ? STATUS_BAD_INPUT : STATUS_ENVIRONMENT;
}

static void report_message(const char *glsl, const char *message, Error *error) {
    const char *line;
    Origin origin = origin_find(glsl, take_line_number(&message), &line);
    int length = (int)strcspn(line, "\n");
    error_add(error, status_of(glsl), "%.*s:%d: %s\n%5d | %.*s", origin.file_length, origin.file,
              origin.line, message, origin.line, length < MAX_SHOWN_LINE ? length : MAX_SHOWN_LINE,
              line);
}

static void report_log(const char *glsl, char *log, Error *error) {
    int count = 0;
    for (char *message; count < MAX_REPORTED_ERRORS && (message = strsep(&log, "\n"));)
        if (strcasestr(message, "error")) {
            report_message(glsl, message, error);
            count++;
        }
    if (!count)
        error_add(error, status_of(glsl), "a shader does not compile, and the driver is silent");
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
    if (!linked) {
        char log[1024] = "";
        glGetProgramInfoLog(program, sizeof log, NULL, log);
        error_add(error, status_of(glsl), "%s: %s", desc->fragment ? desc->fragment : desc->vertex,
                  log);
    }
    return linked;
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
