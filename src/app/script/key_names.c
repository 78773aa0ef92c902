#include "app/script/key_names.h"

#include <string.h>
#include <strings.h>

#include "formats/charset.h"

enum { KEYS_IN_ROW = 8 };

/* From TTYMSX_KEY_SHIFT on. */
static const char *const names[] = {"shift", "ctrl", "graph", "caps", "code", "f1", "f2",     "f3",
                                    "f4",    "f5",   "esc",   "tab",  "stop", "bs", "select", "return",
                                    "space", "home", "ins",   "del",  "left", "up", "down",   "right"};

enum { NAMED_KEYS = sizeof names / sizeof *names };

const char *const button_names[] = {"up", "down", "left", "right", "a", "b", NULL};

static bool read_position(const char *name, uint32_t *key)
{
    size_t digits = strspn(name, "0123456789");
    if (digits < 1 || digits > 2 || name[digits] != '.' || name[digits + 1] < '0' || name[digits + 1] > '7' ||
        name[digits + 2])
        return false;
    uint32_t row = digits == 1 ? (uint32_t)(name[0] - '0') : (uint32_t)((name[0] - '0') * 10 + name[1] - '0');
    *key = row * KEYS_IN_ROW + (uint32_t)(name[digits + 1] - '0');
    return row < TTYMSX_KEY_ROWS;
}

bool key_named(const char *name, uint32_t *key)
{
    for (unsigned i = 0; i < NAMED_KEYS; i++) {
        if (strcasecmp(strcasecmp(name, "enter") == 0 ? "return" : name, names[i]) == 0) {
            *key = TTYMSX_KEY_SHIFT + i;
            return true;
        }
    }
    if (*name && utf8_decode((const uint8_t *)name, strlen(name), key) == (int)strlen(name)) {
        /* A letter names its key, with no SHIFT. */
        *key = KEY_IS_CHARACTER + (*key >= 'A' && *key <= 'Z' ? *key - 'A' + 'a' : *key);
        return true;
    }
    return read_position(name, key);
}

void print_key_name(FILE *out, unsigned key)
{
    if (key >= TTYMSX_KEY_SHIFT && key < TTYMSX_KEY_SHIFT + NAMED_KEYS)
        fputs(names[key - TTYMSX_KEY_SHIFT], out);
    else
        fprintf(out, "%u.%u", key / KEYS_IN_ROW, key % KEYS_IN_ROW);
}
