// vitrine info: the driver, versions, devices and limits.
#include <cjson/cJSON.h>
#include <png.h>
#include <stdio.h>

#include "base/version.h"
#include "cli/command.h"
#include "gl/context.h"
#include "gl/device.h"
#include "process/capacity.h"

typedef struct {
    const char *device;
} InfoOptions;

static const Option info_options[] = {
    OPTION_STRING(InfoOptions, device, "--device", "NAME", "the device to describe (llvmpipe)"),
    {0},
};

static void print_program(void) {
#ifdef HAVE_ISAL
    const char *deflate = "ISA-L";
#else
    const char *deflate = "zlib";
#endif
    printf("vitrine       %s\n", VITRINE_VERSION);
    printf("libraries     libpng %s with %s, cJSON %s\n", png_get_libpng_ver(NULL), deflate,
           cJSON_Version());
    printf("cores         %d\n", capacity_cores());
    printf("memory        %zu MiB\n", capacity_memory() >> 20);
}

static void print_driver(const Driver *driver) {
    printf("renderer      %s\n", driver->renderer);
    printf("OpenGL        %s\n", driver->version);
    printf("Mesa          %s\n", driver->mesa[0] ? driver->mesa : "none");
    printf("LLVM          %s\n", driver->llvm[0] ? driver->llvm : "none");
    printf("limits        textures to %d a side, %d in a shader; %d samples; tessellation to %d\n",
           driver->max_texture_size, driver->max_texture_units, driver->max_samples,
           driver->max_tessellation);
}

static void print_gpu(int index) {
    char name[16];
    snprintf(name, sizeof name, "gpu%d", index);
    Error error = {0};
    bool usable = gl_open(&(ContextOptions){.device = name}, &error);
    printf("              %s: %s\n", name,
           usable ? gl_driver()->renderer : text_string(&error.message));
    gl_close();
    error_clear(&error);
}

static Status run_info(const void *values, const Strings *operands, Error *error) {
    (void)operands;
    const InfoOptions *options = values;
    print_program();
    if (!gl_open(&(ContextOptions){.device = options->device, .threads = 1}, error))
        return error->status;
    print_driver(gl_driver());
    gl_close();
    printf("devices       " DEFAULT_DEVICE " (the default)\n");
    for (int index = 0, count = device_count_gpus(); index < count; index++)
        print_gpu(index);
    return STATUS_OK;
}

const Command info_command = {
    .name = "info",
    .operands = "",
    .summary = "show the driver, versions, devices and limits",
    .groups = (const OptionGroup[]){{"Options", info_options, 0}, {0}},
    .defaults = &(const InfoOptions){0},
    .size = sizeof(InfoOptions),
    .run = run_info,
};
