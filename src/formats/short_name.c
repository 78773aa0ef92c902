/* Names of eight and three characters, and paths made of them. */
#include "formats/short_name.h"

#include <string.h>

#include "formats/characters.h"

enum { CURSOR = 0xFF };

bool short_name_allows(uint8_t character)
{
    return character > ' ' && character != CHAR_DELETE && character != CURSOR &&
           !strchr("\"*+,./:;=?[\\]", character);
}

static size_t unpadded_length(const uint8_t *part, size_t length)
{
    while (length > 0 && part[length - 1] == ' ')
        length--;
    return length;
}

/* Fills one part of a name. What does not fit, or follows `*`, is checked and dropped. */
static bool parse_part(const uint8_t *text, size_t length, uint8_t *part, size_t room)
{
    size_t used = 0;
    length = unpadded_length(text, length);
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '*') {
            memset(part + used, '?', room - used);
            used = room;
        } else if (text[i] != '?' && !short_name_allows(text[i])) {
            return false;
        } else if (used < room) {
            part[used++] = to_capital(text[i]);
        }
    }
    return true;
}

bool short_name_parse(const uint8_t *text, size_t length, TtymsxName *name)
{
    const uint8_t *dot = memchr(text, '.', length);
    size_t stem = dot ? (size_t)(dot - text) : length < TTYMSX_STEM_LENGTH ? length : TTYMSX_STEM_LENGTH;
    size_t extension = dot ? stem + 1 : stem;
    memset(name->bytes, ' ', sizeof name->bytes);
    return stem <= TTYMSX_STEM_LENGTH && parse_part(text, stem, name->bytes, TTYMSX_STEM_LENGTH) &&
           parse_part(text + extension, length - extension, name->bytes + TTYMSX_STEM_LENGTH,
                      SHORT_NAME_EXTENSION_LENGTH) &&
           (length == 0 || name->bytes[0] != ' ');
}

size_t short_name_text(const TtymsxName *name, char text[SHORT_NAME_TEXT_SIZE])
{
    size_t length = unpadded_length(name->bytes, TTYMSX_STEM_LENGTH);
    size_t extension = unpadded_length(name->bytes + TTYMSX_STEM_LENGTH, SHORT_NAME_EXTENSION_LENGTH);
    memcpy(text, name->bytes, length);
    if (extension > 0) {
        text[length++] = '.';
        memcpy(text + length, name->bytes + TTYMSX_STEM_LENGTH, extension);
        length += extension;
    }
    text[length] = '\0';
    return length;
}

static bool part_is_valid(const uint8_t *part, size_t room)
{
    for (size_t i = unpadded_length(part, room); i > 0; i--)
        if (!short_name_allows(part[i - 1]))
            return false;
    return true;
}

bool short_name_is_valid(const TtymsxName *name)
{
    return name->bytes[0] != ' ' && part_is_valid(name->bytes, TTYMSX_STEM_LENGTH) &&
           part_is_valid(name->bytes + TTYMSX_STEM_LENGTH, SHORT_NAME_EXTENSION_LENGTH);
}

bool short_name_is_blank(const TtymsxName *name)
{
    return unpadded_length(name->bytes, sizeof name->bytes) == 0;
}

bool short_name_has_wildcard(const TtymsxName *name)
{
    return memchr(name->bytes, '?', sizeof name->bytes) != NULL;
}

bool short_name_equal(const TtymsxName *a, const TtymsxName *b)
{
    return memcmp(a->bytes, b->bytes, sizeof a->bytes) == 0;
}

bool short_name_matches(const TtymsxName *pattern, const TtymsxName *name)
{
    for (size_t i = 0; i < TTYMSX_NAME_LENGTH; i++)
        if (pattern->bytes[i] != '?' && to_capital(pattern->bytes[i]) != to_capital(name->bytes[i]))
            return false;
    return true;
}

TtymsxName short_name_fill(const TtymsxName *pattern, const TtymsxName *old)
{
    TtymsxName name;
    for (size_t i = 0; i < TTYMSX_NAME_LENGTH; i++)
        name.bytes[i] = to_capital(pattern->bytes[i] == '?' ? old->bytes[i] : pattern->bytes[i]);
    return name;
}

bool short_path_equal(const TtymsxPath *a, const TtymsxPath *b)
{
    return a->depth == b->depth && memcmp(a->names, b->names, a->depth * sizeof a->names[0]) == 0;
}

bool short_path_append(TtymsxPath *path, const TtymsxName *name)
{
    if (path->depth >= TTYMSX_PATH_DEPTH)
        return false;
    path->names[path->depth++] = *name;
    return true;
}

TtymsxPath short_path_parent(const TtymsxPath *path)
{
    TtymsxPath parent = *path;
    parent.depth--;
    return parent;
}

const TtymsxName *short_path_name(const TtymsxPath *path)
{
    return &path->names[path->depth - 1];
}
