/* A host directory's entries under names of eight and three characters. */
#include "app/host/host_listing.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "formats/characters.h"
#include "formats/charset.h"

enum {
    FIRST_NON_ASCII = 0x80,
    /* Attempts at a short name. Counting alone would take as many rounds as there are like names. */
    ATTEMPT_SETTLED = 0,
    ATTEMPT_AS_IT_IS = 1,
    ATTEMPT_FIRST_HASHED = 11,
    ATTEMPT_LAST = 40,
};

/* ---- Names ---- */

void host_name_from_guest(const uint8_t *text, size_t length, char *host_name)
{
    for (size_t i = 0; i < length; i++) {
        if (text[i] < FIRST_NON_ASCII)
            *host_name++ = (char)text[i];
        else
            host_name += utf8_encode(charset_to_unicode(CHARSET_INTERNATIONAL, text[i]), host_name);
    }
    *host_name = '\0';
}

void host_name_from_short(const TtymsxName *name, char host_name[HOST_NAME_SIZE])
{
    char text[SHORT_NAME_TEXT_SIZE];
    size_t length = short_name_text(name, text);
    host_name_from_guest((const uint8_t *)text, length, host_name);
}

/* Fills one part of a short name from UTF-8. False if anything had to be changed or left out. */
static bool fit_part(const char *text, size_t size, uint8_t *part, size_t room)
{
    bool faithful = true;
    for (size_t at = 0, used = 0; at < size;) {
        uint32_t character = 0;
        uint8_t code[CHARSET_MAX_BYTES];
        int length = utf8_decode((const uint8_t *)text + at, size - at, &character);
        at += length > 0 ? (size_t)length : 1;
        bool allowed = length > 0 && charset_from_unicode(CHARSET_INTERNATIONAL, character, code) == 1 &&
                       short_name_allows(code[0]);
        faithful &= allowed && used < room;
        if (used < room && character != ' ' && character != '.')
            part[used++] = allowed ? to_capital(code[0]) : '_';
    }
    return faithful;
}

static bool fit_name(const char *host_name, TtymsxName *name)
{
    const char *dot = strrchr(host_name, '.');
    size_t stem = dot ? (size_t)(dot - host_name) : strlen(host_name);
    memset(name->bytes, ' ', sizeof name->bytes);
    bool stem_fits = fit_part(host_name, stem, name->bytes, TTYMSX_STEM_LENGTH);
    bool extension_fits = !dot || (fit_part(dot + 1, strlen(dot + 1), name->bytes + TTYMSX_STEM_LENGTH,
                                            SHORT_NAME_EXTENSION_LENGTH) &&
                                   dot[1]);
    return stem_fits && extension_fits;
}

static uint32_t hash(const char *text, uint32_t seed)
{
    for (; *text; text++)
        seed = (seed ^ (uint8_t)*text) * UINT32_C(16777619); /* FNV-1a */
    return seed;
}

static void propose_name(HostEntry *entry)
{
    if (fit_name(entry->host_name, &entry->name) && entry->attempt == ATTEMPT_AS_IT_IS)
        return;
    if (entry->attempt == ATTEMPT_AS_IT_IS)
        entry->attempt++;
    char tail[16];
    int length =
        entry->attempt < ATTEMPT_FIRST_HASHED
            ? snprintf(tail, sizeof tail, "~%u", entry->attempt - ATTEMPT_AS_IT_IS)
            : snprintf(tail, sizeof tail, "~%05X", (unsigned)(hash(entry->host_name, entry->attempt) >> 12));
    int start = 0;
    while (start < TTYMSX_STEM_LENGTH - length && entry->name.bytes[start] != ' ')
        start++;
    memcpy(entry->name.bytes + start, tail, (size_t)length);
}

/* ---- Entries ---- */

void host_entry_drop_draft(HostEntry *entry)
{
    if (entry->draft)
        buffer_free(entry->draft);
    free(entry->draft);
    entry->draft = NULL;
}

void host_entry_remove(HostEntry *entry)
{
    host_entry_drop_draft(entry);
    if (entry->inside)
        host_listing_free(entry->inside);
    free(entry->inside);
    free(entry->host_name);
    *entry = (HostEntry){.name = entry->name};
}

void host_listing_free(HostListing *listing)
{
    for (size_t i = 0; i < listing->count; i++)
        host_entry_remove(&listing->entries[i]);
    free(listing->entries);
    *listing = (HostListing){.count = 0};
}

static bool make_room(HostListing *listing)
{
    if (listing->count < listing->room)
        return true;
    size_t room = listing->room * 2 + 64;
    HostEntry *entries = realloc(listing->entries, room * sizeof *entries);
    if (!entries)
        return false;
    listing->entries = entries;
    listing->room = room;
    return true;
}

