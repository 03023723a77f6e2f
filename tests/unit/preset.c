// Real presets from real files: inputs, extends, the scene's tables and its limits.
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/path.h"
#include "params/block.h"
#include "params/catalog.h"
#include "params/table.h"
#include "scene/format.h"
#include "scene/input.h"
#include "scene/preset.h"
#include "support/files.h"
#include "support/json.h"
#include "support/unit.h"

static Preset *preset;
static Error error;

static int teardown(void **state) {
    preset_free(preset);
    error_clear(&error);
    return scratch_teardown(state);
}

// Single quotes stand for double ones.
static void save(const char *path, const char *text) {
    char *json = json_format("%s", text);
    write_text(path, json);
    free(json);
}

static const char *load_input(const char *input, const char *override) {
    preset_free(preset);
    error_clear(&error);
    preset = preset_load(
        &(PresetRequest){input, &override, override ? 1 : 0, .patterns_first = true}, &error);
    assert_int_equal(error.status, preset ? STATUS_OK : STATUS_BAD_INPUT);
    return text_string(&error.message);
}

static void load(const char *json, const char *override) {
    save("a.json", json);
    assert_string_equal(load_input("a.json", override), "");
}

static void assert_refused(const char *json, const char *expected) {
    save("a.json", json);
    if (!strstr(load_input("a.json", NULL), expected))
        fail_msg("\n     got: %s\nexpected: %s", text_string(&error.message), expected);
}

static void an_empty_preset_has_the_defaults(void **state) {
    load("{}", NULL);
    assert_string_equal(preset->name, "a");
    assert_true(preset->size[0] == 1280 && preset->size[1] == 720 && preset->frames == 1);
    assert_true(preset->fps == 24 && preset->samples == 4 && preset->tonemap == TONEMAP_NEUTRAL);
    assert_int_equal(preset->backdrop, BACKDROP_COLOR);
    assert_string_equal(preset->environment.type->name, "studio");
    const Camera *camera = preset->camera.values;
    assert_true(isnan(camera->position.x) && isnan(camera->target.x) && camera->fov == 35);
    load("{'background': 'transparent', 'frames': 48, 'loop': true, 'seed': 7}", NULL);
    assert_int_equal(preset->backdrop, BACKDROP_TRANSPARENT);
    assert_true(preset->moment.loop == 2 && preset->moment.seed == 7);
}

static void objects_scale_then_turn_about_x_y_z_then_move(void **state) {
    load("{'objects': [{'position': {'keys': [[0, [0, 0, 0]], [1, [10, 0, 0]]]}, 'rotation': [90, "
         "90, 90],"
         " 'scale': [2, 3, 4], 'children': [{'position': [0, 1, 0], 'material': 'pbr'}]}]}",
         NULL);
    preset_set_time(preset, 0.5);
    const Object *group = preset->all_objects.items[0], *child = preset->all_objects.items[1];
    assert_vec3(m4_point(&group->world, v3(1, 0, 0)), 5, 0, -2);
    assert_vec3(m4_point(&group->world, v3(0, 0, 1)), 9, 0, 0);
    assert_vec3(m4_point(&child->world, v3(0, 0, 0)), 5, 3, 0);
    assert_ptr_equal(child->parent, group);
    assert_ptr_equal(child->block->values, child);
    assert_null(group->shape.type);
    assert_string_equal(child->shape.type->name, "sphere");
    assert_true(child->material_given && !group->material_given);
}

static void a_named_camera_moves_and_takes_overrides(void **state) {
    load("{'camera': 'b', 'cameras': {'a': {}, 'b': {'fov': {'keys': [[0, 20], [1, 40]]}}}}",
         "camera.turntable=true");
    preset_set_time(preset, 0.5);
    const Camera *camera = preset->camera.values;
    assert_true(camera->fov == 30 && camera->turntable);
}

static void lights_know_their_kind(void **state) {
    load("{'lights': ['directional', 'point', {'type': 'spot', 'target': [1, 0, 0]}, 'spot']}",
         NULL);
    for (int i = 0; i < 4; i++) {
        const Light *light = preset->lights.items[i].values;
        assert_int_equal(light->kind, i < 3 ? i : LIGHT_SPOT);
        assert_int_equal(!isnan(light->target.x), i == 2);
    }
}

