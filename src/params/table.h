// Questions about parameter tables, and about JSON in their light.
#pragma once

#include "params/json.h"
#include "params/param.h"

// Visits the first row of each key, passing over its further forms.
#define EACH_KEY(row, table) for (const Param *row = (table); row && row->key; row = row_after(row))
// Visits all the forms of one key.
#define EACH_FORM(form, row) for (const Param *form = (row); form; form = row_next_form(form))

const Param *row_after(const Param *row);
const Param *row_next_form(const Param *row);
const Param *table_find(const Param *table, const char *key);

// The form of a key that `node` is meant as, by its looks; NULL if it has several and none fits.
const Param *row_form_for(const Param *row, const cJSON *node);
// The form that has the key's default, if any has.
const Param *row_default_form(const Param *row);
// How many numbers the value has: 3 for a colour, 0 for what is not numeric.
int row_components(const Param *row);
bool row_is_whole(const Param *row);
// A list of any length, for which a single item may stand.
bool row_is_list(const Param *row);
bool row_animates(const Param *row);
size_t row_item_limit(const Param *row);
// "a number", "a list of lights". The caller frees it.
char *row_expects(const Param *row);
// The help of all the key's forms. The caller frees it.
char *row_help(const Param *row);

int choices_find(const Choices *choices, const char *value);
const BlockType *family_find(const Family *family, const char *name);
// The type of a block that names none: the default, or the only one.
const BlockType *family_default(const Family *family);
// A family whose one type bears its name, so that its blocks never say "type".
bool family_is_plain(const Family *family);
// In a plain family a bare string is the value of the first key, if that takes one. Else NULL.
const char *family_main_key(const Family *family);
// Whether its blocks may be written as lists of values, as a ramp's [0.5, "#f00"] is. That holds
// for a plain family whose first key is a required number.
bool family_is_tuple(const Family *family);
// Whether that key takes a texture, whose block may then stand for the whole too; and whether the
// node is such a block.
bool family_stands_for_texture(const Family *family);
bool family_wraps_texture(const Family *family, const cJSON *node);
// The type that a bare path stands for, if the node is one and the family has such a type.
const BlockType *family_type_of_path(const Family *family, const cJSON *node);
// The type of a block as written; NULL if that is unknown.
const BlockType *family_type_of(const Family *family, const cJSON *node);
