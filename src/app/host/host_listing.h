/* A host directory's entries under names of eight and three characters, in the order of those.
 *
 * A name that fits is only made capitals. Any other, and the loser among names that differ only in case,
 * is cut short and numbered, as LONGNA~1.BAS. An entry keeps its short name for as long as it exists. */
#ifndef TTYMSX_APP_HOST_HOST_LISTING_H
#define TTYMSX_APP_HOST_HOST_LISTING_H

#include <time.h>

#include "formats/buffer.h"
#include "formats/short_name.h"

enum { HOST_NAME_SIZE = 4 * TTYMSX_NAME_LENGTH + 2 };

typedef struct HostListing HostListing;

typedef struct HostEntry {
    TtymsxName name;
    char *host_name;     /* NULL once it has been removed */
    bool own;            /* made in this run */
    bool replaced;       /* stored in this run */
    bool unborn;         /* it has a draft, and is not yet on the host */
    Buffer *draft;       /* contents that the host has not been given yet, or NULL */
    HostListing *inside; /* of a directory that has been entered */
    unsigned attempt;    /* at finding it a short name */
} HostEntry;

struct HostListing {
    HostEntry *entries;
    size_t count, room;
    bool read;
    struct timespec changed; /* the directory's time of change when it was read */
};

/* Reads the directory again if it has changed. This and adding move the entries. */
bool host_listing_refresh(HostListing *listing, int directory);
/* After a change that the listing already shows, so that it need not be read again. */
void host_listing_keep(HostListing *listing, int directory);
void host_listing_free(HostListing *listing);

/* These give NULL if there is no such entry. */
HostEntry *host_listing_find(const HostListing *listing, const TtymsxName *name);
HostEntry *host_listing_after(const HostListing *listing, const TtymsxName *name);
/* By the name on the host: exactly if possible, else in either case. */
HostEntry *host_listing_find_host(const HostListing *listing, const char *host_name);

/* The name must be valid and not in use. NULL if memory runs out. */
HostEntry *host_listing_add(HostListing *listing, const TtymsxName *name);
void host_entry_drop_draft(HostEntry *entry);
void host_entry_remove(HostEntry *entry);

/* Writes MSX text as UTF-8, with a zero: up to four bytes for each. */
void host_name_from_guest(const uint8_t *text, size_t length, char *host_name);
void host_name_from_short(const TtymsxName *name, char host_name[HOST_NAME_SIZE]);

#endif
