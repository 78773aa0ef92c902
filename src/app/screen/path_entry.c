#include "app/screen/path_entry.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formats/charset.h"
#include "terminal/decoder.h"

void path_entry_suggest(PathEntry *entry, const char *path)
{
    snprintf(entry->text, sizeof entry->text, "%s", path);
    entry->suggested = true;
}

/* Extends the text as far as all the names that start with it agree. */
static void complete(PathEntry *entry)
{
    char pattern[2 * PATH_ENTRY_SIZE + 1] = "", *end = pattern;
    for (const char *byte = entry->text; *byte; byte++) {
        if (strchr("*?[\\", *byte))
            *end++ = '\\';
        *end++ = *byte;
    }
    *end = '*';
    glob_t found;
    if (glob(pattern, GLOB_MARK, NULL, &found) == 0) {
        const char *first = found.gl_pathv[0];
        size_t shared = strlen(first);
        for (size_t i = 1; i < found.gl_pathc; i++)
            while (strncmp(first, found.gl_pathv[i], shared) != 0)
                shared--;
        snprintf(entry->text, sizeof entry->text, "%.*s", (int)shared, first);
    }
    globfree(&found);
}

static void erase_character(char *text)
{
    size_t length = strlen(text);
    while (length > 0 && (text[--length] & 0xC0) == 0x80)
        continue;
    text[length] = '\0';
}

static void add_character(PathEntry *entry, uint32_t character)
{
    size_t length = entry->suggested ? 0 : strlen(entry->text);
    if (length + UTF8_MAX_BYTES < sizeof entry->text)
        entry->text[length + utf8_encode(character, entry->text + length)] = '\0';
    const char *home = getenv("HOME");
    if (home && strcmp(entry->text, "~/") == 0)
        snprintf(entry->text, sizeof entry->text, "%s/", home);
}

void path_entry_key(PathEntry *entry, uint32_t key)
{
    if (key == '\t')
        complete(entry);
    else if (key == '\b')
        erase_character(entry->text);
    else if (key == CONTROL('U'))
        entry->text[0] = '\0';
    else if (key >= ' ' && key < NAMED_UP)
        add_character(entry, key);
    entry->suggested = false;
}
