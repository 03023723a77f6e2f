#include "params/catalog.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "params/condition.h"
#include "params/table.h"

enum { TEXT_WIDTH = 80, PAGE_WIDTH = 100 };

static void add_family(Catalog *catalog, const Family *family, bool listed);

static void add_table(Catalog *catalog, const Param *table) {
    for (const Param *row = table; row && row->key; row++) {
        if (row->family)
            add_family(catalog, row->family, row->kind == KIND_LIST);
        add_table(catalog, row->group);
    }
}

static void add_family(Catalog *catalog, const Family *family, bool listed) {
    ARRAY_EACH (Chapter, chapter, *catalog) {
        if (chapter->family == family) {
            chapter->listed |= listed;
            return;
        }
    }
    ARRAY_PUSH(*catalog, (Chapter){family, listed});
    for (const BlockType *const *type = family->types; *type; type++)
        add_table(catalog, (*type)->params);
}

Catalog catalog_of(const Grammar *grammar) {
    Catalog catalog = {0};
    add_family(&catalog, grammar->root, false);
    if (grammar->textures)
        add_family(&catalog, grammar->textures, false);
    return catalog;
}

static void append_bound(Text *text, double bound) {
    int zeros = 0;
    double head = bound;
    for (; head != 0 && fmod(head, 10) == 0; zeros++)
        head /= 10;
    if (zeros >= 6)
        text_printf(text, "%.10ge%d", head, zeros);
    else
        text_printf(text, "%.10g", bound);
}

static void append_form(Text *text, const Param *form) {
    const char *slot = form->flags & PARAM_SPLAT ? "a texture, a number or a colour" : "a texture";
    char *expects = form->kind == KIND_COLOR     ? mem_strdup("a colour")
                    : form->kind == KIND_TEXTURE ? mem_strdup(slot)
                                                 : row_expects(form);
    text_append(text, expects + (row_components(form) && string_starts_with(expects, "a list of ")
                                     ? strlen("a list of ")
                                     : 0));
    free(expects);
    if ((row_components(form) && form->kind != KIND_COLOR) || form->kind == KIND_NUMBERS) {
        text_append(text, ", ");
        append_bound(text, form->min);
        text_append(text, " to ");
        append_bound(text, form->max);
    } else if (form->kind == KIND_LIST || form->kind == KIND_MAP) {
        text_printf(text, ", at most %zu", row_item_limit(form));
    }
}

// What a key takes: "a number, 0 to 1; default 0.5; animates".
static char *row_facts(const Param *row, const Param *table) {
    Text text = {0};
    bool animates = false;
    EACH_FORM (form, row) {
        text_append(&text, form == row ? "" : ", or ");
        append_form(&text, form);
        animates |= row_animates(form);
    }
    if (row->flags & PARAM_REQUIRED)
        text_append(&text, "; required");
    else if (row_default_form(row))
        text_printf(&text, "; default %s", row_default_form(row)->fallback);
    text_append(&text, animates ? "; animates" : "");
    char *condition = row_condition(row, table);
    text_append(&text, condition);
    free(condition);
    return text_take(&text);
}

// Continues the last line of `text`, and starts further ones with `indent` spaces.
static void append_wrapped(Text *text, const char *words, int indent, size_t width) {
    const char *newline = strrchr(text_string(text), '\n');
    size_t line = newline ? (size_t)(newline + 1 - text->items) : 0;
    for (const char *word = words; *word;) {
        size_t length = strcspn(word, " ");
        // In Markdown a line that starts with any of these would start a list or a heading.
        bool may_start_line = !strchr("+-*#>0123456789", *word);
        if (word > words && may_start_line && text->count - line + length >= width) {
            line = text->count + 1;
            text_printf(text, "\n%*s", indent, "");
        } else if (word > words) {
            text_append(text, " ");
        }
        text_append_bytes(text, word, length);
        word += length + strspn(word + length, " ");
    }
    text_append(text, "\n");
}

