// Turns a camera into a view. Where the preset leaves its place open, the objects are framed for
// every angle of a turn, or tightly for a standard view that does not turn.
#pragma once

#include "render/camera/silhouette.h"
#include "render/camera/view.h"

View camera_view(const Camera *camera, const Preset *preset, const Silhouettes *silhouettes,
                 int width, int height);
