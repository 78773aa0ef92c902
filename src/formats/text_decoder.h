/* Text as people have it on a host, to the bytes that an MSX expects.
 *
 * Lines may end in LF, CR LF or CR; the encoding may be UTF-8 with or without a byte-order mark, UTF-16 or
 * raw MSX bytes. A character that the MSX lacks becomes a question mark, with a warning. */
#ifndef TTYMSX_FORMATS_TEXT_DECODER_H
#define TTYMSX_FORMATS_TEXT_DECODER_H

#include "formats/charset.h"

/* Receives a message such as "line 3: U+20AC is not an MSX character; using ?". */
typedef void ListingWarning(void *context, const char *message);

typedef enum { ENCODING_UNKNOWN, ENCODING_UTF8, ENCODING_UTF16_LE, ENCODING_UTF16_BE, ENCODING_MSX } Encoding;

static inline bool encoding_is_utf16(Encoding encoding)
{
    return encoding == ENCODING_UTF16_LE || encoding == ENCODING_UTF16_BE;
}

/* Decodes a stream, such as standard input, as it arrives. Every line end becomes one CR. The first bytes
 * tell whether it is UTF-16. Otherwise the first piece that is not ASCII decides between UTF-8 and MSX text.
 */
typedef struct {
    Charset charset;
    ListingWarning *warn;
    void *context;
    Encoding encoding;
    unsigned line;
    unsigned warned_line, warnings;
    unsigned small_letters; /* how many have just come in a row */
    bool suspected_windows;
    bool started;
    bool after_cr;
    uint8_t held_letter;             /* one whose accent may be about to come, or 0 */
    uint8_t pending[UTF8_MAX_BYTES]; /* the start of a character whose end has not come yet */
    size_t pending_size;
} TextDecoder;

/* The most that decoding `size` bytes can write. */
#define TEXT_DECODER_ROOM(size) ((size) + 2 * (size_t)UTF8_MAX_BYTES)

void text_decoder_init(TextDecoder *decoder, Charset charset, ListingWarning *warn, void *context);

/* Decodes the next piece and returns the number of bytes written. A size of 0 ends the stream. */
size_t text_decoder_feed(TextDecoder *decoder, const uint8_t *bytes, size_t size, uint8_t *text);

/* UTF-16 or UTF-8 if the first bytes show that, else ENCODING_UNKNOWN. */
Encoding text_encoding(const uint8_t *bytes, size_t size);

#endif
