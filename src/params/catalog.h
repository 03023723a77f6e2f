// All that a format can say, gathered from its tables for `describe`, the schema and the manual.
#pragma once

#include "params/reader.h"

typedef struct {
    const Family *family;
    bool listed; // its blocks can be list items, which take a "name"
} Chapter;

typedef ARRAY(Chapter) Catalog;

// Every family that can be reached from the root, which comes first. The caller frees `items`.
Catalog catalog_of(const Grammar *grammar);

// A type's parameters, for a terminal.
void catalog_write_text(Text *text, const Param *table);
// Every type and its parameters, for the manual.
void catalog_write_markdown(Text *text, const Catalog *catalog);
