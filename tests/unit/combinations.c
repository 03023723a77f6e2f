// Every deformer with every material, seen directly, in a shadow, through glass and on a screen.
#include <string.h>
#include <unistd.h>

#include "deformers/deformer.h"
#include "materials/material.h"
#include "support/gl.h"
#include "support/render.h"
#include "support/unit.h"

enum { SIDE = 48, FEWEST_CHANGED_PIXELS = 6 };

typedef enum { DIRECTLY, IN_SHADOW, THROUGH_GLASS, ON_A_SCREEN, WAYS } Way;

static const char *const WAY_NAMES[] = {"directly", "in its shadow", "through glass",
                                        "on a screen"};

// What a type needs beyond its name to make a plain difference. The first match counts.
static const char *const SETTINGS[][2] = {
    {"melt", ", 'progress': 0.6"},
    {"waves", ", 'strength': 8"},
    {"wobble", ", 'amplitude': 0.3"},
    {"displace", ", 'texture': {'type': 'checker', 'tiles': 3}, 'amount': 0.4"},
    {"shader", ", 'file': '%s/tests/cases/lean.glsl'"},
    {"water", ", 'caustics': 1"},
    {"screen", ", 'texture': 'checker'"},
};

static void append_block(Text *json, const BlockType *type) {
    text_printf(json, "{'type': '%s'", type->name);
    char folder[4096];
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++)
        if (strcmp(SETTINGS[i][0], type->name) == 0)
            text_printf(json, SETTINGS[i][1], getcwd(folder, sizeof folder));
    text_append(json, "}");
}

// The subject stands at the origin. Cameras look at it, at its shadow alone, at it through a pane,
// and at a screen that shows the first of these.
static Preset *scene(const BlockType *material, const BlockType *deformer) {
    Text subject = {0};
    append_block(&subject, material);
    text_append(&subject, ", 'deform': [");
    if (deformer)
        append_block(&subject, deformer);
    Preset *preset = preset_from(
        "{'tonemap': 'none', 'size': %d, 'samples': 1, 'recursion': 1,"
        "'environment': {'type': 'uniform', 'color': [0.3, 0.2, 0.1]}, 'background': [0, 0, 1],"
        "'lights': [{'type': 'directional', 'direction': [1, -0.6, 0], 'shadow_size': 256}], "
        "'cameras': {"
        "'a': {'position': [0, 3, 6], 'target': [0, 1.5, 0]},"
        "'b': {'position': [4, 0.9, 0], 'target': [4, 0, 0], 'fov': 120},"
        "'c': {'position': [0, 3, -6], 'target': [0, 1.5, 0]},"
        "'d': {'position': [30, 2, 3], 'target': [30, 2, 0]}}, 'objects': ["
        "{'shape': 'sphere', 'detail': 24, 'position': [0, 2.2, 0], 'material': %s]},"
        "{'shape': {'type': 'plane', 'size': 30}, 'material': {'type': 'phong', 'texture':"
        "{'type': 'checker', 'tiles': 40}}},"
        "{'shape': {'type': 'box', 'size': [4, 4, 0.3]}, 'position': [0, 2.5, -4], 'material': "
        "'glass',"
        "'shadows': false},"
        "{'shape': {'type': 'plane', 'size': 2}, 'position': [30, 2, 0], 'rotation': [90, 0, 0],"
        "'shadows': false, 'material': {'type': 'screen', 'camera': 'a', 'resolution': %d}}]}",
        SIDE, text_string(&subject), SIDE);
    text_free(&subject);
    return preset;
}

static void render_ways(Preset *preset, Image pictures[WAYS]) {
    Renderer *renderer = renderer_create(preset);
    for (Way way = 0; way < WAYS; way++) {
        Error error = {0};
        preset->camera = preset->cameras.items[way];
        if (!renderer_draw(renderer, 0.3, AOV_COLOR, &pictures[way], &error))
            fail_msg("%s", text_string(&error.message));
    }
    renderer_destroy(renderer);
    preset_free(preset);
}

static void assert_deformers_show(const BlockType *material) {
    Image plain[WAYS] = {0}, deformed[WAYS] = {0};
    Preset *preset = scene(material, NULL);
    const Object *subject = preset->objects.items[0].values;
    bool casts = material_traits(&subject->material, ROLE_SURFACE).casting != CAST_NONE;
    render_ways(preset, plain);
    for (const BlockType *const *deformer = deformer_family.types; *deformer; deformer++) {
        render_ways(scene(material, *deformer), deformed);
        for (Way way = 0; way < WAYS; way++) {
            int changed = pixels_apart(&plain[way], &deformed[way], 4);
            if ((changed >= FEWEST_CHANGED_PIXELS) != (casts || way != IN_SHADOW))
                fail_msg("%s with %s, seen %s: %d pixels change", (*deformer)->name, material->name,
                         WAY_NAMES[way], changed);
        }
    }
    for (Way way = 0; way < WAYS; way++) {
        image_free(&plain[way]);
        image_free(&deformed[way]);
    }
}

static void every_deformer_shows_on_every_material_in_every_way(void **state) {
    for (const BlockType *const *material = material_family.types; *material; material++)
        assert_deformers_show(*material);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_deformer_shows_on_every_material_in_every_way),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
