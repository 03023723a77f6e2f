#include "render/geometry/evaluate_mesh.h"

#include <stdlib.h>

#include "base/hash.h"
#include "deformers/run.h"
#include "deformers/tessellation.h"

// The patches along a flat shape whose levels go by distance.
enum { DISTANCE_PATCHES = 16 };

bool object_shows(const Object *object) {
    while (object && object->visible)
        object = object->parent;
    return !object;
}

static Form *build_form(Sculptor *sculptor, const Block *shape, ShapeRequest request, float wall) {
    float settings[] = {(float)request.detail, request.patches, wall};
    uint64_t key = HASH_VALUE(block_revision(shape, &sculptor->preset->moment), settings);
    Form *form = forms_get(&sculptor->forms, key);
    if (form->made)
        return form;
    for (int i = 0; i < (wall > 0 ? 2 : 1); i++) {
        request.inset = (float)i * wall;
        ARRAY_PUSH(form->meshes, (Mesh){0});
        shape_type(shape)->build(shape->values, &request, &form->meshes.items[i]);
    }
    form->spacing = meshes_spacing(form->meshes.items, 1);
    form_finish(form);
    return form;
}

Bounds sculpt_rest_bounds(Sculptor *sculptor, const Object *object) {
    const ShapeType *type = shape_type(&object->shape);
    if (type->build)
        return build_form(sculptor, &object->shape, (ShapeRequest){0}, 0)->meshes.items[0].bounds;
    Bounds bounds = bounds_empty();
    ShapeParts parts = {0};
    if (type->parts)
        parts = type->parts(object->shape.values, &sculptor->preset->moment);
    ARRAY_EACH (const ShapePart, part, parts)
        bounds = bounds_union(bounds, bounds_transformed(part->mesh->bounds, &part->matrix));
    return bounds;
}

static Footprint footprint(Sculptor *sculptor, const Object *object) {
    return (Footprint){object->block, sculpt_rest_bounds(sculptor, object), object->world,
                       object->deform.count ? TOP_NONE : shape_type(&object->shape)->top};
}

static Surroundings surroundings_of(Sculptor *sculptor, const Footprint *self) {
    if (!sculptor->footprints.count) {
        ARRAY_EACH (Object *const, object, sculptor->preset->outline) {
            if (!(*object)->shape.type)
                continue;
            Footprint other = footprint(sculptor, *object);
            if (!object_shows(*object))
                other.top = TOP_NONE;
            if (!bounds_is_empty(other.bounds))
                ARRAY_PUSH(sculptor->footprints, other);
        }
    }
    return (Surroundings){*self, sculptor->footprints.items, sculptor->footprints.count};
}

// A shape's own parts, brought into the object's space and cut to this detail.
static Form *gather_form(Sculptor *sculptor, const Object *object, Bounds bounds, int detail) {
    // As in the plain shapes, a thin side gets a third of the detail. Halving leaves the diagonals
    // between one and two times the spacing of a grid.
    vec3s size = bounds_size(bounds), limit;
    for (int axis = 0; axis < 3; axis++)
        limit.raw[axis] = 2 * minf(3 * size.raw[axis], v3_largest(size)) / maxf((float)detail, 1);
    ShapeParts parts =
        shape_type(&object->shape)->parts(object->shape.values, &sculptor->preset->moment);
    uint64_t key = HASH_VALUE(0, detail);
    ARRAY_EACH (const ShapePart, part, parts)
        key = HASH_VALUE(HASH_VALUE(key, part->revision), part->matrix);
    Form *form = forms_get(&sculptor->forms, key);
    if (form->made)
        return form;
    ARRAY_EACH (const ShapePart, part, parts) {
        Mesh mesh = mesh_copy(part->mesh);
        mesh_transform(&mesh, &part->matrix);
        if (detail)
            mesh_subdivide(&mesh, limit);
        ARRAY_PUSH(form->meshes, mesh);
    }
    form->spacing = meshes_spacing(form->meshes.items, form->meshes.count);
    form_finish(form);
    return form;
}

