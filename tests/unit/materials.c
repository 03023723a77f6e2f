// What holds for every material in the family, so that a new one is tested without being listed.
#include "materials/base.h"
#include "materials/material.h"
#include "params/table.h"
#include "program/fields.h"
#include "support/gl.h"
#include "support/render.h"
#include "support/unit.h"

#define EACH_MATERIAL(type)                                                                        \
    for (const BlockType *const *type = material_family.types; *type; type++)

static void every_material_is_complete_and_its_rows_do_not_overlap(void **state) {
    EACH_MATERIAL (each) {
        const BlockType *type = *each;
        assert_true(type->name && type->help && type->params && type->shader);
        for (const Param *row = type->params; row->key; row++) {
            size_t end = row->offset + (param_words(row) ? 4 * param_words(row) : 1);
            if (end > type->size)
                fail_msg("%s.%s lies beyond the type's size", type->name, row->key);
            EACH_KEY (other, row_after(row))
                if (other->offset >= row->offset && other->offset < end)
                    fail_msg("%s.%s overlaps %s", type->name, row->key, other->key);
        }
    }
}

// A square hangs over a white floor, and a slanted lamp throws its shadow beside it.
static Image square_over_floor(const BlockType *type, float alpha) {
    return RENDER("{" BARE FROM_ABOVE "'samples': 1,"
                  "'lights': [{'type': 'directional', 'direction': [1, -1, 0]}], 'objects': ["
                  "{'shape': {'type': 'plane', 'size': 8}, 'material':"
                  " {'type': 'phong', 'color': [1, 1, 1], 'specular': 0}},"
                  "{'shape': {'type': 'plane', 'size': 1}, 'position': [-1, 2, 0], 'material':"
                  " {'type': '%s', 'color': [1, 0.01, 0.01], 'alpha': %g}}]}",
                  type->name, alpha);
}

static void alpha_thins_every_material_and_its_shadow(void **state) {
    int tested = 0;
    EACH_MATERIAL (type) {
        if (!table_find((*type)->params, "alpha_mode"))
            continue;
        Image solid = square_over_floor(*type, 1), thin = square_over_floor(*type, 0.25f);
        float floor = seen_at(&thin, 0, 1.5f).y;
        for (int side = -1; side <= 1; side += 2) {
            float expected = 0.25f * seen_at(&solid, (float)side, 0).y + 0.75f * floor;
            if (fabsf(seen_at(&thin, (float)side, 0).y - expected) > 0.02f)
                fail_msg("%s of %s is %g, not %g", side < 0 ? "the surface" : "the shadow",
                         (*type)->name, seen_at(&thin, (float)side, 0).y, expected);
        }
        image_free(&solid);
        image_free(&thin);
        tested++;
    }
    assert_true(tested >= 5);
}

static void a_base_gets_its_defaults_without_a_finish_of_its_own(void **state) {
    EACH_MATERIAL (type) {
        Preset *preset =
            preset_from("{'objects': [{'shape': 'sphere', 'material': '%s'}]}", (*type)->name);
        const Object *object = preset->objects.items[0].values;
        const MaterialBase *base = material_base(&object->material);
        assert_int_equal(base != NULL, table_find((*type)->params, "projection") != NULL);
        assert_true(!base || base->color.x > 0);
        preset_free(preset);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_material_is_complete_and_its_rows_do_not_overlap),
        cmocka_unit_test(alpha_thins_every_material_and_its_shadow),
        cmocka_unit_test(a_base_gets_its_defaults_without_a_finish_of_its_own),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
