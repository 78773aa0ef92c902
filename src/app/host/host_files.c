/* Whole host files: read under a limit, and replaced all or nothing. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for O_TMPFILE */

#include "app/host/host_files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_SIZE = 1 << 16, NEW_FILE_MODE = 0666, PERMISSION_BITS = 0777, TEMPORARY_NAME_SIZE = 40 };

int host_read_all(int file, size_t limit, Buffer *contents)
{
    struct stat status;
    if (fstat(file, &status) == 0 && S_ISREG(status.st_mode) && (uintmax_t)status.st_size > limit)
        return EFBIG;
    for (;;) {
        uint8_t *room = buffer_extend(contents, READ_SIZE);
        if (!room)
            return ENOMEM;
        ssize_t count = read(file, room, READ_SIZE);
        contents->size -= READ_SIZE - (count > 0 ? (size_t)count : 0);
        if (count <= 0)
            return count < 0 ? errno : 0;
        if (contents->size > limit)
            return EFBIG;
    }
}

int host_read_file(const char *path, size_t limit, uint8_t **bytes, size_t *size)
{
    bool is_input = strcmp(path, "-") == 0;
    int file = is_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    Buffer contents = {0};
    int error = file < 0 ? errno : host_read_all(file, limit, &contents);
    if (file >= 0 && !is_input)
        close(file);
    if (error)
        buffer_free(&contents);
    *bytes = contents.bytes;
    *size = contents.size;
    return error;
}

static int write_all(int file, const uint8_t *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t count = write(file, bytes + done, size - done);
        if (count < 0)
            return errno;
        done += (size_t)count;
    }
    return 0;
}

typedef struct Replacement {
    int directory;
    char temporary[TEMPORARY_NAME_SIZE];
    const uint8_t *bytes;
    size_t size;
    const struct stat *old; /* NULL if there is no file yet */
    bool durable;
} Replacement;

static int fill(int file, const Replacement *job)
{
    int error = write_all(file, job->bytes, job->size);
    /* Some file systems have no owners or permissions; the contents matter more. */
    if (job->old) {
        (void)!fchown(file, job->old->st_uid, job->old->st_gid);
        fchmod(file, job->old->st_mode & PERMISSION_BITS);
    }
    if (!error && job->old && job->durable && fsync(file) != 0 && errno != EINVAL)
        error = errno;
    return error;
}

/* Where a file can be written before it has a name, a kill leaves nothing behind. */
static bool write_unnamed(const Replacement *job)
{
#ifdef O_TMPFILE
    int file = openat(job->directory, ".", O_TMPFILE | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
    if (file < 0)
        return false;
    char self[TEMPORARY_NAME_SIZE];
    snprintf(self, sizeof self, "/proc/self/fd/%d", file);
    bool done = fill(file, job) == 0 &&
                linkat(AT_FDCWD, self, job->directory, job->temporary, AT_SYMLINK_FOLLOW) == 0;
    close(file);
    return done;
#else
    (void)job;
    return false;
#endif
}

static int write_named(const Replacement *job)
{
    unlinkat(job->directory, job->temporary, 0);
    int file = openat(job->directory, job->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
    if (file < 0)
        return errno;
    int error = fill(file, job);
    return close(file) != 0 && !error ? errno : error;
}

int host_replace_at(int directory, const char *name, const uint8_t *bytes, size_t size, bool durable)
{
    Replacement job = {.directory = directory, .bytes = bytes, .size = size, .durable = durable};
    struct stat old;
    if (fstatat(directory, name, &old, AT_SYMLINK_NOFOLLOW) == 0 && S_ISREG(old.st_mode)) {
        if (faccessat(directory, name, W_OK, 0) != 0)
            return errno;
        job.old = &old;
    }
    snprintf(job.temporary, sizeof job.temporary, ".ttymsx-%ld", (long)getpid());
    int error = write_unnamed(&job) ? 0 : write_named(&job);
    if (!error && renameat(directory, job.temporary, directory, name) != 0)
        error = errno;
    if (error)
        unlinkat(directory, job.temporary, 0);
    return error;
}

static int write_in_place(const char *path, const uint8_t *bytes, size_t size)
{
    int file = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    if (file < 0)
        return errno;
    int error = write_all(file, bytes, size);
    return close(file) != 0 && !error ? errno : error;
}

/* The path is used up. */
static int replace_in_parent(char *path, const uint8_t *bytes, size_t size, bool durable)
{
    char *slash = strrchr(path, '/');
    if (slash)
        *slash = '\0';
    int directory = open(!slash ? "." : slash == path ? "/" : path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (directory < 0)
        return errno;
    int error = host_replace_at(directory, slash ? slash + 1 : path, bytes, size, durable);
    close(directory);
    return error;
}

int host_replace_path(const char *path, const uint8_t *bytes, size_t size, bool durable)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        return write_in_place(path, bytes, size);
    char *target = exists ? realpath(path, NULL) : strdup(path);
    int error = target ? replace_in_parent(target, bytes, size, durable) : errno;
    free(target);
    return error;
}

int host_replace_file(const char *path, const uint8_t *bytes, size_t size)
{
    return host_replace_path(path, bytes, size, true);
}