static void senseless_scenes_are_refused(void **state) {
    static const char *const cases[][2] = {
        {"[]", "a.json: a preset is keys and values"},
        {"{'version': 2, 'novelty': 1}", "a.json: version: 2 is newer than this program"},
        {"{'size': [16385, 1]}", "size.0: 16385 is out of range"},
        {"{'size': 16384, 'lights': 'lamp'}", "size: 16384x16384 is more pixels than the limit"},
        {"{'frames': 1000001}", "frames: 1000001 is out of range"},
        {"{'background': 'transparant'}", "did you mean \"transparent\"?"},
        {"{'camera': 'far'}", "camera: no camera is named \"far\""},
        {"{'camera': {'up': [0, 0, 0]}}", "camera.up: a vector of zero length"},
        {"{'camera': {'position': [1, 2, 3], 'target': [1, 2, 3]}}",
         "camera.target: it is the same"},
        {"{'lights': {'type': 'directional', 'direction': [0, 0, 0]}}",
         "lights.0.direction: a vector"},
        {"{'lights': {'type': 'point', 'attenuation': [0, 0, 0]}}", "attenuation: it would divide"},
        {"{'lights': {'type': 'point', 'shadow_size': 8}}", "shadow_size: 8 is too small"},
        {"{'lights': {'type': 'spot', 'target': [0, 0, 0], 'direction': [1, 0, 0]}}",
         "is given too"},
        {"{'objects': {'scale': [1, 0, 1]}}", "objects.0.scale: a scale may never be 0"},
        {"{'objects': {'scale': {'keys': [[0, 1], [1, -1]]}}}", "scale: a scale may never be 0"},
        {"{'objects': {'material': {'type': 'glass', 'wall': 5}}}", "wall"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(cases[i][0], cases[i][1]);
    load("{'size': [7680, 4320], 'objects': {'scale': -1}}", NULL);
}

static char *many_objects(int count) {
    Text json = {0};
    text_append(&json, "{'objects': [");
    for (int i = 0; i < count; i++)
        text_printf(&json, "{'name': 'o%d'},", i);
    text_append(&json, "]}");
    return text_take(&json);
}

static void thousands_of_objects_load_and_too_many_do_not(void **state) {
    char *some = many_objects(5000), *excess = many_objects(MAX_OBJECTS + 1);
    load(some, "objects.o4999.scale=2");
    assert_near(preset->all_objects.items[4999]->world.m00, 2, 0);
    assert_refused(excess, "more than the limit of 100000");
    free(some);
    free(excess);
    assert_int_equal(truncate("a.json", 17 << 20), 0);
    assert_non_null(strstr(load_input("a.json", NULL), "larger than the limit of 16 MiB"));
}

static void assert_files(const char *expected) {
    size_t count;
    const char *const *files = preset_files(preset, &count);
    Text listed = {0};
    for (size_t i = 0; i < count; i++)
        text_printf(&listed, "%s ", files[i]);
    assert_string_equal(text_string(&listed), expected);
    text_free(&listed);
}

static void paths_start_at_the_file_that_names_them(void **state) {
    const char *shader = "void mainImage(out vec4 c, vec2 p) { c = vec4(1); }";
    save("lib/s.glsl", shader);
    save("s.glsl", shader);
    save("lib/root.json", "{'fps': 10, 'frames': 2, 'show': 's.glsl'}");
    save("lib/base.json", "{'extends': 'root.json', 'frames': 3, 'seed': 1}");
    save("other.json", "{'seed': 2}");
    load("{'extends': ['lib/base.json', 'other.json']}", NULL);
    assert_true(preset->fps == 10 && preset->frames == 3 && preset->seed == 2);
    assert_files("a.json lib/base.json lib/root.json other.json lib/s.glsl ");
    assert_string_equal(load_input("lib/root.json", "show=s.glsl"), "");
    assert_files("lib/root.json s.glsl ");

    char *absolute = path_join(scratch_folder(), "lib/root.json");
    load_input(absolute, NULL);
    char *printed = preset_print(preset), *exported = preset_export(preset);
    assert_non_null(strstr(printed, "\"file\": \"s.glsl\""));
    assert_non_null(strstr(exported, "/lib/s.glsl\""));
    free(absolute);
    free(printed);
    free(exported);
}

static void extends_refuses_cycles_and_names_the_right_file(void **state) {
    save("lib/b.json", "{'extends': '../a.json'}");
    assert_refused("{'extends': 'lib/b.json'}",
                   "lib/b.json: extends: there is a cycle, a.json -> lib/b.json -> lib/../a.json");
    save("lib/b.json", "{'fps': 0}");
    assert_refused("{'extends': 'lib/b.json'}", "lib/b.json: fps: 0 is out of range");
    assert_refused("{'extends': 'lib/b'}", "did you mean \"lib/b.json\"?");
    assert_refused("{'extends': 7}", "a.json: extends: expected a preset's path");
    assert_refused("{'extends': 'none.json', 'fps': 0}", "a.json: extends: there is no file");
    for (int i = 0; i < 20; i++) {
        char name[32], json[64];
        snprintf(name, sizeof name, "%d.json", i);
        snprintf(json, sizeof json, i ? "{'extends': ['%d.json', '%d.json']}" : "{}", i - 1, i - 1);
        save(name, json);
    }
    assert_refused("{'extends': '19.json'}", "more than the limit of 64 presets");
}

static void save_encoded(const char *encoding, const char *text) {
    char bytes[1024], *from = (char *)text, *to = bytes;
    size_t left = strlen(text), room = sizeof bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &from, &left, &to, &room), 0);
    iconv_close(converter);
    write_bytes("a.json", bytes, (size_t)(to - bytes));
}

