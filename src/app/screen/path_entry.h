/* A file's name as the user types it into the menu. */
#ifndef TTYMSX_APP_SCREEN_PATH_ENTRY_H
#define TTYMSX_APP_SCREEN_PATH_ENTRY_H

#include <stdbool.h>
#include <stdint.h>

enum { PATH_ENTRY_SIZE = 1024 };

typedef struct {
    char text[PATH_ENTRY_SIZE];
    bool suggested; /* the first character typed replaces it all */
} PathEntry;

void path_entry_suggest(PathEntry *entry, const char *path);
/* A character, Backspace, Ctrl-U to clear, or Tab to complete the name. "~/" becomes the home folder. */
void path_entry_key(PathEntry *entry, uint32_t key);

#endif