static Form *plant_form(Sculptor *sculptor, const Object *object) {
    const Moment *moment = &sculptor->preset->moment;
    const Form *ground = sculpt(sculptor, object->parent, 0);
    if (!ground)
        return NULL;
    uint64_t key = HASH_VALUE(block_revision(&object->shape, moment), ground->revision);
    Form *form = forms_get(&sculptor->forms, key);
    for (size_t i = 0; !form->made && i < ground->meshes.count; i++) {
        if (!shape_type(&object->shape)
                 ->plant(object->shape.values, &ground->meshes.items[i], moment->seed,
                         &form->roots)) {
            error_add(sculptor->error, STATUS_BAD_INPUT,
                      "%s: it would have over %d blades; lower \"density\"", object->shape.place,
                      MAX_ROOTS);
            form_clear(form);
            return NULL;
        }
    }
    form->made = true;
    return form;
}

// These meshes are large and change in every frame, so each object rewrites its own in place.
static Form *grow_form(Sculptor *sculptor, const Object *object) {
    const Form *planted = plant_form(sculptor, object);
    if (!planted)
        return NULL;
    const ShapeType *type = shape_type(&object->shape);
    const Moment *moment = &sculptor->preset->moment;
    mat4s inverse = glms_mat4_inv(object->world);
    vec3s eye = m4_point(&inverse, sculptor->eye);
    uint64_t revision = HASH_VALUE(type->pose(object->shape.values, moment, eye), planted->key);
    Form *form = forms_get(&sculptor->forms, HASH_VALUE(0, object));
    if (!form->made) {
        ARRAY_PUSH(form->meshes, (Mesh){0});
        ARRAY_PUSH(form->topologies, 0);
        form->welded = true; // blades stand apart
    }
    if (!form->made || form->revision != revision) {
        type->grow(object->shape.values, &planted->roots, moment, eye, form->meshes.items);
        form->topologies.items[0] = HASH_VALUE((uintptr_t)type, planted->roots.count);
        form->revision = revision;
        form->made = true;
    }
    return form;
}

static int wanted_detail(const Object *object, float size) {
    const Tessellation *tessellation = object->tessellation.type ? object->tessellation.values : 0;
    if (object->detail)
        return object->detail;
    if (tessellation)
        return isnan(tessellation->distance) || shape_type(&object->shape)->refine
                   ? 0
                   : DISTANCE_PATCHES;
    int detail = 0;
    ARRAY_EACH (const Block, deformer, object->deform) {
        int needed = deformer_detail(deformer, size);
        detail = needed > detail ? needed : detail;
    }
    return detail;
}

static Form *rest_form(Sculptor *sculptor, const Object *object, Bounds bounds, float wall) {
    const ShapeType *type = shape_type(&object->shape);
    if (type->plant)
        return grow_form(sculptor, object);
    float size = v3_largest(bounds_size(bounds));
    ShapeRequest request = {wanted_detail(object, size), object->tessellation.type != NULL, 0};
    if (type->build)
        return build_form(sculptor, &object->shape, request, wall);
    return gather_form(sculptor, object, bounds, request.detail);
}

static bool cut_patches(Sculptor *sculptor, const Object *object, const Form *coarse,
                        const PatchLevels *levels, float wall, Form *form) {
    const ShapeType *type = shape_type(&object->shape);
    for (size_t i = 0; i < coarse->meshes.count; i++) {
        ARRAY_PUSH(form->meshes, (Mesh){0});
        Mesh *fine = &form->meshes.items[i];
        if (!tessellate(&sculptor->capture, &coarse->meshes.items[i], levels, fine,
                        sculptor->error))
            return false;
        levels += coarse->meshes.items[i].triangles.count;
        for (size_t v = 0; type->refine && v < fine->vertices.count; v++)
            type->refine(object->shape.values, i ? wall : 0, &fine->vertices.items[v]);
    }
    form->spacing = coarse->spacing / (float)tessellation_finest(object->tessellation.values);
    form_finish(form);
    return true;
}

