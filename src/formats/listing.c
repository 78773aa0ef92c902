/* Recognising a listing, and cleaning its lines. */
#include "formats/listing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formats/buffer.h"
#include "formats/characters.h"

enum { SAMPLE_SIZE = 4096 };

typedef struct {
    uint8_t *start;
    uint8_t *end;
} Span;

/* Zeros are what pads a file to a whole sector. */
static bool is_padding(uint8_t c)
{
    return c == ' ' || c == '\t' || c == '\f' || c == '\0';
}

static size_t size_before_end_mark(const uint8_t *bytes, size_t size)
{
    const uint8_t *mark = size > 0 ? memchr(bytes, CHAR_END_MARK, size) : NULL;
    return mark ? (size_t)(mark - bytes) : size;
}

/* `text` needs TEXT_DECODER_ROOM(size). */
static Span decode(TextDecoder *decoder, const uint8_t *bytes, size_t size, uint8_t *text)
{
    if (!encoding_is_utf16(text_encoding(bytes, size)))
        size = size_before_end_mark(bytes, size);
    size_t length = text_decoder_feed(decoder, bytes, size, text);
    length += text_decoder_feed(decoder, bytes, 0, text + length);
    return (Span){text, text + size_before_end_mark(text, length)};
}

/* Takes the next line from the text, without its indentation and its end. */
static Span next_line(Span *text)
{
    Span line = {text->start, memchr(text->start, '\r', (size_t)(text->end - text->start))};
    text->start = line.end ? line.end + 1 : text->end;
    line.end = line.end ? line.end : text->end;
    while (line.start < line.end && is_padding(*line.start))
        line.start++;
    while (line.start < line.end && line.end[-1] == '\0')
        line.end--;
    return line;
}

ListingKind listing_kind(const uint8_t *bytes, size_t size)
{
    if (size > 0 && bytes[0] == LISTING_TOKENIZED_MARK && text_encoding(bytes, size) == ENCODING_UNKNOWN)
        return LISTING_TOKENIZED;
    uint8_t sample[TEXT_DECODER_ROOM(SAMPLE_SIZE)];
    TextDecoder decoder;
    text_decoder_init(&decoder, CHARSET_INTERNATIONAL, NULL, NULL);
    Span text = decode(&decoder, bytes, size < SAMPLE_SIZE ? size : SAMPLE_SIZE, sample);
    bool numbered = false;
    while (text.start < text.end) {
        Span line = next_line(&text);
        if (memchr(line.start, '\0', (size_t)(line.end - line.start)))
            return LISTING_NONE;
        numbered |= line.start < line.end && is_digit(*line.start);
    }
    return numbered ? LISTING_TEXT : LISTING_NONE;
}

/* Returns what is wrong with the line, or NULL. */
static const char *append_line(Buffer *clean, Span line)
{
    if (!is_digit(*line.start))
        return "has no line number";
    while (line.end - line.start > LISTING_MAX_LINE && is_padding(line.end[-1]))
        line.end--;
    if (line.end - line.start > LISTING_MAX_LINE)
        return "is longer than 255 characters";
    uint8_t *after_number = line.start;
    while (after_number < line.end && is_digit(*after_number))
        after_number++;
    if (after_number < line.end && *after_number == '\t')
        *after_number = ' ';
    buffer_append(clean, line.start, (size_t)(line.end - line.start));
    buffer_append_text(clean, "\r\n");
    return NULL;
}

static bool append_lines(Listing *listing, Buffer *clean, Span text)
{
    for (unsigned number = 1; text.start < text.end; number++) {
        Span line = next_line(&text);
        bool names_interpreter =
            number == 1 && line.end - line.start >= 2 && memcmp(line.start, "#!", 2) == 0;
        const char *fault = line.start == line.end || names_interpreter ? NULL : append_line(clean, line);
        if (fault) {
            snprintf(listing->refusal, sizeof listing->refusal, "line %u %s", number, fault);
            return false;
        }
    }
    return !clean->out_of_memory;
}

bool listing_clean(Listing *listing, const uint8_t *bytes, size_t size, Charset charset, ListingWarning *warn,
                   void *context)
{
    if (size > LISTING_MAX_SIZE) {
        *listing = (Listing){.refusal = "larger than the limit of 4 MiB for a listing"};
        return false;
    }
    *listing = (Listing){.refusal = "out of memory"};
    TextDecoder decoder;
    text_decoder_init(&decoder, charset, warn, context);
    Buffer clean = {0};
    uint8_t *decoded = malloc(TEXT_DECODER_ROOM(size));
    bool accepted = decoded && append_lines(listing, &clean, decode(&decoder, bytes, size, decoded));
    free(decoded);
    if (accepted)
        *listing = (Listing){.text = clean.bytes, .size = clean.size};
    else
        buffer_free(&clean);
    return accepted;
}
