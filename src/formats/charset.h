/* The MSX character sets and Unicode.
 *
 * A glyph is a code as it stands in VRAM. In text, glyphs 01h-1Fh are the "graphic characters": two bytes,
 * 01h and the glyph + 40h. Every other glyph is its own byte. */
#ifndef TTYMSX_FORMATS_CHARSET_H
#define TTYMSX_FORMATS_CHARSET_H

#include <ttymsx/types.h>

typedef enum { CHARSET_INTERNATIONAL, CHARSET_JAPANESE } Charset;

enum {
    CHARSET_GRAPHIC_PREFIX = 0x01,
    CHARSET_GRAPHIC_OFFSET = 0x40,
    CHARSET_MAX_BYTES = 2,          /* of MSX text for one Unicode character */
    CHARSET_PRIVATE_BYTES = 0xF000, /* U+F000 to U+F0FF stand for bytes that show nothing */
    UTF8_MAX_BYTES = 4
};

static inline Charset charset_of_region(TtymsxRegion region)
{
    return region == TTYMSX_REGION_JP ? CHARSET_JAPANESE : CHARSET_INTERNATIONAL;
}

/* What a glyph shows. One that shows nothing, such as 00h or the cursor's FFh, is a blank. */
uint32_t charset_to_unicode(Charset charset, uint8_t glyph);

/* Reads one character of MSX text, as charset_from_unicode would write it. Returns its length. */
size_t charset_read_text(Charset charset, const uint8_t *text, size_t size, uint32_t *character);

/* Writes a character as MSX text and returns the number of bytes, or 0 if the set has nothing like it.
 * ASCII, control codes included, is itself. Typographic quotes, dashes and spaces become the plain ones. */
size_t charset_from_unicode(Charset charset, uint32_t character, uint8_t text[CHARSET_MAX_BYTES]);

/* Whether a character is an accent that belongs to the one before it. */
bool unicode_is_combining(uint32_t character);

/* The one character for a letter and its accent, or 0 if no MSX has it. */
uint32_t unicode_compose(uint32_t letter, uint32_t accent);

/* Writes a character, with no terminator, and returns the number of bytes. */
size_t utf8_encode(uint32_t character, char text[UTF8_MAX_BYTES]);

/* Reads one character. Returns its number of bytes, 0 if more are needed, or -1 if this is not UTF-8. */
int utf8_decode(const uint8_t *text, size_t size, uint32_t *character);

#endif
