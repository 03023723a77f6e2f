// Keys without effect: every condition is valid, and every warning is true.
#include <stdlib.h>
#include <string.h>

#include "params/catalog.h"
#include "params/condition.h"
#include "params/table.h"
#include "render/bake.h"
#include "scene/format.h"
#include "support/gl.h"
#include "support/render.h"
#include "support/unit.h"

// A preset with a %s in it, and keys to put there that all have no effect.
typedef struct {
    const char *preset, *keys;
} Case;

#define SHOWN(members) "'show': {" members " %s}"
#define OBJECT(members) "'objects': [{" members "}], 'lights': 'directional'"
#define MATERIAL(members) OBJECT("'material': {" members " %s}")
#define DEFORMER(members) OBJECT("'detail': 8, 'deform': {" members " %s}")
#define EFFECT(members) "'objects': [{}], 'effects': {" members " %s}"
#define PICTURE "'@/tests/cases/images/deep.png'"

static const Case cases[] = {
    {"'show': 'checker', %s",
     "'bounces': 1, 'recursion': 1, 'tonemap': 'filmic', 'exposure': 2, 'background': '#f00', "
     "'ambient': '#0f0', 'environment': 'sky', 'camera': {'fov': 9}, 'lights': 'point', "
     "'objects': [{}], 'effects': 'vignette', 'lighting': 'traced'"},
    {"'objects': [{}], %s", "'lighting_quality': 4, 'denoise': false"},
    {"'objects': [{}], 'camera': {%s}", "'shutter_samples': 2"},
    {"'objects': [{}], 'lighting': 'traced', 'lights': {'type': 'area', %s}", "'shadows': false"},
    {"'show': 'checker', 'test': {'exact': true, %s}",
     "'tolerance': 9, 'strays': 9, 'cluster': 9, 'flip': 1"},
    {"'show': 'checker', 'test': {%s}",
     "'include': '@/tests/cases/lean.glsl', 'uniforms': {'a': 1}"},
    {"'show': 'checker', 'test': {'probes': {'at': [0, 0], 'alpha': 1, %s}}", "'average': true"},
    {SHOWN("'type': 'bricks', 'mortar': 0,"), "'mortar_color': '#f00'"},
    {SHOWN("'type': 'tiles', 'grout': 0,"), "'grout_color': '#f00', 'period': 1"},
    {SHOWN("'type': 'voronoi', 'jitter': 0, 'border': 0,"),
     "'period': 1, 'hub': [0, 0], 'angle': 40, 'line_color': '#f00'"},
    {SHOWN("'type': 'noise', 'octaves': 1,"), "'gain': 1"},
    {SHOWN("'type': 'blend', 'a': 'checker', 'b': 0.3,"), "'softness': 1"},
    {SHOWN("'type': 'warp', 'source': 'checker', 'by': 'checker', 'field': 'curl',"), "'swirl': 3"},
    {SHOWN("'type': 'advect', 'source': 'checker', 'scroll': [1, 0],"),
     "'amount': 1, 'field': 'curl', 'direction': 9, 'stagger': 3"},
    {SHOWN("'type': 'shape',"), "'sides': 3, 'inner': 0.2, 'angle': 9"},
    {SHOWN("'type': 'cells', 'jitter': 0,"), "'period': 1, 'width': 1, 'rounding': 1"},
    {SHOWN("'type': 'ocean', 'resolution': 64, 'foam': 0,"), "'foam_color': '#f00'"},
    {MATERIAL("'alpha_mode': 'opaque', 'texture': 'checker',"), "'alpha_map': 'checker'"},
    {SHOWN("'type': 'scanlines', 'lines': 4, 'bar': 0,"), "'period': 1"},
    {SHOWN("'type': 'waves', 'balance': 0,"), "'rings': 2, 'center': [0, 0]"},
    {SHOWN("'type': 'waves', 'balance': 1,"), "'crests': [1, 0]"},
    {SHOWN("'type': 'image', 'file': " PICTURE
           ", 'repeat': 3, 'wrap_u': 'clamp', 'wrap_v': 'clamp',"),
     "'wrap': 'mirror', 'border': [1, 0, 0, 1]"},
    {EFFECT("'type': 'crt', 'scanlines': 0, 'mask': 0,"), "'lines': 4, 'moire': 1"},
    {EFFECT("'type': 'shockwave', 'progress': 0.3,"), "'period': 1"},
    {EFFECT("'type': 'underwater', 'strength': 0,"), "'wavelength': 1, 'period': 1"},
    {EFFECT("'type': 'depth_of_field', 'focus': 1, 'max_blur': 0.1, 'aperture': 1,"),
     "'rotation': 20"},
    {DEFORMER("'type': 'waves', 'strength': 5, 'noise': 0,"), "'noise_size': 0.3"},
    {DEFORMER("'type': 'wobble', 'amplitude': 0, 'swell': 0, 'pulse': 0,"),
     "'period': 1, 'swell_period': 1"},
    {OBJECT("'name': 'post', 'position': [2, 0, 0]}, {'detail': 16, 'deform': {'type': 'melt', "
            "'method': 'flow', %s}"),
     "'on': 'post'"},
    {DEFORMER("'type': 'displace', 'texture': 'pores',"), "'cell_size': 0.5"},
    {MATERIAL("'texture': 'pores',"), "'cell_size': 0.5"},
    {DEFORMER("'type': 'displace', 'texture': 'checker', 'normals': false,"), "'offset': 1"},
    {OBJECT("'children': {'shape': {'type': 'grass', 'density': 20, 'width': 0.2, 'patchiness': 0, "
            "%s}}, 'shape': 'box'"),
     "'patch_size': 0.1"},
    {OBJECT("'children': {'shape': {'type': 'grass', 'density': 20, 'width': 0.2, "
            "'wind': {'strength': 0, 'offset': 0, %s}}}, 'shape': 'box'"),
     "'period': 1, 'wavelength': 1, 'direction': [0, 0, 1]"},
    {OBJECT(
         "'shape': {'type': 'model', 'file': '@/tests/cases/halves.obj', 'animation': 'none', %s}"),
     "'period': 1, 'time': 1"},
    {OBJECT("'shape': {'type': 'model', 'file': '@/tests/cases/halves.obj', %s}"),
     "'period': 1, 'file_lights_intensity': 2"},
    {OBJECT("'children': [{}, {'shape': 'plane', 'position': [0, -1, 0]}], %s"),
     "'material': 'toon', 'deform': 'melt', 'detail': 2, 'tessellation': {}, 'shadows': false"},
    {"'objects': [{}], 'lights': {'type': 'spot', 'shadows': false, %s}", "'shadow_size': 64"},
    {"'objects': {'material': 'mirror'}, 'environment': {%s}", "'show_lamps': true, 'blur': 1"},
    {"'objects': [{}], 'camera': {'projection': 'panorama', %s}",
     "'fov': 9, 'zoom': 2, 'height': 1"},
    {"'objects': [{}], 'camera': {'projection': 'cube', %s}", "'fov': 9, 'zoom': 2"},
    {"'environment': {'type': 'sky', 'clouds': 0, %s}", "'drift': [3, 3]"},
    // A material's first texture makes it shade more finely, so each of these has one already.
    {MATERIAL("'alpha_mode': 'opaque', 'roughness_map': 'noise',"),
     "'alpha': 0.2, 'alpha_cutoff': 1, 'normal_strength': 9, "
     "'parallax_steps': 2, 'parallax_shadows': true, "
     "'occlusion_strength': 0.5, 'emission_strength': 9, "
     "'transmission_map': 'checker'"},
    {MATERIAL("'texture': 'checker',"),
     "'specular_glossiness_map': 'noise', 'anisotropy_rotation': 9, 'anisotropy_map': 'noise', "
     "'iridescence_map': 'noise', 'iridescence_ior': 2, 'iridescence_thickness_max': 9, "
     "'iridescence_thickness_map': 'noise', 'sheen_color_map': 'noise', 'sheen_roughness': 1, "
     "'sheen_roughness_map': 'noise', 'clearcoat_map': 'noise', 'clearcoat_roughness_map': "
     "'noise', "
     "'clearcoat_normal_map': 'noise', 'diffuse_transmission_map': 'noise', "
     "'diffuse_transmission_color': '#f00', 'diffuse_transmission_color_map': 'noise', "
     "'thickness_map': 'noise', 'attenuation_color': '#f00', 'dispersion': 9, 'frosted': true"},
    {MATERIAL("'texture': 'checker', 'glossiness': 0.5,"),
     "'roughness': 1, 'roughness_map': 'noise', 'ior': 3, 'iridescence_thickness_min': 9, "
     "'clearcoat_roughness': 1, 'clearcoat_normal_strength': 9, 'thickness': 1, "
     "'attenuation_distance': 9"},
    {OBJECT("'material': {'texture': {'type': 'image', 'file': " PICTURE ", %s}}"),
     "'directx': true, 'depth': 1"},
    {OBJECT("'material': {'texture': {'type': 'checker', %s}}"), "'bevel': 1"},
    {OBJECT("'material': {'projection': 'surface', 'texture': {'type': 'voronoi', %s}}"),
     "'tiles': 2, 'metric': 'manhattan', 'jitter': 0.2, 'period': 1"},
    {OBJECT("'material': {'projection': 'surface', 'texture': {'type': 'tiles', %s}}"),
     "'tiles': 2, 'grid': 'hex', 'distortion': 0.2, 'mapping': 'fan'"},
    {MATERIAL("'type': 'unlit',"), "'projection': 'box'"},
    {MATERIAL("'normal_map': 'noise', 'occlusion_strength': 0, 'roughness': 0,"),
     "'height_map': 'bricks', 'occlusion_map': 'checker', 'roughness_map': 'checker'"},
    {MATERIAL("'type': 'phong', 'specular': 0, 'texture': " PICTURE ","),
     "'shininess': 2, 'normal_strength': 9"},
    {MATERIAL("'emission_strength': 0, 'emission': '#00f', 'texture': 'checker',"),
     "'emission_map': 'checker'"},
    // Only the blue of this map differs from white.
    {MATERIAL("'roughness': 0.5, 'texture': 'checker',"),
     "'metallic_roughness_map': {'type':'checker','colors':['#ff0','#fff']}"},
    {MATERIAL("'type': 'toon', 'outline': 0, 'specular': 0,"),
     "'outline_color': '#f00', 'shininess': 2"},
    {MATERIAL("'type': 'glass', 'wall': 0,"), "'depth': 0.1, 'liquid': {'color': '#f00'}"},
    {OBJECT("'material': {'type': 'glass', 'wall': 0.1, 'liquid': {%s}}"),
     "'depth': 0.1, 'ripple_size': 2, 'ripple_period': 1, 'slosh_direction': 9, 'slosh_period': 3, "
     "'bubble_size': 1, 'bubble_period': 1"},
    {MATERIAL("'type': 'jelly', 'scale': 0,"), "'power': 9, 'distortion': 0.9, 'ior': 2"},
    {OBJECT("'material': {'type': 'jelly', 'shell': {'alpha': 0, %s}}"), "'grade': 0"},
    {MATERIAL("'type': 'water', 'ripples': 0, 'foam': 0,"),
     "'ripple_size': 2, 'ripple_period': 1, 'foam_color': '#f00'"},
    {MATERIAL("'type': 'screen', 'texture': 'checker', 'scanlines': 0, 'mask': 0,"),
     "'resolution': 2, 'lines': 4, 'moire': 1"},
    {OBJECT(
         "'material': {'type': 'terrain', 'layers': [{%s}, {'slope': [60, 90], 'color': '#f00'}]}"),
     "'height': [5, 6], 'slope': [0, 1]"},
    {MATERIAL("'type': 'terrain', 'layers': [{}],"), "'blend': 1, 'fray': 1"},
};

