// The input is a .gltf or .glb file. It is read outside the sandbox, where the sanitizers can see.
#include <stdlib.h>

#include "import/common/files.h"
#include "import/common/finish.h"
#include "import/gltf/gltf.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const ModelChoice unmade = {NULL, MODEL_NONE};
    ModelRequest request = {.path = "/nonexistent/model.gltf",
                            .animation = {"all", MODEL_NONE},
                            .variant = unmade,
                            .scene = unmade,
                            .camera = unmade,
                            .crease = NAN,
                            .point_size = NAN,
                            .line_width = NAN};
    Model model = {0};
    Error error = {0};
    Text file = {0};
    text_append_bytes(&file, data, size);
    texts_add(&model.files, request.path);
    Importer importer = {&request, &model, &error};
    bool read = gltf_import(&importer, &file) && importer_finish(&importer);
    // A file is either read soundly, or refused with a reason.
    if (read ? !model_is_sound(&model) : error.status != STATUS_BAD_INPUT)
        abort();
    model_free(&model);
    text_free(&file);
    error_clear(&error);
    return 0;
}
