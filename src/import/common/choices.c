// Choosing among a file's animations, variants, scenes and cameras.
#include <stdlib.h>
#include <string.h>

#include "import/common/importer.h"

// FBX's name for the action "Walk" of the object "Armature" is "Armature|Walk".
static int find(ModelChoice choice, const Texts *names) {
    if (!choice.name)
        return (size_t)choice.index < names->count ? choice.index : MODEL_NONE;
    int found = MODEL_NONE;
    for (int i = 0; (size_t)i < names->count; i++) {
        const char *name = text_string(&names->items[i]), *bar = strrchr(name, '|');
        if (strcmp(name, choice.name) == 0)
            return i;
        if (found == MODEL_NONE && bar && strcmp(bar + 1, choice.name) == 0)
            found = i;
    }
    return found;
}

static void report_unknown(Importer *importer, const char *what, ModelChoice choice,
                           const Texts *names, const char *otherwise) {
    Text fault = {0};
    if (choice.name)
        text_printf(&fault, "it has no %s \"%s\"; ", what, choice.name);
    else
        text_printf(&fault, "it has no %s %d; ", what, choice.index);
    for (size_t i = 0; i < names->count; i++)
        text_printf(&fault, "%s%zu or \"%s\", ", i ? "" : "use ", i, text_string(&names->items[i]));
    importer_fault(importer, "%s%s", text_string(&fault), otherwise);
    text_free(&fault);
}

int importer_choose(Importer *importer, const char *what, ModelChoice choice, const Texts *names) {
    int found = find(choice, names);
    if (found == MODEL_NONE)
        report_unknown(importer, what, choice, names,
                       names->count ? "or remove this key" : "it has none, so remove this key");
    return found;
}

bool importer_choose_animations(Importer *importer, size_t *first, size_t *end) {
    const Texts *names = &importer->model->animations;
    ModelChoice choice = importer->request->animation;
    int found = find(model_choice_is_made(choice) ? choice : (ModelChoice){0}, names);
    bool all = choice.name && strcmp(choice.name, "all") == 0;
    *first = found == MODEL_NONE ? 0 : (size_t)found;
    *end = found != MODEL_NONE ? *first + 1 : all ? names->count : 0;
    if (found != MODEL_NONE || all || !model_choice_is_made(choice) ||
        (choice.name && strcmp(choice.name, "none") == 0))
        return true;
    report_unknown(importer, "animation", choice, names,
                   names->count ? "\"all\" or \"none\"" : "use \"none\", as it has none at all");
    return false;
}

bool importer_add_track(Importer *importer, const ModelTrack *track) {
    Model *model = importer->model;
    bool idle = !track->times.count || track->subject == MODEL_NONE;
    if (!idle && track_is_sound(track)) {
        model->duration = fmax(model->duration, track->times.items[track->times.count - 1]);
        ARRAY_PUSH(model->tracks, *track);
        return true;
    }
    free(track->times.items);
    free(track->values.items);
    return idle || IMPORT_FAIL(importer, "the keys of its animation are damaged; export it again, "
                                         "or set \"animation\" to \"none\"");
}
