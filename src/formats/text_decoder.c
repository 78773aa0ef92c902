/* Decoding host text piece by piece. */
#include "formats/text_decoder.h"

#include <stdio.h>
#include <string.h>

#include "formats/characters.h"

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    FIRST_HIGH_SURROGATE = 0xD800,
    FIRST_LOW_SURROGATE = 0xDC00,
    SURROGATE_MASK = 0xFC00,
    NO_BREAK_SPACE = 0xA0,
    MOST_WARNINGS = 10,
    /* A piece that is a multiple of this has filled its reader's buffer, and may end in mid-character. */
    READ_BLOCK = 512
};

typedef struct {
    TextDecoder *decoder;
    uint8_t *text;
    size_t size;
    bool after_letter;
} Output;

void text_decoder_init(TextDecoder *decoder, Charset charset, ListingWarning *warn, void *context)
{
    *decoder = (TextDecoder){.charset = charset, .warn = warn, .context = context, .line = 1};
}

Encoding text_encoding(const uint8_t *bytes, size_t size)
{
    if (size < 2)
        return ENCODING_UNKNOWN;
    if (size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0)
        return ENCODING_UTF8;
    /* A tokenised program starts with FFh FEh too, if its first line ends at 80FEh. */
    if (bytes[0] == 0xFF && bytes[1] == 0xFE)
        return size > 2 && bytes[2] >= 0x80 && bytes[2] != NO_BREAK_SPACE ? ENCODING_UNKNOWN
                                                                          : ENCODING_UTF16_LE;
    if (bytes[0] == 0xFE && bytes[1] == 0xFF)
        return ENCODING_UTF16_BE;
    if (size >= 4 && bytes[0] != 0 && bytes[0] < 0x80 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0)
        return ENCODING_UTF16_LE;
    if (size >= 4 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0)
        return ENCODING_UTF16_BE;
    return ENCODING_UNKNOWN;
}

static void put_byte(Output *out, uint8_t byte)
{
    TextDecoder *decoder = out->decoder;
    if (byte != '\n' || !decoder->after_cr) {
        out->text[out->size++] = byte == '\n' ? '\r' : byte;
        decoder->line += byte == '\n' || byte == '\r';
    }
    decoder->after_cr = byte == '\r';
    decoder->small_letters = to_capital(byte) != byte ? decoder->small_letters + 1 : 0;
    out->after_letter = is_capital(to_capital(byte));
}

static void put_unknown(Output *out, uint32_t character)
{
    TextDecoder *decoder = out->decoder;
    if (decoder->warn && decoder->warned_line != decoder->line && decoder->warnings <= MOST_WARNINGS) {
        char message[80];
        snprintf(message, sizeof message, "line %u: U+%04X is not an MSX character; using ?", decoder->line,
                 (unsigned)character);
        bool is_last = decoder->warnings++ == MOST_WARNINGS;
        decoder->warn(decoder->context, is_last ? "more lines have such characters; using ?" : message);
        decoder->warned_line = decoder->line;
    }
    put_byte(out, '?');
}

/* Soft hyphens, zero-width spaces, direction marks and variation selectors. */
static bool is_invisible(uint32_t character)
{
    return character == BYTE_ORDER_MARK || character == 0x00AD || character == 0x2060 ||
           (character >= 0x200B && character <= 0x200F) || (character >= 0xFE00 && character <= 0xFE0F);
}

static void put_character(Output *out, uint32_t character)
{
    if (character < 0x80) {
        put_byte(out, (uint8_t)character);
        return;
    }
    if (is_invisible(character))
        return;
    if (unicode_is_combining(character) && out->after_letter) {
        uint32_t composed = unicode_compose(out->text[--out->size], character);
        character = composed != 0 ? composed : character;
    }
    uint8_t *end = out->text + out->size;
    uint8_t bytes[CHARSET_MAX_BYTES];
    size_t count = charset_from_unicode(out->decoder->charset, character, bytes);
    memcpy(end, bytes, count);
    out->size += count;
    out->after_letter = out->decoder->after_cr = false;
    if (count == 0)
        put_unknown(out, character);
}

