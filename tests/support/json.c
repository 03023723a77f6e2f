#include "support/json.h"

#include "base/memory.h"

char *json_vformat(const char *format, va_list arguments) {
    Text json = {0};
    text_vprintf(&json, format, arguments);
    ARRAY_EACH (char, letter, json)
        if (*letter == '\'')
            *letter = '"';
    return text_take(&json);
}

char *json_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *json = json_vformat(format, arguments);
    va_end(arguments);
    return json;
}
