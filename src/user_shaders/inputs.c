#include "user_shaders/inputs.h"

const StandardInput standard_inputs[] = {
    {"iResolution", "vec3", QUANTITY_RESOLUTION},
    {"iTime", "float", QUANTITY_TIME},
    {"iGlobalTime", "float", QUANTITY_TIME},
    {"iChannelTime", "float[4]", QUANTITY_TIME},
    {"iTimeDelta", "float", QUANTITY_TIME_DELTA},
    {"iFrameRate", "float", QUANTITY_FRAME_RATE},
    {"iSampleRate", "float", QUANTITY_SAMPLE_RATE},
    {"iFrame", "int", QUANTITY_FRAME},
    {"iMouse", "vec4", QUANTITY_MOUSE},
    {"iDate", "vec4", QUANTITY_DATE},

    {"u_resolution", "vec2", QUANTITY_RESOLUTION},
    {"u_time", "float", QUANTITY_TIME},
    {"u_delta", "float", QUANTITY_TIME_DELTA},
    {"u_frame", "int", QUANTITY_FRAME},
    {"u_mouse", "vec2", QUANTITY_MOUSE},
    {"u_date", "vec4", QUANTITY_DATE},

    {"resolution", NULL, QUANTITY_RESOLUTION},
    {"time", NULL, QUANTITY_TIME},
    {"mouse", NULL, QUANTITY_UNIT_MOUSE},
    {0},
};

vec4s standard_input_value(Quantity quantity, const ShaderView *view) {
    Moment moment = moment_in_loop(view->moment);
    float time = (float)moment.time, width = (float)view->width, height = (float)view->height;
    vec2s mouse = view->settings->mouse, click = view->settings->click;
    vec4s date = view->settings->date;
    const vec4s values[] = {
        [QUANTITY_RESOLUTION] = {{width, height, 1}},
        [QUANTITY_SAMPLE_RATE] = {{44100}},
        [QUANTITY_FRAME_RATE] = {{(float)moment.fps}},
        [QUANTITY_TIME_DELTA] = {{(float)(1 / moment.fps)}},
        [QUANTITY_TIME] = {{time, time, time, time}},
        [QUANTITY_FRAME] = {{(float)moment_frame(&moment)}},
        [QUANTITY_DATE] = {{date.x, date.y - 1, date.z, date.w + time}}, // January is 0
        [QUANTITY_MOUSE] = {{mouse.x, mouse.y, click.x, click.y}},
        [QUANTITY_UNIT_MOUSE] = {{mouse.x / width, mouse.y / height}},
    };
    return values[quantity];
}