static void every_encoding_reads_alike(void **state) {
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                            "WINDOWS-1252"};
    const char *text =
        "\ufeff// é\r\n{\"fps\": 29.97, // x\r\"objects\": [{\"name\": \"café €\"},],}\r\n";
    for (size_t i = 0; i < 2 * COUNT_OF(encodings) - 1; i++) {
        save_encoded(encodings[i / 2], text + (i % 2 ? 0 : strlen("\ufeff")));
        assert_string_equal(load_input("a.json", NULL), "");
        assert_string_equal(preset->objects.items[0].name, "café €");
        assert_near(preset->fps, 29.97, 0);
    }
}

static void patterns_shaders_and_models_stand_for_presets(void **state) {
    assert_string_equal(load_input("checker", "tiles=[3,5]"), "");
    assert_true(preset->size[1] == 1024 && preset->tonemap == TONEMAP_NONE);
    const Param *tiles = table_find(preset->show->type->params, "tiles");
    assert_int_equal(((const int *)((const char *)preset->show->values + tiles->offset))[1], 5);
    assert_string_equal(load_input("checker", "size=64"), "");
    assert_int_equal(preset->size[1], 64);
    save("my.glow.frag", "uniform float speed; void main() { gl_FragColor = vec4(speed); }");
    assert_string_equal(load_input("my.glow.frag", "uniforms.speed=2"), "");
    assert_string_equal(preset->show->name, "my.glow");
    assert_true(preset->size[1] == 720 && preset->samples == 1);

    save("toy.json", "{'Shader': {'renderpass': [{'code': ''}]}}");
    save("thing.STL", "");
    assert_int_equal(input_classify("toy.json", false), INPUT_SHADER);
    assert_int_equal(input_classify("thing.STL", false), INPUT_MODEL);
    assert_int_equal(input_classify("-", false), INPUT_PRESET);
    assert_int_equal(input_classify("lib", false), INPUT_MISSING);
    assert_int_equal(input_classify("pores", false), INPUT_BUILTIN);
    assert_int_equal(input_classify("pores", true), INPUT_PATTERN);
    save("thing.blend", "BLENDER");
    assert_non_null(strstr(load_input("thing.blend", NULL), "File > Export"));
    save("thing.doc", "words");
    assert_non_null(strstr(load_input("thing.doc", NULL), "it was taken for a preset"));
    assert_non_null(strstr(load_input("chekcer", NULL), "did you mean \"checker\"?"));
}

static void check_table(const char *type, const Param *table) {
    EACH_KEY (row, table) {
        if (!row->help || !*row->help || table_find(table, row->key) != row)
            fail_msg("%s.%s has no help, or is declared twice", type, row->key);
        check_table(type, row->group);
    }
}

static void every_type_has_help_and_valid_defaults(void **state) {
    Catalog catalog = catalog_of(&preset_grammar);
    ARRAY_EACH (const Chapter, chapter, catalog) {
        for (const BlockType *const *type = chapter->family->types; *type; type++) {
            assert_true((*type)->help && *(*type)->help);
            check_table((*type)->name, (*type)->params);
            char *json = string_format("{\"type\": \"%s\"}", (*type)->name);
            error_clear(&error);
            block_free(block_parse(chapter->family, json, preset_grammar.textures, &error));
            free(json);
            const char *faults = text_string(&error.message);
            if (strstr(faults, "out of range") || strstr(faults, "expected") ||
                strstr(faults, "unknown") || strstr(faults, "not JSON"))
                fail_msg("%s: %s", (*type)->name, faults);
        }
    }
    free(catalog.items);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_empty_preset_has_the_defaults),
        cmocka_unit_test(objects_scale_then_turn_about_x_y_z_then_move),
        cmocka_unit_test(a_named_camera_moves_and_takes_overrides),
        cmocka_unit_test(lights_know_their_kind),
        cmocka_unit_test(senseless_scenes_are_refused),
        cmocka_unit_test(thousands_of_objects_load_and_too_many_do_not),
        cmocka_unit_test(paths_start_at_the_file_that_names_them),
        cmocka_unit_test(extends_refuses_cycles_and_names_the_right_file),
        cmocka_unit_test(every_encoding_reads_alike),
        cmocka_unit_test(patterns_shaders_and_models_stand_for_presets),
        cmocka_unit_test(every_type_has_help_and_valid_defaults),
    };
    return cmocka_run_group_tests(tests, scratch_setup, teardown);
}