/* This and the next return how many of the pending bytes they used: 0 if they need more. */
static size_t take_utf16(Output *out, const uint8_t *bytes, size_t size)
{
    unsigned high = out->decoder->encoding == ENCODING_UTF16_LE;
    if (size < 2)
        return 0;
    uint32_t unit = (uint32_t)bytes[high] << 8 | bytes[!high];
    if ((unit & SURROGATE_MASK) == FIRST_HIGH_SURROGATE) {
        if (size < 4)
            return 0;
        uint32_t second = (uint32_t)bytes[2 + high] << 8 | bytes[2 + !high];
        if ((second & SURROGATE_MASK) == FIRST_LOW_SURROGATE) {
            put_character(out,
                          0x10000 + ((unit - FIRST_HIGH_SURROGATE) << 10) + second - FIRST_LOW_SURROGATE);
            return 4;
        }
    }
    put_character(out, unit);
    return 2;
}

/* What Windows-1252 has as the commonest accented letters is Greek or mathematics on an MSX, and has no place
 * after two small letters. */
static void suspect_windows_text(Output *out, uint8_t byte)
{
    static const char accented[] = "\xE4\xE7\xE8\xE9\xEA\xED\xF3\xF6\xFA\xFC";
    TextDecoder *decoder = out->decoder;
    if (!decoder->warn || decoder->suspected_windows || decoder->charset != CHARSET_INTERNATIONAL ||
        decoder->small_letters < 2 || !memchr(accented, byte, sizeof accented - 1))
        return;
    char message[160];
    snprintf(
        message, sizeof message,
        "line %u: looks like Windows-1252, but is read as MSX characters; convert it with iconv -f cp1252",
        decoder->line);
    decoder->warn(decoder->context, message);
    decoder->suspected_windows = true;
}

static size_t take_utf8(Output *out, const uint8_t *bytes, size_t size)
{
    uint32_t character;
    int length = out->decoder->encoding == ENCODING_MSX ? -1 : utf8_decode(bytes, size, &character);
    if (length > 0) {
        put_character(out, character);
    } else if (length < 0) {
        suspect_windows_text(out, bytes[0]);
        put_byte(out, bytes[0]);
    }
    return length < 0 ? 1 : (size_t)length;
}

static void take_byte(Output *out, uint8_t byte)
{
    TextDecoder *decoder = out->decoder;
    decoder->pending[decoder->pending_size++] = byte;
    while (decoder->pending_size > 0) {
        size_t used = (encoding_is_utf16(decoder->encoding) ? take_utf16 : take_utf8)(out, decoder->pending,
                                                                                      decoder->pending_size);
        if (used == 0)
            break;
        decoder->pending_size -= used;
        memmove(decoder->pending, decoder->pending + used, decoder->pending_size);
    }
}

static Encoding judge_eight_bit_text(const uint8_t *bytes, size_t size)
{
    Encoding encoding = ENCODING_UNKNOWN;
    for (size_t at = 0; at < size;) {
        uint32_t character;
        int length = utf8_decode(bytes + at, size - at, &character);
        if (length <= 0)
            return length < 0 ? ENCODING_MSX : encoding;
        if (length > 1)
            encoding = ENCODING_UTF8;
        at += (size_t)length;
    }
    return encoding;
}

size_t text_decoder_feed(TextDecoder *decoder, const uint8_t *bytes, size_t size, uint8_t *text)
{
    Output out = {.decoder = decoder, .text = text};
    if (!decoder->started)
        decoder->encoding = text_encoding(bytes, size);
    decoder->started = true;
    if (decoder->encoding == ENCODING_UNKNOWN && decoder->pending_size == 0)
        decoder->encoding = judge_eight_bit_text(bytes, size);
    if (decoder->held_letter != 0)
        put_byte(&out, decoder->held_letter);
    decoder->held_letter = 0;

    for (size_t i = 0; i < size; i++)
        take_byte(&out, bytes[i]);

    if (size == 0) {
        for (size_t i = 0; i < decoder->pending_size && !encoding_is_utf16(decoder->encoding); i++)
            put_byte(&out, decoder->pending[i]);
        decoder->pending_size = 0;
    } else if (out.after_letter && (decoder->pending_size > 0 || size % READ_BLOCK == 0)) {
        decoder->held_letter = text[--out.size];
    }
    return out.size;
}
