/* The user's files: whole files read and replaced, and folders and images lent to the machine. */
#ifndef TTYMSX_APP_HOST_HOST_FILES_H
#define TTYMSX_APP_HOST_HOST_FILES_H

#include "formats/buffer.h"
#include "formats/short_name.h"

/* Reads a file, "-" for standard input, into malloc'd memory. Gives 0 or an errno value: EFBIG past
 * `limit`. */
int host_read_file(const char *path, size_t limit, uint8_t **bytes, size_t *size);
/* Replaces or makes a file, all or nothing, keeping its permissions and any link to it. A pipe or
 * device is simply written to. Gives 0 or an errno value. */
int host_replace_file(const char *path, const uint8_t *bytes, size_t size);

/* The same, waiting for the host's disk only if `durable`. That guards against a power cut, not a kill, and
 * is too slow for each time that a guest closes a file. */
int host_replace_path(const char *path, const uint8_t *bytes, size_t size, bool durable);
/* The same for a plain name in an open directory, with no link followed. */
int host_replace_at(int directory, const char *name, const uint8_t *bytes, size_t size, bool durable);
/* Appends the rest of an open file. Gives 0 or an errno value: EFBIG past `limit`. */
int host_read_all(int file, size_t limit, Buffer *contents);

typedef struct HostDisk HostDisk;

typedef enum HostAccess {
    HOST_READ_ONLY,
    HOST_OWN_FILES, /* may create files, and change only those and the program's own file */
    HOST_READ_WRITE,
} HostAccess;

/* Tells the user why a write was refused or failed. One line, with no line end. */
typedef void HostHint(void *context, const char *message);

/* `program` is NULL, or the path of the program FILE, which lies in the folder. NULL and errno if the
 * folder cannot be opened. */
HostDisk *host_disk_open_folder(const char *path, HostAccess access, const char *program);
/* Takes over malloc'd `bytes`, also when it fails. Changes replace the file `path`. With no path the
 * image came out of an archive: changes last for the run, and the user is told so once. */
HostDisk *host_disk_open_image(const char *path, uint8_t *bytes, size_t size, bool read_only);
void host_disk_set_hint(HostDisk *disk, HostHint *hint, void *context);
/* What to insert in the machine. */
const TtymsxDisk *host_disk_medium(const HostDisk *disk);
/* The name by which the guest reaches a file at the top of a folder. */
bool host_disk_guest_name(HostDisk *disk, const char *host_name, char text[SHORT_NAME_TEXT_SIZE]);
/* For a run that is killed: nothing more is stored, so files that are half written keep what they held. */
void host_disk_abandon(HostDisk *disk);
/* Once it is out of the machine: frees it. False if a change was lost unknown to the guest. Takes NULL. */
bool host_disk_close(HostDisk *disk);

#endif