// The key holds the levels and not the eye, so a camera may move a little at no cost.
static Form *tessellate_form(Sculptor *sculptor, const Object *object, const Form *coarse,
                             float wall) {
    ARRAY(PatchLevels) levels = {0};
    ARRAY_EACH (const Mesh, mesh, coarse->meshes) {
        ARRAY_RESERVE(levels, levels.count + mesh->triangles.count + 1);
        tessellation_levels(object->tessellation.values, mesh, &object->world, sculptor->eye,
                            levels.items + levels.count);
        levels.count += mesh->triangles.count;
    }
    int finest = tessellation_finest(object->tessellation.values);
    Form *form =
        forms_get(&sculptor->forms, hash_bytes(HASH_VALUE(coarse->revision, finest), levels.items,
                                               levels.count * sizeof *levels.items));
    size_t triangles = tessellation_estimate(levels.items, levels.count);
    if (triangles > MAX_TESSELLATED_TRIANGLES)
        error_add(sculptor->error, STATUS_BAD_INPUT,
                  "%s: it gives %zu million triangles, and the limit is %d million; lower the "
                  "levels",
                  object->tessellation.place, triangles / 1000000,
                  MAX_TESSELLATED_TRIANGLES / 1000000);
    else if (!form->made && !cut_patches(sculptor, object, coarse, levels.items, wall, form))
        form_clear(form);
    free(levels.items);
    return form->made ? form : NULL;
}

static Form *deform_form(Sculptor *sculptor, const Block *deformer, const DeformInput *input,
                         const Form *before, Form *rest) {
    uint64_t key = HASH_VALUE(block_revision(deformer, input->moment), before->revision);
    if (input->surroundings &&
        !deformer_type(deformer)->situate(deformer, input, &key, sculptor->error))
        return NULL;
    Form *form = forms_get(&sculptor->forms, key);
    if (form->made)
        return form;
    form_copy(form, before, before->meshes.count);
    ARRAY_EACH (Mesh, mesh, form->meshes) {
        if (!deformer_run(&sculptor->capture, sculptor->textures, deformer, input, mesh,
                          sculptor->error)) {
            form_clear(form);
            return NULL;
        }
    }
    welds_close(form_welds(rest), &form->meshes);
    form_finish(form);
    return form;
}

Form *sculpt(Sculptor *sculptor, const Object *object, float wall) {
    Footprint self = footprint(sculptor, object);
    Form *rest = rest_form(sculptor, object, self.bounds, wall);
    if (rest && object->tessellation.type)
        rest = tessellate_form(sculptor, object, rest, wall);
    if (rest && rest->meshes.count && bounds_is_empty(self.bounds))
        self.bounds = rest->meshes.items[0].bounds;
    Form *form = rest;
    for (size_t i = 0; form && i < object->deform.count; i++) {
        const Block *deformer = &object->deform.items[i];
        DeformInput input = {form->meshes.items, form->meshes.count - (wall > 0), self.bounds,
                             rest->spacing,      &sculptor->preset->moment,       NULL};
        Surroundings surroundings;
        if (deformer_type(deformer)->situate) {
            surroundings = surroundings_of(sculptor, &self);
            input.surroundings = &surroundings;
        }
        form = deform_form(sculptor, deformer, &input, form, rest);
    }
    return form;
}

Form *sculpt_skin(Sculptor *sculptor, Form *core, size_t count, Offset offset) {
    Form *form = forms_get(&sculptor->forms, HASH_VALUE(core->revision, offset));
    if (!form->made) {
        form_copy(form, core, count);
        meshes_offset(&form->meshes, form_welds(form), offset);
        form_finish(form);
    }
    return form;
}