static Text warnings;

static void keep_warning(const char *message, void *context) {
    (void)context;
    text_printf(&warnings, "%s\n", message);
}

static size_t count_of(const char *text, const char *part) {
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

// Loads the case with these keys, and leaves only its warnings. @ stands for the working directory.
static Preset *load(const char *preset, const char *keys) {
    char *members = string_format(preset, keys), *here = realpath(".", NULL);
    Text json = {0};
    for (const char *at = members; *at; at++)
        text_append_bytes(&json, *at == '@' ? here : at, *at == '@' ? strlen(here) : 1);
    text_free(&warnings);
    warning_redirect(keep_warning, NULL);
    Preset *loaded = preset_from("{'size': [24, 18], 'samples': 1, %s}", text_string(&json));
    warning_redirect(NULL, NULL);
    text_free(&json);
    free(members);
    free(here);
    return loaded;
}

static size_t count_warnings(const char *preset, const char *keys) {
    preset_free(load(preset, keys));
    return count_of(text_string(&warnings), "\n");
}

static Image draw(Preset *preset) {
    const double time = 0.3; // so that periods matter
    if (!preset->show)
        return render_at(preset, time);
    Error error = {0};
    Image maps[BAKE_MAP_COUNT] = {0};
    Baker *baker = baker_create(preset);
    BakeRequest request = {.texture = preset->show, .maps = 1U << BAKE_COLOR};
    assert_true(baker_draw(baker, &request, time, maps, &error));
    baker_destroy(baker);
    preset_free(preset);
    return maps[BAKE_COLOR];
}

typedef void RowCheck(const Param *row, const Param *table, const char *type, const void *context);

static void check_table(const Param *table, const char *type, RowCheck *check,
                        const void *context) {
    for (const Param *row = table; row && row->key; row++) {
        if (row->needs || row->part || row->cure)
            check(row, table, type, context);
        check_table(row->group, type, check, context);
    }
}

static void check_conditional_rows(RowCheck *check, const void *context) {
    Catalog catalog = catalog_of(&preset_grammar);
    ARRAY_EACH (const Chapter, chapter, catalog)
        for (const BlockType *const *type = chapter->family->types; *type; type++)
            check_table((*type)->params, (*type)->name, check, context);
    free(catalog.items);
}

static bool is_valid(const char *needs, const Param *table) {
    Arena arena = {0};
    bool valid = needs && condition_is_valid(condition_parse(needs, &arena), table,
                                             family_default(preset_grammar.root)->params);
    arena_free(&arena);
    return valid;
}

static void check_valid(const Param *row, const Param *table, const char *type,
                        const void *unused) {
    (void)unused;
    if (!is_valid(row->needs, table) || (row > table && row[-1].flags & PARAM_OR_NEXT))
        fail_msg("%s.%s: `needs` must be on the key's first row, and name real keys and values",
                 type, row->key);
}

static void every_condition_names_real_keys(void **state) {
    (void)state;
    check_conditional_rows(check_valid, NULL);
    const Param *object = family_default(&object_family)->params;
    assert_true(is_valid("visible, material.shell.alpha<1|tessellation.distance?|!/show", object));
    static const char *const wrong[] = {"",          "visibel",     "visible|", "visible=1",
                                        "detail>x",  "detail<-1",   "!detail",  "/detail",
                                        "shape.ior", "/tonemap=off"};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++)
        assert_false(is_valid(wrong[i], object));
}

