// The wording of the reader's faults.
#include <stdlib.h>
#include <string.h>

#include "params/reader_state.h"
#include "params/syntax.h"

bool read_fault(Reader *reader, const cJSON *node, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    document_vfault(reader->document, node, text_string(&reader->path), format, arguments);
    va_end(arguments);
    if (reader->entry)
        reader->entry->faulty = true;
    return false;
}

bool looks_numeric(const char *string) {
    return string && strpbrk(string, "0123456789") && !string[strspn(string, "0123456789+-.,eE ")];
}

// Text where a number or a list of them belongs, in quotes or bare from the command line.
static bool miswritten_number(Reader *reader, const cJSON *node, const char *expected) {
    const char *string = node->valuestring, *comma = strchr(string, ',');
    if (comma && strstr(expected, "numbers"))
        return read_fault(reader, node, "a list needs brackets; write [%.80s]", string);
    if (comma)
        return read_fault(
            reader, node,
            "\"%.40s\" looks like a number with a decimal comma; write a point, and no quotes",
            string);
    if (!syntax_clean(arena_strdup(&reader->scratch, string), &(SyntaxFault){0}))
        return read_fault(reader, node,
                          "\"%.40s\" is not a plain number; write it like 12, -0.5 or 1e-3",
                          string);
    return read_fault(reader, node, "\"%.40s\" is a number in quotes; remove them", string);
}

bool read_mismatch(Reader *reader, const cJSON *node, const char *expected) {
    const char *string = cJSON_GetStringValue(node);
    if (strstr(expected, "number") && looks_numeric(string))
        return miswritten_number(reader, node, expected);
    if (string && strstr(expected, "true or false") &&
        (strcmp(string, "true") == 0 || strcmp(string, "false") == 0))
        return read_fault(reader, node, "\"%s\" is in quotes; remove them", string);
    if (string)
        return read_fault(reader, node, "expected %s, not the text \"%.80s\"", expected, string);
    if (cJSON_IsArray(node))
        return read_fault(reader, node, "expected %s, not a list of %zu", expected,
                          json_count(node));
    if (cJSON_IsNumber(node))
        return read_fault(reader, node, "expected %s, not the number %g", expected,
                          node->valuedouble);
    return read_fault(reader, node, "expected %s, not %s", expected,
                      cJSON_IsObject(node) ? "{ }"
                      : cJSON_IsTrue(node) ? "true"
                      : cJSON_IsNull(node) ? "null"
                                           : "false");
}

bool read_mismatch_row(Reader *reader, const cJSON *node, const Param *row) {
    Text expected = {0};
    EACH_FORM (form, row) {
        text_append(&expected, form == row ? "" : ", or ");
        text_append(&expected, arena_adopt(&reader->scratch, row_expects(form)));
    }
    read_mismatch(reader, node, text_string(&expected));
    text_free(&expected);
    return false;
}

bool read_unknown(Reader *reader, const cJSON *node, const char *what, Hint *hint) {
    char *cure = hint_take(hint, "there are none to choose from");
    read_fault(reader, node, "unknown %s \"%.80s\"; %s", what, hint->suggestion.word, cure);
    free(cure);
    return false;
}

bool read_check_count(Reader *reader, const cJSON *node, size_t count, size_t limit) {
    return count <= limit ||
           read_fault(reader, node, "%zu items are more than the limit of %zu; use fewer", count,
                      limit);
}
