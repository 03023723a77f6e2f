#include "gl/device.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define INSTALL_MESA                                                                               \
    "install Mesa: on Debian or Ubuntu, apt-get install libegl1 libegl-mesa0 libgl1-mesa-dri "     \
    "libopengl0"

static bool loads(const char *library) {
    return dlopen(library, RTLD_LAZY | RTLD_LOCAL) != NULL;
}

// libepoxy aborts when it misses a library, so look first.
static const char *missing_library(void) {
    if (!loads("libEGL.so.1"))
        return "libEGL.so.1";
    return loads("libOpenGL.so.0") || loads("libGL.so.1") ? NULL : "libOpenGL.so.0";
}

static bool egl_offers(const char *extension) {
    return epoxy_extension_in_string(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), extension);
}

static int list_gpus(EGLDeviceEXT gpus[MAX_GPUS]) {
    EGLint count = 0;
    if (missing_library() || !egl_offers("EGL_EXT_platform_device") ||
        !eglQueryDevicesEXT(MAX_GPUS, gpus, &count))
        return 0;
    int kept = 0;
    for (int i = 0; i < count; i++)
        if (!epoxy_extension_in_string(eglQueryDeviceStringEXT(gpus[i], EGL_EXTENSIONS),
                                       "EGL_MESA_device_software"))
            gpus[kept++] = gpus[i];
    return kept;
}

int device_count_gpus(void) {
    EGLDeviceEXT gpus[MAX_GPUS];
    return list_gpus(gpus);
}

// Left to itself, the surfaceless platform prefers a GPU.
static EGLDisplay open_llvmpipe(Error *error) {
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    setenv("GALLIUM_DRIVER", "llvmpipe", 1);
    unsetenv("MESA_LOADER_DRIVER_OVERRIDE");
    if (!egl_offers("EGL_MESA_platform_surfaceless")) {
        error_add(error, STATUS_ENVIRONMENT,
                  "no EGL driver can draw without a display; " INSTALL_MESA);
        return EGL_NO_DISPLAY;
    }
    EGLDisplay display = eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (eglInitialize(display, NULL, NULL))
        return display;
    error_add(error, STATUS_ENVIRONMENT,
              "EGL cannot start the llvmpipe driver (error 0x%x); " INSTALL_MESA, eglGetError());
    return EGL_NO_DISPLAY;
}

static EGLDisplay open_gpu(const char *name, int index, Error *error) {
    unsetenv("LIBGL_ALWAYS_SOFTWARE");
    unsetenv("GALLIUM_DRIVER");
    EGLDeviceEXT gpus[MAX_GPUS];
    if (index >= list_gpus(gpus)) {
        error_add(error, STATUS_ENVIRONMENT,
                  "--device %s: EGL finds no such GPU; `vitrine info` lists the devices", name);
        return EGL_NO_DISPLAY;
    }
    EGLDisplay display = eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, gpus[index], NULL);
    if (eglInitialize(display, NULL, NULL))
        return display;
    error_add(error, STATUS_ENVIRONMENT,
              "--device %s: EGL cannot start its driver (error 0x%x); check your access to "
              "/dev/dri, or leave --device out",
              name, eglGetError());
    return EGL_NO_DISPLAY;
}

// -1 when the name is not a GPU's.
static int gpu_index(const char *name) {
    for (int index = 0; index < MAX_GPUS; index++) {
        char numbered[16];
        snprintf(numbered, sizeof numbered, "gpu%d", index);
        if (!strcmp(name, numbered))
            return index;
    }
    return strcmp(name, "gpu") ? -1 : 0;
}

EGLDisplay device_open(const char *name, Error *error) {
    int gpu = gpu_index(name);
    const char *library = missing_library();
    if (gpu < 0 && strcmp(name, DEFAULT_DEVICE) != 0)
        error_add(error, STATUS_BAD_INPUT,
                  "--device %s: unknown device; use llvmpipe, gpu, or a name from `vitrine info`",
                  name);
    else if (library)
        error_add(error, STATUS_ENVIRONMENT, "cannot load %s, so there is no EGL driver; %s",
                  library, INSTALL_MESA);
    else
        return gpu < 0 ? open_llvmpipe(error) : open_gpu(name, gpu, error);
    return EGL_NO_DISPLAY;
}