static void write_text_rows(Text *text, const Param *table, int indent) {
    EACH_KEY (row, table) {
        char *facts = row_facts(row, table), *help = row_help(row);
        text_printf(text, "%*s%s: ", indent, "", row->key);
        append_wrapped(text, facts, indent + 4, TEXT_WIDTH);
        text_printf(text, "%*s", indent + 4, "");
        append_wrapped(text, help, indent + 4, TEXT_WIDTH);
        free(facts);
        free(help);
        write_text_rows(text, row->group, indent + 4);
    }
}

void catalog_write_text(Text *text, const Param *table) {
    write_text_rows(text, table, 2);
}

// Help is plain text, apart from `code`.
static void append_escaped(Text *text, const char *plain) {
    bool code = false;
    for (; *plain; plain++) {
        code ^= *plain == '`';
        if (!code && strchr("*<\\^~$", *plain))
            text_append(text, "\\");
        text_append_bytes(text, plain, 1);
    }
}

static void write_markdown_row(Text *text, const Param *row, const Param *table,
                               const char *prefix) {
    char *facts = row_facts(row, table), *help = row_help(row);
    Text line = {0};
    text_printf(&line, "- `%s%s`: ", prefix, row->key);
    append_escaped(&line, help);
    text_append(&line, " (");
    append_escaped(&line, facts);
    text_append(&line, ")");
    append_wrapped(text, text_string(&line), 2, PAGE_WIDTH);
    text_free(&line);
    free(facts);
    free(help);
    char *inner = string_format("%s%s.", prefix, row->key);
    EACH_KEY (member, row->group)
        write_markdown_row(text, member, row->group, inner);
    free(inner);
}

static bool rows_read_alike(const Param *a, const BlockType *type, const BlockType *other) {
    const Param *b = table_find(other->params, a->key);
    if (!b || strcmp(a->help, b->help) != 0 || a->group != b->group)
        return false;
    char *first = row_facts(a, type->params), *second = row_facts(b, other->params);
    bool alike = strcmp(first, second) == 0;
    free(first);
    free(second);
    return alike;
}

// The first type of the family that has the row as it is: `type` itself, if no earlier one does.
static const BlockType *first_with(const Family *family, const BlockType *type, const Param *row) {
    const BlockType *const *each = family->types;
    while (*each != type && !rows_read_alike(row, type, *each))
        each++;
    return *each;
}

static void write_shared_rows(Text *text, const Family *family, const BlockType *type) {
    for (const BlockType *const *earlier = family->types; *earlier != type; earlier++) {
        Text line = {0};
        EACH_KEY (row, type->params)
            if (first_with(family, type, row) == *earlier)
                text_printf(&line, "%s`%s`", line.count ? ", " : "- ", row->key);
        if (line.count) {
            text_printf(&line, ": as for `%s`", (*earlier)->name);
            append_wrapped(text, text_string(&line), 2, PAGE_WIDTH);
        }
        text_free(&line);
    }
}

static void write_markdown_type(Text *text, const Family *family, const BlockType *type) {
    Text line = {0};
    if (family_is_plain(family))
        text_printf(text, "\n## %s\n\n", family->name);
    else
        text_printf(text, "\n## %s: %s\n\n", family->name, type->name);
    append_escaped(&line, type->help);
    text_append(&line, ".");
    if (line.items[0] >= 'a' && line.items[0] <= 'z' && !string_starts_with(line.items, "glTF"))
        line.items[0] = (char)(line.items[0] - 'a' + 'A');
    append_wrapped(text, text_string(&line), 0, PAGE_WIDTH);
    text_free(&line);
    if (type->params && type->params->key)
        text_append(text, "\n");
    EACH_KEY (row, type->params)
        if (first_with(family, type, row) == type)
            write_markdown_row(text, row, type->params, "");
    write_shared_rows(text, family, type);
}

void catalog_write_markdown(Text *text, const Catalog *catalog) {
    ARRAY_EACH (const Chapter, chapter, *catalog)
        for (const BlockType *const *type = chapter->family->types; *type; type++)
            write_markdown_type(text, chapter->family, *type);
    text_append(text, "\n");
}