static void check_tried(const Param *row, const Param *table, const char *type, const void *log) {
    Arena arena = {0};
    Condition condition = condition_parse(row->needs, &arena);
    bool tried = false;
    ARRAY_EACH (const Clause, clause, condition) {
        Text line = {0};
        text_printf(&line, "%s: %s has no effect unless ", row->key, row->part ? row->part : "it");
        clause_describe(&line, *clause, table);
        text_append(&line, ";");
        tried |= strstr(log, text_string(&line)) != NULL;
        text_free(&line);
    }
    arena_free(&arena);
    if (!tried)
        fail_msg("%s.%s has a condition; add a case in which it is not met", type, row->key);
}

// Keys are parted by a comma and a space, which the values therefore have before no quote.
static void assert_warned_once_of_each(const char *keys) {
    for (const char *key = keys; key; key = strstr(key, ", '")) {
        key += strspn(key, ", '");
        int length = (int)strcspn(key, "'");
        char *nested = string_format(".%.*s: ", length, key),
             *top = string_format(": %.*s: ", length, key);
        if (count_of(text_string(&warnings), nested) + count_of(text_string(&warnings), top) != 1)
            fail_msg("not one warning of %.*s:\n%s", length, key, text_string(&warnings));
        free(nested);
        free(top);
    }
}

