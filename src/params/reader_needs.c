// Warns of the keys that a user gave and that have no effect, as their rows' `needs` say.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "params/condition.h"
#include "params/reader_state.h"

// A table, the struct that it describes, and the block whose tracks animate that.
typedef struct {
    const Param *table;
    const char *values;
    const Entry *entry;
} Scope;

static bool users_own(const Reader *reader, const cJSON *node) {
    return node && !reader->document->origins.items[json_origin(node)].built_in;
}

static void report(Reader *reader, const cJSON *node, const char *place, const char *message) {
    Document *document = reader->document;
    reader->idle_faults += document->strict;
    if (document->strict)
        document_fault(document, node, place, "%s", message);
    else
        document_warn(document, node, place, message);
}

void reader_no_effect(Reader *reader, const char *key, const char *reason) {
    const cJSON *node = read_given(reader, key);
    if (!users_own(reader, node))
        return;
    const char *path = reader->entry->path;
    char *place = string_format("%s%s%s", path, *path ? "." : "", key);
    char *message = string_format("it has no effect, since %s", reason);
    report(reader, node, place, message);
    free(place);
    free(message);
}

// Whether the term holds for any component at any time. An unset number is NaN, and meets none.
static bool number_meets(const Reader *reader, const Scope *scope, const Param *form,
                         const Term *term) {
    const void *field = scope->values + form->offset;
    const Track *track = NULL;
    for (size_t i = scope->entry->first_track; i < scope->entry->end_track && !track; i++)
        if (reader->reading->tracks.items[i].field == field)
            track = &reader->reading->tracks.items[i];
    bool meets = false;
    for (int i = 0; i < row_components(form); i++) {
        double low = row_is_whole(form)          ? ((const int *)field)[i]
                     : form->kind == KIND_DOUBLE ? *(const double *)field
                                                 : ((const float *)field)[i];
        double high = low, number = term->comparison == COMPARE_ON ? 0 : term->number;
        if (track)
            track_span(track, i, &low, &high);
        meets |= term->comparison == COMPARE_SET     ? !isnan(low)
                 : term->comparison == COMPARE_EQUAL ? low <= number && number <= high
                 : term->comparison == COMPARE_ABOVE ? high > number
                 : term->comparison == COMPARE_BELOW ? low < number
                                                     : low < number || high > number;
    }
    return meets;
}

// The word that a choice or a string holds, "" for any other value, and NULL for none or false.
static const char *word_in(const Param *form, const void *field) {
    switch (form->kind) {
    case KIND_BOOL:
        return *(const bool *)field ? "" : NULL;
    case KIND_CHOICE:
        return *(const int *)field < 0 ? NULL : form->choices->values[*(const int *)field];
    case KIND_STRING:
    case KIND_FILE:
        return *(const char *const *)field;
    case KIND_TEXTURE:
    case KIND_REFERENCE:
        return *(const Block *const *)field ? "" : NULL;
    case KIND_BLOCK:
        return ((const Block *)field)->type ? "" : NULL;
    case KIND_LIST:
    case KIND_MAP:
        return ((const BlockList *)field)->count ? "" : NULL;
    case KIND_NUMBERS:
        return ((const NumberList *)field)->count ? "" : NULL;
    case KIND_FILES:
    case KIND_DEFINES:
        return ((const StringList *)field)->count ? "" : NULL;
    case KIND_UNIFORMS:
        return ((const UniformList *)field)->count ? "" : NULL;
    default:
        return "";
    }
}

// Moves the scope to the table that holds the path's last key. NULL if a block on the way is unset,
// or of a type without the key.
static const Param *follow(Scope *scope, char *path) {
    const Param *row = table_find(scope->table, strsep(&path, "."));
    if (!row || !path)
        return row;
    scope->values += row->offset;
    scope->table = row->group;
    if (row->kind == KIND_BLOCK) {
        const Block *block = (const Block *)scope->values;
        scope->table = block->type ? block->type->params : NULL;
        scope->values = block->values;
    }
    return follow(scope, path);
}

static Scope scope_of(const Entry *entry) {
    return (Scope){entry->block->type->params, entry->block->values, entry};
}

static bool term_holds(Reader *reader, Scope scope, Term term) {
    if (term.top_level)
        scope = scope_of(reader->entries.items[0]);
    const Param *row = follow(&scope, arena_strdup(&reader->scratch, term.path));
    if (!row && term.top_level)
        return true; // the block is read outside a preset
    bool of_word = term.comparison == COMPARE_UNEQUAL && isnan(term.number);
    bool negated = of_word || term.comparison == COMPARE_OFF, holds = false;
    if (negated)
        term.comparison = of_word ? COMPARE_EQUAL : COMPARE_SET;
    EACH_FORM (form, row) {
        if (row_components(form)) {
            holds |= number_meets(reader, &scope, form, &term);
        } else {
            const char *word = word_in(form, scope.values + form->offset);
            holds |= word && (!*term.value || strcmp(word, term.value) == 0);
        }
    }
    return holds != negated;
}

static void check_row(Reader *reader, Scope scope, const Param *row, const cJSON *node) {
    Condition condition = condition_parse(row->needs, &reader->scratch);
    ARRAY_EACH (const Clause, clause, condition) {
        bool holds = false;
        ARRAY_EACH (const Term, term, *clause)
            holds = holds || term_holds(reader, scope, *term);
        if (holds)
            continue;
        Text message = {0};
        text_printf(&message, "%s has no effect unless ", row->part ? row->part : "it");
        clause_describe(&message, *clause, scope.table);
        text_printf(&message, "; %s", row->cure ? row->cure : "change that, or remove this key");
        report(reader, node, text_string(&reader->path), text_string(&message));
        text_free(&message);
        return;
    }
}

static void check_table(Reader *reader, Scope scope, const cJSON *parent) {
    EACH_KEY (row, scope.table) {
        const cJSON *node = row->needs || row->group ? json_get(parent, row->key) : NULL;
        if (!node)
            continue;
        size_t length = json_path_enter(&reader->path, row->key);
        if (row->needs && users_own(reader, node))
            check_row(reader, scope, row, node);
        check_table(reader, (Scope){row->group, scope.values + row->offset, scope.entry}, node);
        json_path_leave(&reader->path, length);
    }
}

void check_needs(Reader *reader) {
    ARRAY_EACH (Entry *, entry, reader->entries) {
        if (!(*entry)->block->type)
            continue;
        reader->path.count = 0;
        text_append(&reader->path, (*entry)->path);
        check_table(reader, scope_of(*entry), (*entry)->node);
    }
}
