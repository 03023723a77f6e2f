#include "user_shaders/settings.h"

#include "params/reader.h"

const Param shader_settings_params[] = {
    PARAM_FILES(ShaderSettings, include, "folders that #include searches, as -I adds them"),
    PARAM_DEFINES(ShaderSettings, defines, "macros for every shader, as -D sets them"),
    PARAM_VEC2(ShaderSettings, mouse, "[0, 0]", -1e6, 1e6,
               "iMouse.xy and u_mouse: the pointer, in pixels from the bottom left"),
    PARAM_VEC2(ShaderSettings, click, "[0, 0]", -1e6, 1e6,
               "iMouse.zw: where the button went down; positive while it is held"),
    PARAM_VEC4(ShaderSettings, date, "[2000, 1, 1, 0]", 0, 86400,
               "iDate and u_date at time 0: the year, month, day and seconds since midnight"),
    PARAM_BOOL(ShaderSettings, stand_ins, false,
               "gives every input that nobody set a useful value; in `vitrine test` it is true "
               "unless it is given"),
    {0},
};

const ShaderSettings *shader_settings(const Reader *reader) {
    static const ShaderSettings none;
    ShaderSettings *settings = (ShaderSettings *)reader_top_level(reader, "shaders");
    if (!settings)
        return &none;
    const Document *document = reader_document(reader);
    settings->used = true;
    settings->mouse_given = json_get(json_get(document->root, "shaders"), "mouse");
    settings->legacy = document->legacy;
    return settings;
}

bool shader_may_depart(const Reader *reader) {
    ShaderSettings *settings = (ShaderSettings *)reader_top_level(reader, "shaders");
    bool legacy = reader_document(reader)->legacy;
    if (settings)
        settings->departs = !legacy;
    return !legacy;
}

bool shader_may_stand_in(const Reader *reader) {
    return shader_settings(reader)->stand_ins && shader_may_depart(reader);
}

const int *shader_picture_size(const Reader *reader) {
    static const int one_pixel[] = {1, 1};
    const int *size = reader_top_level(reader, "size");
    return size ? size : one_pixel;
}
