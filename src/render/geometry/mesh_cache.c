#include "render/geometry/mesh_cache.h"

#include <stdlib.h>

Form *forms_get(FormCache *cache, uint64_t key) {
    uint32_t index = table_intern(&cache->index, key, (uint32_t)cache->forms.count);
    if (index == cache->forms.count) {
        Form *form = mem_alloc(1, sizeof *form);
        form->key = form->revision = key;
        ARRAY_PUSH(cache->forms, form);
    }
    cache->forms.items[index]->used = true;
    return cache->forms.items[index];
}

void forms_sweep(FormCache *cache) {
    uint32_t kept = 0;
    table_clear(&cache->index);
    for (size_t i = 0; i < cache->forms.count; i++) {
        Form *form = cache->forms.items[i];
        if (form->used) {
            form->used = false;
            table_intern(&cache->index, form->key, kept);
            cache->forms.items[kept++] = form;
        } else {
            form_clear(form);
            free(form);
        }
    }
    cache->forms.count = kept;
}

void forms_free(FormCache *cache) {
    for (size_t i = 0; i < cache->forms.count; i++) {
        form_clear(cache->forms.items[i]);
        free(cache->forms.items[i]);
    }
    free(cache->forms.items);
    table_free(&cache->index);
    *cache = (FormCache){0};
}

void form_copy(Form *form, const Form *source, size_t count) {
    for (size_t i = 0; i < count; i++) {
        ARRAY_PUSH(form->meshes, mesh_copy(&source->meshes.items[i]));
        ARRAY_PUSH(form->topologies, source->topologies.items[i]);
    }
}

void form_finish(Form *form) {
    ARRAY_EACH (Mesh, mesh, form->meshes)
        mesh_update_bounds(mesh);
    for (size_t i = form->topologies.count; i < form->meshes.count; i++)
        ARRAY_PUSH(form->topologies, mesh_topology(&form->meshes.items[i]));
    form->made = true;
}

void form_clear(Form *form) {
    ARRAY_EACH (Mesh, mesh, form->meshes)
        mesh_free(mesh);
    free(form->meshes.items);
    free(form->topologies.items);
    free(form->welds.items);
    free(form->roots.items);
    *form = (Form){.key = form->key, .revision = form->key, .used = form->used};
}

const Welds *form_welds(Form *form) {
    if (!form->welded)
        form->welds = welds_find(&form->meshes);
    form->welded = true;
    return &form->welds;
}
