#include "gl/context.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/address_space.h"
#include "base/file.h"
#include "base/text.h"
#include "gl/device.h"

enum { MAX_REPORTED_ERRORS = 8 };

static struct {
    EGLDisplay display;
    EGLContext context;
    Driver driver;
    Filtering filtering;
    Error errors; // since the last gl_check()
    int error_count;
} gl;

// Mesa prints a line in every worker when it cannot make its default cache folder, as for a
// container's user with no home. That line is useful only for a folder that the user has named.
static bool default_cache_is_unwritable(void) {
    const char *home = getenv("HOME");
    if (!home || getenv("MESA_SHADER_CACHE_DIR") || getenv("XDG_CACHE_HOME"))
        return false;
    char *cache = string_format("%s/.cache", home);
    bool unwritable = access(file_exists(cache) ? cache : home, W_OK) != 0;
    free(cache);
    return unwritable;
}

// Mesa takes its settings from the environment, when the display is initialised.
static void configure_mesa(const ContextOptions *options) {
    if (options->threads > 0) {
        char count[16];
        snprintf(count, sizeof count, "%d", options->threads > 1 ? options->threads : 0);
        setenv("LP_NUM_THREADS", count, 1);
    }
    if (options->filtering == FILTERING_PORTABLE)
        setenv("GALLIVM_PERF", "no_aos_sampling", 1);
#ifdef __x86_64__ // where it is known to change no result
    if (options->quick_compile)
        setenv("GALLIVM_PERF", "nopt", 0);
#endif
    if (default_cache_is_unwritable())
        setenv("MESA_SHADER_CACHE_DISABLE", "true", 0);
    // Shaders from the web count on WebGL's promise that variables start at zero.
    setenv("glsl_zero_init", "true", 1);
    // The code of a user comes after ours, and may start with #extension.
    setenv("allow_glsl_extension_directive_midshader", "true", 1);
    // Otherwise Mesa remarks on those settings, and repeats the failures that we report.
    setenv("MESA_DEBUG", "silent", 0);
    setenv("EGL_LOG_LEVEL", "fatal", 0);
}

static void GLAPIENTRY record_error(GLenum source, GLenum type, GLuint id, GLenum severity,
                                    GLsizei length, const GLchar *message, const void *unused) {
    (void)source, (void)type, (void)id, (void)severity, (void)length, (void)unused;
    if (gl.error_count++ < MAX_REPORTED_ERRORS)
        error_add(&gl.errors, STATUS_ENVIRONMENT, "OpenGL: %s", message);
}

// The compiler's messages are left out: programs report them with their place in the source.
static void listen_for_errors(void) {
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_FALSE);
    glDebugMessageControl(GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_ERROR, GL_DONT_CARE, 0, NULL, GL_TRUE);
    glDebugMessageCallback(record_error, NULL);
}

static void copy_version_after(const char *label, const char *string, char *version, size_t size) {
    const char *found = strstr(string, label), *start = found ? found + strlen(label) : "";
    snprintf(version, size, "%.*s", (int)strcspn(start, " ,)"), start);
}

static void describe_driver(Driver *driver) {
    snprintf(driver->renderer, sizeof driver->renderer, "%s", glGetString(GL_RENDERER));
    snprintf(driver->version, sizeof driver->version, "%s", glGetString(GL_VERSION));
    copy_version_after("Mesa ", driver->version, driver->mesa, sizeof driver->mesa);
    copy_version_after("LLVM ", driver->renderer, driver->llvm, sizeof driver->llvm);
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &driver->max_texture_size);
    glGetIntegerv(GL_MAX_SAMPLES, &driver->max_samples);
    glGetIntegerv(GL_MAX_TESS_GEN_LEVEL, &driver->max_tessellation);
    glGetIntegerv(GL_MAX_TEXTURE_IMAGE_UNITS, &driver->max_texture_units);
}

static bool create_context(const char *device, Error *error) {
    // clang-format off
    static const EGLint attributes[] = {
        EGL_CONTEXT_MAJOR_VERSION, 4,
        EGL_CONTEXT_MINOR_VERSION, 5,
        EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
        EGL_NONE,
    };
    // clang-format on
    if (eglBindAPI(EGL_OPENGL_API))
        gl.context = eglCreateContext(gl.display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes);
    if (!gl.context || !eglMakeCurrent(gl.display, EGL_NO_SURFACE, EGL_NO_SURFACE, gl.context))
        return FAIL(error, STATUS_ENVIRONMENT,
                    "%s has no OpenGL 4.5 core profile (EGL error 0x%x); use llvmpipe from Mesa "
                    "20.3 or later",
                    device, eglGetError());
    describe_driver(&gl.driver);
    if (!strcmp(device, DEFAULT_DEVICE) && !strstr(gl.driver.renderer, "llvmpipe"))
        return FAIL(error, STATUS_ENVIRONMENT,
                    "EGL gave \"%s\" in place of llvmpipe; install a Mesa that has it "
                    "(libgl1-mesa-dri), or choose --device gpu",
                    gl.driver.renderer);
    return true;
}

bool gl_open(const ContextOptions *options, Error *error) {
    const char *device = options->device ? options->device : DEFAULT_DEVICE;
    configure_mesa(options);
    Error cause = {0};
    gl.display = device_open(device, &cause);
    if (!gl.display || !create_context(device, &cause)) {
        bool starved = cause.status == STATUS_ENVIRONMENT && address_space_is_short();
        error_add(error, cause.status, "%s",
                  starved ? address_space_message() : text_string(&cause.message));
        error_clear(&cause);
        gl_close();
        return false;
    }
    gl.filtering = options->filtering;
    listen_for_errors();
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    return true;
}

static void (*forget_objects)(void);

void gl_before_close(void (*forget)(void)) {
    forget_objects = forget;
}

void gl_close(void) {
    if (gl.context) {
        if (forget_objects)
            forget_objects();
        eglMakeCurrent(gl.display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(gl.display, gl.context);
    }
    if (gl.display) {
        eglTerminate(gl.display);
        eglReleaseThread();
    }
    error_clear(&gl.errors);
    memset(&gl, 0, sizeof gl);
}

const Driver *gl_driver(void) {
    return &gl.driver;
}

Filtering gl_filtering(void) {
    return gl.filtering;
}

bool gl_check(Error *error) {
    GLenum code = glGetError();
    if (code == GL_NO_ERROR && !gl.error_count)
        return true;
    if (gl.error_count)
        error_add(error, STATUS_ENVIRONMENT, "%s", text_string(&gl.errors.message));
    else
        error_add(error, STATUS_ENVIRONMENT, "OpenGL: error 0x%x", code);
    if (gl.error_count > MAX_REPORTED_ERRORS)
        error_add(error, STATUS_ENVIRONMENT, "OpenGL: and %d more errors",
                  gl.error_count - MAX_REPORTED_ERRORS);
    if (code == GL_OUT_OF_MEMORY)
        error_add(error, STATUS_ENVIRONMENT, "%s",
                  address_space_is_limited() ? address_space_message()
                                             : "out of memory; try a smaller --size or a lower -j");
    error_clear(&gl.errors);
    gl.error_count = 0;
    return false;
}

void gl_finish(void) {
    if (gl.context)
        glFinish();
}
