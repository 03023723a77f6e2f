#pragma once

#include "params/moment.h"
#include "params/param.h"

typedef enum {
    CAMERA_PERSPECTIVE,
    CAMERA_ORTHOGRAPHIC,
    CAMERA_PANORAMA,
    CAMERA_CUBE
} CameraProjection;

typedef enum {
    VIEW_AUTO,
    VIEW_FRONT,
    VIEW_BACK,
    VIEW_LEFT,
    VIEW_RIGHT,
    VIEW_TOP,
    VIEW_BOTTOM,
    VIEW_ISO
} StandardView;

typedef struct {
    vec3s position, target; // unset (NaN) ones are chosen to frame the objects
    const Block *subject;   // an object, in place of `target`
    vec3s up;
    CameraProjection projection;
    float fov, height, zoom;
    StandardView view;
    float elevation; // degrees above the level, or NaN
    float orbit;     // degrees about the vertical through the target; a turntable adds to it
    float shutter;   // the share of a frame's time for which it is open
    int shutter_samples;
    float depth_range;
    bool turntable;
    bool circles; // it has an orbit or a turntable
} Camera;

extern const Family camera_family;
extern const Choices standard_view_choices;

// Whether the projection shows all directions at once.
static inline bool projection_surrounds(CameraProjection projection) {
    return projection == CAMERA_PANORAMA || projection == CAMERA_CUBE;
}

// For the preset's finish(): gives a skybox a size of its shape, or refuses one that has not.
void camera_check_size(const Camera *camera, int size[2], Reader *reader);
