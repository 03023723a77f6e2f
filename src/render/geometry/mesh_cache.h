// The meshes of each step from a shape to its bodies, kept for as long as some frame asks for them.
#pragma once

#include "base/table.h"
#include "mesh/shape.h"
#include "mesh/weld.h"

typedef struct Form {
    uint64_t key;      // a hash of all that it was made from
    uint64_t revision; // the key, unless it is rewritten in place
    bool made, used;
    Meshes meshes; // a mesh for each part of the shape, and then any cavity
    ARRAY(uint64_t) topologies;
    Welds welds; // found on demand, by form_welds()
    bool welded;
    float spacing; // of the vertices, where they are closest; only before deformers
    Roots roots;
} Form;

// Zero is a valid empty cache.
typedef struct {
    ARRAY(Form *) forms;
    Table index;
} FormCache;

// The form with this key; an empty one, for the caller to make, if there is none.
Form *forms_get(FormCache *cache, uint64_t key);
// Frees the forms that were not asked for since the last sweep.
void forms_sweep(FormCache *cache);
void forms_free(FormCache *cache);

// Starts a form as a copy of the first `count` meshes of another.
void form_copy(Form *form, const Form *source, size_t count);
// Marks it as made, with its bounds and topologies up to date.
void form_finish(Form *form);
// Empties a form that could not be made.
void form_clear(Form *form);
const Welds *form_welds(Form *form);
