/* A BASIC listing as people have it on a host, to the lines that LOAD expects. */
#ifndef TTYMSX_FORMATS_LISTING_H
#define TTYMSX_FORMATS_LISTING_H

#include "formats/text_decoder.h"

enum {
    LISTING_MAX_SIZE = 4 << 20,
    LISTING_MAX_LINE = 255,
    LISTING_TOKENIZED_MARK = 0xFF,
    LISTING_MESSAGE_SIZE = 160
};

typedef enum {
    LISTING_NONE,
    LISTING_TEXT, /* text with a numbered line near its start */
    LISTING_TOKENIZED
} ListingKind;

/* What a file's content looks like. Anything that starts with FFh and is not UTF-16 counts as tokenised. */
ListingKind listing_kind(const uint8_t *bytes, size_t size);

typedef struct {
    uint8_t *text; /* numbered lines in the file's order, each ending in CR LF; release it with free */
    size_t size;
    char refusal[LISTING_MESSAGE_SIZE];
} Listing;

/* Cleans a whole text listing. Blank lines, a first line that starts with #! and all from 1Ah on are left
 * out. An unnumbered or overlong line gives false, no text, and a refusal that names it. `warn` may be NULL.
 */
bool listing_clean(Listing *listing, const uint8_t *bytes, size_t size, Charset charset, ListingWarning *warn,
                   void *context);

#endif
