#include "regress/folder_walk.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/path.h"

typedef struct Ancestor {
    struct stat status;
    const struct Ancestor *parent;
} Ancestor;

typedef struct {
    WalkChoice (*choose)(const char *path);
    Paths *found;
    Error *error;
} Walk;

static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static int by_name(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

static bool closes_a_loop(const Ancestor *self) {
    for (const Ancestor *above = self->parent; above; above = above->parent)
        if (above->status.st_dev == self->status.st_dev &&
            above->status.st_ino == self->status.st_ino)
            return true;
    return false;
}

static bool enter(const Walk *walk, const char *folder, const Ancestor *parent) {
    Ancestor self = {.parent = parent};
    if (stat(folder, &self.status) == 0 && closes_a_loop(&self))
        return true;
    struct dirent **entries;
    int count = scandir(folder, &entries, is_visible, by_name);
    if (count < 0)
        return FAIL(walk->error, STATUS_BAD_INPUT,
                    "%s: cannot list the folder: %s; check its permissions", folder,
                    strerror(errno));
    bool ok = true;
    for (int i = 0; i < count; i++) {
        char *path = path_join(folder, entries[i]->d_name);
        WalkChoice choice = walk->choose(path);
        if (choice == WALK_ENTER)
            ok &= enter(walk, path, &self);
        if (choice == WALK_TAKE)
            ARRAY_PUSH(*walk->found, path);
        else
            free(path);
        free(entries[i]);
    }
    free(entries);
    return ok;
}

bool folder_walk(const char *folder, WalkChoice (*choose)(const char *path), Paths *found,
                 Error *error) {
    return enter(&(Walk){choose, found, error}, folder, NULL);
}

static WalkChoice choose_png(const char *path) {
    if (file_is_folder(path))
        return WALK_ENTER;
    return path_has_extension(path, ".png") || path_has_extension(path, ".apng") ? WALK_TAKE
                                                                                 : WALK_LEAVE;
}

static WalkChoice choose_picture(const char *path) {
    static const char *const others[] = {".exr", ".webp", ".jpg", ".jpeg"};
    WalkChoice choice = choose_png(path);
    for (size_t i = 0; choice == WALK_LEAVE && i < COUNT_OF(others); i++)
        if (path_has_extension(path, others[i]))
            choice = WALK_TAKE;
    return choice;
}

static bool find_relative(const char *folder, WalkChoice (*choose)(const char *path), Paths *found,
                          Error *error) {
    Paths paths = {0};
    bool ok = folder_walk(folder, choose, &paths, error);
    char *prefix = path_join(folder, "");
    ARRAY_EACH (char *, path, paths)
        ARRAY_PUSH(*found, mem_strdup(*path + strlen(prefix)));
    paths_free(&paths);
    free(prefix);
    return ok;
}

bool folder_find_pngs(const char *folder, Paths *found, Error *error) {
    return find_relative(folder, choose_png, found, error);
}

bool folder_find_pictures(const char *folder, Paths *found, Error *error) {
    return find_relative(folder, choose_picture, found, error);
}

bool paths_contain(const Paths *paths, const char *path) {
    ARRAY_EACH (char *, item, *paths)
        if (strcmp(*item, path) == 0)
            return true;
    return false;
}

void paths_free(Paths *paths) {
    ARRAY_EACH (char *, path, *paths)
        free(*path);
    free(paths->items);
    *paths = (Paths){0};
}
