#include "output/atomic_file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/path.h"
#include "process/descriptor.h"

#define TEMPORARY_PREFIX ".vitrine-"
#define TEMPORARY_SUFFIX ".part"

static const char *cure_for(int cause) {
    switch (cause) {
    case ENOSPC:
    case EDQUOT:
        return "free some space, or write to another disk";
    case EFBIG:
        return "raise the limit on file size (ulimit -f), or write to another disk";
    case EACCES:
    case EPERM:
        return "change the folder's permissions, or choose another folder";
    case ENOTDIR:
    case EEXIST:
        return "a file stands where a folder should; move it, or choose another folder";
    case EISDIR:
        return "a folder has that name; move it, or choose another name";
    case ENAMETOOLONG:
        return "choose a shorter name";
    default:
        return "choose another folder";
    }
}

static bool cannot_write(const char *path, int cause, Error *error) {
    return FAIL(error, STATUS_ENVIRONMENT, "%s: cannot write the file: %s; %s", path,
                strerror(cause), cure_for(cause));
}

// Several processes may be making the same folders.
static bool make_folders(char *folder) {
    if (file_is_folder(folder))
        return true;
    for (char *slash = folder; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        bool made = file_is_folder(folder) || mkdir(folder, 0777) == 0 || errno == EEXIST;
        *slash = '/';
        if (!made)
            return false;
    }
    return mkdir(folder, 0777) == 0 || errno == EEXIST;
}

// Random, because process ids repeat across the machines that share a folder.
static char *temporary_beside(const char *path) {
    uint64_t number = 0;
    if (getrandom(&number, sizeof number, 0) < 0)
        number = (uint64_t)gettid();
    char *folder = path_folder(path);
    char *name =
        string_format("%s/" TEMPORARY_PREFIX "%016" PRIx64 TEMPORARY_SUFFIX, folder, number);
    free(folder);
    return name;
}

// The lock tells atomic_file_remove_stale() that the writer lives. A cleanup may get in before it
// is taken.
static int open_named(AtomicFile *file) {
    for (;;) {
        free(file->temporary);
        file->temporary = temporary_beside(file->path);
        int descriptor = open(file->temporary, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 || flock(descriptor, LOCK_EX) != 0 || file_exists(file->temporary))
            return descriptor;
        close(descriptor);
    }
}

static int open_unnamed(const char *folder) {
    // Naming it later goes through /proc.
    if (!file_exists("/proc/self/fd"))
        return -1;
    int descriptor = open(folder, O_RDWR | O_TMPFILE | O_CLOEXEC, 0666);
    if (descriptor >= 0)
        flock(descriptor, LOCK_EX);
    return descriptor;
}

bool atomic_file_open(AtomicFile *file, const char *path, Error *error) {
    *file = (AtomicFile){.descriptor = -1, .path = mem_strdup(path)};
    char *folder = path_folder(path);
    if (make_folders(folder) && (file->descriptor = open_unnamed(folder)) < 0)
        file->descriptor = open_named(file);
    int cause = errno;
    free(folder);
    if (file->descriptor >= 0)
        return true;
    atomic_file_discard(file);
    return cannot_write(path, cause, error);
}

bool atomic_file_write(AtomicFile *file, const void *bytes, size_t count, Error *error) {
    return descriptor_write(file->descriptor, bytes, count) ||
           cannot_write(file->path, errno, error);
}

static bool link_as(const AtomicFile *file, const char *name) {
    char source[32];
    snprintf(source, sizeof source, "/proc/self/fd/%d", file->descriptor);
    return linkat(AT_FDCWD, source, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
}

static bool give_name(AtomicFile *file) {
    // A network file system reports a full disk on closing.
    int copy = dup(file->descriptor);
    if (copy < 0 || close(copy) != 0)
        return false;
    if (!file->temporary) {
        if (link_as(file, file->path))
            return true;
        // Only rename() can replace a file.
        file->temporary = temporary_beside(file->path);
        if (!link_as(file, file->temporary))
            return false;
    }
    if (rename(file->temporary, file->path) != 0)
        return false;
    free(file->temporary);
    file->temporary = NULL;
    return true;
}

bool atomic_file_commit(AtomicFile *file, Error *error) {
    bool ok = give_name(file) || cannot_write(file->path, errno, error);
    atomic_file_discard(file);
    return ok;
}

void atomic_file_discard(AtomicFile *file) {
    if (!file->path)
        return;
    if (file->temporary)
        unlink(file->temporary);
    if (file->descriptor >= 0)
        close(file->descriptor);
    free(file->temporary);
    free(file->path);
    *file = (AtomicFile){0};
}

bool atomic_file_save(const char *path, const void *bytes, size_t count, Error *error) {
    AtomicFile file;
    bool ok = atomic_file_open(&file, path, error) &&
              atomic_file_write(&file, bytes, count, error) && atomic_file_commit(&file, error);
    atomic_file_discard(&file);
    return ok;
}

bool atomic_file_check(const char *path, Error *error) {
    if (file_is_folder(path))
        return cannot_write(path, EISDIR, error);
    char *folder = path_folder(path);
    while (!file_exists(folder) && strcmp(folder, ".") != 0 && strcmp(folder, "/") != 0) {
        char *parent = path_folder(folder);
        free(folder);
        folder = parent;
    }
    int cause = !file_is_folder(folder) ? ENOTDIR : access(folder, W_OK | X_OK) != 0 ? errno : 0;
    free(folder);
    return !cause || cannot_write(path, cause, error);
}

void atomic_file_remove_stale(const char *folder) {
    DIR *listing = opendir(folder);
    if (!listing)
        return;
    for (const struct dirent *entry; (entry = readdir(listing));) {
        if (!string_starts_with(entry->d_name, TEMPORARY_PREFIX) ||
            !string_ends_with(entry->d_name, TEMPORARY_SUFFIX))
            continue;
        int descriptor = openat(dirfd(listing), entry->d_name, O_RDWR | O_NOFOLLOW | O_CLOEXEC);
        if (descriptor < 0)
            continue;
        if (flock(descriptor, LOCK_EX | LOCK_NB) == 0)
            unlinkat(dirfd(listing), entry->d_name, 0);
        close(descriptor);
    }
    closedir(listing);
}
