#include "render/camera/aov.h"

static const char *const names[] = {[AOV_COLOR] = "color",   [AOV_DEPTH] = "depth",
                                    [AOV_NORMAL] = "normal", [AOV_DISTORTION] = "distortion",
                                    [AOV_ALBEDO] = "albedo", [AOV_UV] = "uv",
                                    [AOV_OBJECT] = "object", NULL};

const Choices aov_choices = {"pass", names};
