#include "import/assimp/importer.h"

void importer_fault(Importer *importer, const char *format, ...) {
    Text fault = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&fault, format, arguments);
    va_end(arguments);
    error_add(importer->error, STATUS_BAD_INPUT, "%s: %s", importer->request->path,
              text_string(&fault));
    text_free(&fault);
}
