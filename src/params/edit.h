// Changes to a document before it is read: one preset laid over another, and PATH=VALUE.
#pragma once

#include "params/document.h"
#include "params/reading.h"

// Lays `over`, which is used up, over `base`. Blocks of one type, groups and maps merge key by key,
// and lists by their items' names. Anything else is replaced whole.
void edit_merge(const Grammar *grammar, cJSON *base, cJSON *over);
// The same for one block of any family.
void edit_merge_block(const Grammar *grammar, const Family *family, cJSON *base, cJSON *over);

// Applies PATH=VALUE to the document's root. Where PATH starts with no key of the root, and
// `within` is not NULL, it starts at that path instead.
void edit_override(Document *document, const Grammar *grammar, const char *assignment,
                   const char *within);
// The same for one that stands for another option than --set, which faults then name.
void edit_override_as(Document *document, const Grammar *grammar, const char *assignment,
                      const char *within, const char *label);

// Writes out a short form in place, so that it can take more: "sphere" as {"type": "sphere"}, or
// one block as a list of one.
void edit_expand(const Param *row, cJSON *node);
// The table of the keys in `node`, a value of `row`; NULL if it has none, or they are not known.
const Param *edit_table(const Grammar *grammar, const Param *row, const cJSON *node);
// The block in one of the root's maps that `node`, a reference or a texture slot, names; else NULL.
// `item` receives a row for it.
cJSON *edit_follow(const Grammar *grammar, const cJSON *root, const Param *row, const cJSON *node,
                   Param *item);
