#include "base/error.h"

#include <pthread.h>
#include <stdio.h>

#include "base/remark.h"

static void (*warning_handler)(const char *message, void *context);
static void *warning_context;

void error_add(Error *error, Status status, const char *format, ...) {
    if (error->message.count)
        text_append(&error->message, "\n");
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&error->message, format, arguments);
    va_end(arguments);
    if (status > error->status)
        error->status = status;
}

void error_clear(Error *error) {
    text_free(&error->message);
    error->status = STATUS_OK;
}

void warning_redirect(void (*handler)(const char *message, void *context), void *context) {
    warning_handler = handler;
    warning_context = context;
}

void warning(const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    static pthread_mutex_t one_at_a_time = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&one_at_a_time);
    remark(REMARK_WARNING, "%s", text_string(&message));
    if (warning_handler)
        warning_handler(text_string(&message), warning_context);
    else
        fprintf(stderr, "vitrine: warning: %s\n", text_string(&message));
    pthread_mutex_unlock(&one_at_a_time);
    text_free(&message);
}
