#include "gl/compile.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "glsl/preprocess.h"
#include "glsl/source_map.h"
#include "glsl/token.h"

enum { MAX_REPORTED_ERRORS = 5, LOG_SIZE = 1 << 16 };

// Mesa's messages start "0:12(5): " and NVIDIA's "0(12) : ". Gives the line, or 0, and moves
// `message` past the place.
static int take_line_number(char **message) {
    char *place = *message;
    if (place[0] != '0' || (place[1] != ':' && place[1] != '(') || !isdigit(place[2]))
        return 0;
    *message = place + strspn(place, "0123456789():\t ");
    return (int)strtol(place + 2, NULL, 10);
}

// For a fault that the driver gives no line for.
static bool report_whole(const char *glsl, char *message, Error *error) {
    SourceLocation location = source_map_start("a built-in shader", false);
    bool users = source_map_last_users(glsl, glsl + strlen(glsl), &location);
    message[strcspn(message, "\n")] = '\0';
    source_map_hide_suffixes(message);
    return FAIL(error, users ? STATUS_BAD_INPUT : STATUS_ENVIRONMENT, "%.*s: %s",
                location.file_length, location.file, message);
}

// The cure for a mistake that the driver's own message hides.
static const char *hint_for(const char *message, const char *line) {
    if (strstr(message, "texture") && strstr(message, "(sampler2D, vec3"))
        return "; if the channel is a cube map, bind it as one: --channel N=SOURCE,cube";
    for (Token token = token_first(line); !token_ends_line(token); token = token_after(token))
        if (*token.start & 0x80)
            return "; the line has a character outside ASCII, perhaps a no-break space";
    return "";
}

// What a user leaves unfinished or undefined shows only in our own lines after it.
static void report_line(const char *glsl, int number, const char *message, Error *error) {
    const char *line, *candidates = strstr(message, "; candidates are:");
    SourceLocation location = source_map_find(glsl, number, &line);
    if (!location.users && error->status == STATUS_BAD_INPUT)
        return;
    bool later = !location.users && source_map_last_users(glsl, line, &location);
    int length = (int)(candidates ? (size_t)(candidates - message) : strlen(message));
    char *text = string_format("%s%.*s%s", later ? "by the end of the file: " : "", length, message,
                               hint_for(message, line));
    source_map_fault(location, later ? "" : line, text, error);
    free(text);
}

// One fault sets off more on its line, and in our code after it, so those are left out.
static void report_log(const char *glsl, char *log, Error *error) {
    int count = 0, previous = -1;
    for (char *entry; count < MAX_REPORTED_ERRORS && (entry = strsep(&log, "\n"));) {
        char *message = entry;
        int number = take_line_number(&message);
        const char *kind_end = strchrnul(message, ':');
        if (number == previous || !memmem(entry, (size_t)(kind_end - entry), "error", 5))
            continue;
        if (number)
            report_line(glsl, number, message, error);
        else
            report_whole(glsl, message, error);
        previous = number;
        count++;
    }
    if (!count)
        error_add(error, STATUS_ENVIRONMENT, "a shader does not compile, and the driver is silent");
}

static bool attach_stage(GLuint program, Stage stage, const char *glsl, Error *error) {
    static const GLenum kinds[STAGE_COUNT] = {GL_VERTEX_SHADER,          GL_TESS_CONTROL_SHADER,
                                              GL_TESS_EVALUATION_SHADER, GL_GEOMETRY_SHADER,
                                              GL_FRAGMENT_SHADER,        GL_COMPUTE_SHADER};
    GLuint shader = glCreateShader(kinds[stage]);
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
    return report_whole(glsl, log, error);
}

bool compile_stage(Stage stage, const char *glsl, Error *error) {
    GLuint program = glCreateProgram();
    bool ok = attach_stage(program, stage, glsl, error);
    glDeleteProgram(program);
    return ok;
}

static const char *path_of(const ProgramDesc *desc, Stage stage) {
    const char *ours[STAGE_COUNT] = {
        [STAGE_VERTEX] = desc->vertex ? desc->vertex : "gl/fullscreen.vert",
        [STAGE_TESS_CONTROL] = desc->tess_control,
        [STAGE_TESS_EVALUATION] = desc->tess_evaluation,
        [STAGE_FRAGMENT] = desc->fragment,
    };
    if (desc->users[stage])
        return "user_programs/stage.glsl";
    return desc->users[STAGE_COMPUTE] ? NULL : ours[stage];
}

GLuint compile_program(const ProgramDesc *desc, Error *error) {
    GLuint program = glCreateProgram();
    Text glsl = {0}; // of all the stages, one after another
    bool ok = true;
    for (Stage stage = 0; ok && stage < STAGE_COUNT; stage++) {
        const char *path = path_of(desc, stage);
        if (!path)
            continue;
        size_t start = glsl.count;
        text_append(&glsl, "#version 450 core\n");
        ok = preprocess_stage(path, desc->users[stage] ? desc->users[stage] : desc->generated,
                              &glsl, error) &&
             attach_stage(program, stage, glsl.items + start, error);
    }
    ok = ok && link_stages(program, desc, text_string(&glsl), error);
    text_free(&glsl);
    if (!ok)
        glDeleteProgram(program);
    return ok ? program : 0;
}
