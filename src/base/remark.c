#include "base/remark.h"

static RemarkListener *current_listener;
static void *listener_context;

void remark(RemarkKind kind, const char *format, ...) {
    if (!current_listener)
        return;
    Text words = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&words, format, arguments);
    va_end(arguments);
    current_listener(kind, text_string(&words), listener_context);
    text_free(&words);
}

void remark_listen(RemarkListener *listener, void *context) {
    current_listener = listener;
    listener_context = context;
}