/* The place of the first entry that does not come before the name. */
static size_t place_of(const HostListing *listing, const TtymsxName *name)
{
    size_t low = 0, high = listing->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (memcmp(&listing->entries[middle].name, name, sizeof *name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool is_at(const HostListing *listing, size_t place, const TtymsxName *name)
{
    return place < listing->count && short_name_equal(&listing->entries[place].name, name);
}

HostEntry *host_listing_find(const HostListing *listing, const TtymsxName *name)
{
    size_t place = place_of(listing, name);
    return is_at(listing, place, name) && listing->entries[place].host_name ? &listing->entries[place] : NULL;
}

HostEntry *host_listing_after(const HostListing *listing, const TtymsxName *name)
{
    for (size_t place = name ? place_of(listing, name) : 0; place < listing->count; place++)
        if (listing->entries[place].host_name && !(name && is_at(listing, place, name)))
            return &listing->entries[place];
    return NULL;
}

HostEntry *host_listing_find_host(const HostListing *listing, const char *host_name)
{
    HostEntry *alike = NULL;
    for (size_t i = 0; i < listing->count; i++) {
        HostEntry *entry = &listing->entries[i];
        if (entry->host_name && strcmp(entry->host_name, host_name) == 0)
            return entry;
        if (entry->host_name && !alike && strcasecmp(entry->host_name, host_name) == 0)
            alike = entry;
    }
    return alike;
}

HostEntry *host_listing_add(HostListing *listing, const TtymsxName *name)
{
    char text[HOST_NAME_SIZE];
    host_name_from_short(name, text);
    char *host_name = make_room(listing) ? strdup(text) : NULL;
    if (!host_name)
        return NULL;
    size_t place = place_of(listing, name);
    HostEntry *entry = &listing->entries[place];
    if (!is_at(listing, place, name))
        memmove(entry + 1, entry, (listing->count++ - place) * sizeof *entry);
    *entry = (HostEntry){.name = *name, .host_name = host_name};
    return entry;
}

/* ---- Reading a directory ---- */

static int by_attempt(const HostEntry *a, const HostEntry *b)
{
    return (a->attempt > b->attempt) - (a->attempt < b->attempt);
}

static int by_host_name(const void *left, const void *right)
{
    const HostEntry *a = left, *b = right;
    int order = strcmp(a->host_name, b->host_name);
    return order ? order : by_attempt(a, b);
}

static int by_short_name(const void *left, const void *right)
{
    const HostEntry *a = left, *b = right;
    int order = memcmp(&a->name, &b->name, sizeof a->name);
    if (order == 0)
        order = by_attempt(a, b);
    return order ? order : strcmp(a->host_name, b->host_name);
}

/* Leaves out the entries that have been removed. */
static void sort(HostListing *listing, int (*compare)(const void *, const void *))
{
    size_t kept = 0;
    for (size_t i = 0; i < listing->count; i++)
        if (listing->entries[i].host_name)
            listing->entries[kept++] = listing->entries[i];
    listing->count = kept;
    if (kept > 0)
        qsort(listing->entries, kept, sizeof *listing->entries, compare);
}

/* Names that start with a dot are the host's own business. */
static bool append_host_names(HostListing *listing, int directory)
{
    int copy = openat(directory, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    DIR *stream = copy < 0 ? NULL : fdopendir(copy);
    if (!stream) {
        if (copy >= 0)
            close(copy);
        return false;
    }
    for (const struct dirent *found; (found = readdir(stream));)
        if (found->d_name[0] != '.' && make_room(listing))
            listing->entries[listing->count++] =
                (HostEntry){.host_name = strdup(found->d_name), .attempt = ATTEMPT_AS_IT_IS};
    closedir(stream);
    return true;
}

/* A name that is there twice was known already; a known one that is there once has gone from the host. */
static void merge_with_known(HostListing *listing)
{
    sort(listing, by_host_name);
    for (size_t i = 0; i < listing->count; i++) {
        HostEntry *entry = &listing->entries[i];
        if (i + 1 < listing->count && strcmp(entry->host_name, entry[1].host_name) == 0)
            host_entry_remove(&listing->entries[++i]);
        else if (entry->attempt != ATTEMPT_SETTLED)
            propose_name(entry);
        else if (!entry->draft)
            host_entry_remove(entry);
    }
}

static void settle_names(HostListing *listing)
{
    for (bool clashes = true; clashes;) {
        clashes = false;
        sort(listing, by_short_name);
        for (size_t i = listing->count; i > 1; i--) {
            HostEntry *entry = &listing->entries[i - 1];
            if (!short_name_equal(&entry->name, &entry[-1].name))
                continue;
            clashes = true;
            if (++entry->attempt > ATTEMPT_LAST)
                host_entry_remove(entry);
            else
                propose_name(entry);
        }
    }
    for (size_t i = 0; i < listing->count; i++)
        listing->entries[i].attempt = ATTEMPT_SETTLED;
}

static struct timespec time_of_change(int directory)
{
    struct stat status;
    return fstat(directory, &status) == 0 ? status.st_mtim : (struct timespec){0};
}

void host_listing_keep(HostListing *listing, int directory)
{
    listing->changed = time_of_change(directory);
}

bool host_listing_refresh(HostListing *listing, int directory)
{
    struct timespec changed = time_of_change(directory);
    if (listing->read && changed.tv_sec == listing->changed.tv_sec &&
        changed.tv_nsec == listing->changed.tv_nsec)
        return true;
    if (!append_host_names(listing, directory))
        return false;
    merge_with_known(listing);
    settle_names(listing);
    listing->read = true;
    listing->changed = changed;
    return true;
}
