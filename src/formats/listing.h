/* Text as people have it on a host, to the bytes that an MSX expects.
 *
 * Lines may end in LF, CR LF or CR; the encoding may be UTF-8 with or without a byte-order mark, UTF-16 or
 * raw MSX bytes. A character that the MSX lacks becomes a question mark, with a warning. */
#ifndef TTYMSX_FORMATS_LISTING_H
#define TTYMSX_FORMATS_LISTING_H

#include "formats/charset.h"

enum {
    LISTING_MAX_SIZE = 4 << 20,
    LISTING_MAX_LINE = 255,
    LISTING_TOKENIZED_MARK = 0xFF,
    LISTING_END_MARK = 0x1A,
    LISTING_MESSAGE_SIZE = 160
};

/* Receives a message such as "line 3: U+20AC is not an MSX character; using ?". */
typedef void ListingWarning(void *context, const char *message);

typedef enum {
    LISTING_NONE,
    LISTING_TEXT, /* its first line, blank ones and #! aside, is text that starts with a number */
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

typedef enum { ENCODING_UNKNOWN, ENCODING_UTF8, ENCODING_UTF16_LE, ENCODING_UTF16_BE, ENCODING_MSX } Encoding;

/* Decodes a stream, such as standard input, as it arrives. Every line end becomes one CR. The first bytes
 * tell whether it is UTF-16; otherwise what is UTF-8 is taken as such, and any other byte as MSX text. */
typedef struct {
    Charset charset;
    ListingWarning *warn;
    void *context;
    Encoding encoding;
    unsigned line;
    unsigned warned_line;
    bool after_cr;
    uint8_t pending[UTF8_MAX_BYTES]; /* the start of a character whose end has not come yet */
    size_t pending_size;
} TextDecoder;

/* The most that decoding `size` bytes can write. */
#define TEXT_DECODER_ROOM(size) ((size) + 2 * (size_t)UTF8_MAX_BYTES)

void text_decoder_init(TextDecoder *decoder, Charset charset, ListingWarning *warn, void *context);

/* Decodes the next piece and returns the number of bytes written. A size of 0 says that the stream has ended.
 */
size_t text_decoder_feed(TextDecoder *decoder, const uint8_t *bytes, size_t size, uint8_t *text);

#endif