static void every_key_that_is_warned_of_changes_no_pixel(void **state) {
    (void)state;
    Text log = {0};
    for (const Case *each = cases; each < cases + sizeof cases / sizeof *cases; each++) {
        Image without = draw(load(each->preset, ""));
        Image with = draw(load(each->preset, each->keys));
        assert_warned_once_of_each(each->keys);
        if (pixels_apart(&without, &with, 0))
            fail_msg("%s has an effect in %s", each->keys, each->preset);
        text_append(&log, text_string(&warnings));
        image_free(&without);
        image_free(&with);
    }
    check_conditional_rows(check_tried, text_string(&log));
    text_free(&log);
}

static void a_condition_that_is_ever_met_is_met(void **state) {
    (void)state;
    const char *voronoi = SHOWN("'type': 'voronoi', 'line_color': '#f00', 'border': 0,");
    assert_int_equal(count_warnings(voronoi, ""), 1);
    assert_int_equal(count_warnings(voronoi, "'dots': 0.1"), 0);
    assert_int_equal(count_warnings(voronoi, "'dots': {'keys': [[0, 0], [9, 0.1]]}"), 0);
    assert_int_equal(count_warnings(voronoi, "'dots': {'keys': [[0, 0], [9, 0]]}"), 1);
    assert_int_equal(count_warnings(SHOWN("'type': 'voronoi', 'angle': 9,"), "'metric': 'railway'"),
                     0);
    assert_int_equal(count_warnings(EFFECT("'type': 'shockwave', 'period': 1,"), ""), 0);
    assert_int_equal(count_warnings(EFFECT("'type': 'shockwave', 'period': 1,"), "'progress': 0"),
                     1);
    // A sky is the background unless the preset names another.
    const char *sky = "'environment': {'type': 'sky', 'blur': 1}, %s";
    assert_int_equal(count_warnings(sky, ""), 0);
    assert_int_equal(count_warnings(sky, "'background': '#000'"), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_condition_names_real_keys),
        cmocka_unit_test(every_key_that_is_warned_of_changes_no_pixel),
        cmocka_unit_test(a_condition_that_is_ever_met_is_met),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
