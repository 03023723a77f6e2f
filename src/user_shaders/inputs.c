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

const StandardInput terminal_inputs[] = {
    {"iCurrentCursor", "vec4", QUANTITY_CURSOR},
    {"iPreviousCursor", "vec4", QUANTITY_PREVIOUS_CURSOR},
    {"iCurrentCursorColor", "vec4", QUANTITY_INK},
    {"iPreviousCursorColor", "vec4", QUANTITY_INK},
    {"iCursorColor", "vec3", QUANTITY_INK},
    {"iForegroundColor", "vec3", QUANTITY_INK},
    {"iBackgroundColor", "vec3", QUANTITY_PAPER},
    {"iTimeCursorChange", "float", QUANTITY_JUST_NOW},
    {"iTimeFocus", "float", QUANTITY_JUST_NOW},
    {"iFocus", "int", QUANTITY_YES},
    {0},
};

// A still has no ends to run between, and shows most at neither.
float transition_progress(const Moment *moment, int frames) {
    if (frames > 1)
        return clampf((float)(moment_in_loop(moment).time * moment->fps / (frames - 1)), 0, 1);
    return (float)fmod(0.25 + moment->time / 4, 1);
}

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
        [QUANTITY_ASPECT] = {{width / height}},
        [QUANTITY_TEXEL] = {{1 / width, 1 / height}},
        [QUANTITY_NEAR] = {{0.1f}},
        [QUANTITY_FAR] = {{100}},
        [QUANTITY_YES] = {{1}},
        [QUANTITY_CURSOR] = {{0.7f * width, 0.4f * height, height / 24, height / 12}},
        [QUANTITY_PREVIOUS_CURSOR] = {{0.2f * width, 0.75f * height, height / 24, height / 12}},
        [QUANTITY_INK] = {{0.95f, 0.8f, 0.4f, 1}},
        [QUANTITY_PAPER] = {{0.1f, 0.12f, 0.16f, 1}},
        [QUANTITY_TIME] = {{time, time, time, time}},
        [QUANTITY_FRAME] = {{(float)moment_frame(&moment)}},
        [QUANTITY_DATE] = {{date.x, date.y - 1, date.z, date.w + time}}, // January is 0
        [QUANTITY_CALENDAR] = {{date.x, date.y, date.z, date.w + time}},
        [QUANTITY_JUST_NOW] = {{time - 0.05f}},
        [QUANTITY_MOUSE] = {{mouse.x, mouse.y, click.x, click.y}},
        [QUANTITY_UNIT_MOUSE] = {{mouse.x / width, mouse.y / height}},
    };
    return values[quantity];
}
