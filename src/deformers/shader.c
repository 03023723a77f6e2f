#include "deformers/deformer.h"
#include "user_shaders/hook.h"

typedef struct {
    ShaderHook hook;
} ShaderDeformer;

#define SIGNATURE "vec3 deform(SurfacePoint point)"

static const Param params[] = {
    SHADER_HOOK_PARAMS(ShaderDeformer, hook, "file", PARAM_REQUIRED,
                       "GLSL that defines `" SIGNATURE "`, the point's new position"),
    {0},
};

static void finish(void *values, Reader *reader) {
    shader_hook_finish(&((ShaderDeformer *)values)->hook, "deform", SIGNATURE, reader);
}

const DeformerType shader_deformer = {
    .block = {.name = "shader",
              .help = "moves the surface by your own GLSL; see vitrine-shaders(7)",
              .params = params,
              .size = sizeof(ShaderDeformer),
              .finish = finish},
};
