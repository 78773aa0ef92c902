/* Names of eight and three characters, and paths made of them. */
#ifndef TTYMSX_FORMATS_SHORT_NAME_H
#define TTYMSX_FORMATS_SHORT_NAME_H

#include <ttymsx/files.h>

enum { SHORT_NAME_EXTENSION_LENGTH = TTYMSX_NAME_LENGTH - TTYMSX_STEM_LENGTH };
enum { SHORT_NAME_TEXT_SIZE = TTYMSX_NAME_LENGTH + 2 };

bool short_name_allows(uint8_t character);
/* Reads a name as Disk BASIC does, making capitals and turning `*` into `?`s. It may come out blank. */
bool short_name_parse(const uint8_t *text, size_t length, TtymsxName *name);
/* Writes "NAME.EXT" and a zero; gives the length. */
size_t short_name_text(const TtymsxName *name, char text[SHORT_NAME_TEXT_SIZE]);
/* Whether a file may be called this: no wildcard, no separator, no blank but the padding. */
bool short_name_is_valid(const TtymsxName *name);
bool short_name_is_blank(const TtymsxName *name);
bool short_name_has_wildcard(const TtymsxName *name);
bool short_name_equal(const TtymsxName *a, const TtymsxName *b);
/* `?` in the pattern matches anything, and letters match in either case. */
bool short_name_matches(const TtymsxName *pattern, const TtymsxName *name);
/* The pattern with each `?` replaced by the old name's character. */
TtymsxName short_name_fill(const TtymsxName *pattern, const TtymsxName *old);

bool short_path_equal(const TtymsxPath *a, const TtymsxPath *b);
/* False if the path is as deep as can be. */
bool short_path_append(TtymsxPath *path, const TtymsxName *name);
/* These two need a path other than the root. */
TtymsxPath short_path_parent(const TtymsxPath *path);
const TtymsxName *short_path_name(const TtymsxPath *path);

#endif
