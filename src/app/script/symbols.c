#include "app/script/symbols.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "app/host/host_files.h"
#include "app/report.h"

enum { MOST_SYMBOL_FILE = 4 << 20, LONGEST_LINE = 255 };

typedef struct {
    uint32_t value, name_at;
} Symbol;

bool parse_number(const char *text, uint32_t *value)
{
    static const struct {
        const char *prefix;
        int base;
    } forms[] = {{"0x", 16}, {"$", 16}, {"#", 16}, {"&h", 16}, {"&b", 2}, {"", 10}};
    size_t form = 0;
    while (strncasecmp(text, forms[form].prefix, strlen(forms[form].prefix)) != 0)
        form++;
    const char *digits = text + strlen(forms[form].prefix), *last = digits + strlen(digits);
    bool has_suffix = forms[form].base == 10 && last > digits && tolower((unsigned char)last[-1]) == 'h';
    char *end;
    unsigned long long number = strtoull(digits, &end, has_suffix ? 16 : forms[form].base);
    *value = (uint32_t)number;
    return isxdigit((unsigned char)*digits) && end > digits && end == last - has_suffix &&
           number <= UINT32_MAX;
}

static const Symbol *all_of(const Symbols *symbols, size_t *count)
{
    *count = symbols->list.size / sizeof(Symbol);
    return (const void *)symbols->list.bytes;
}

static void add_line(Symbols *symbols, const uint8_t *text, size_t length)
{
    char line[LONGEST_LINE + 1], name[LONGEST_LINE + 1], word[LONGEST_LINE + 1], number[LONGEST_LINE + 1];
    snprintf(line, sizeof line, "%.*s", (int)length, (const char *)text);
    Symbol symbol = {0, (uint32_t)symbols->names.size};
    if (sscanf(line, " %255[A-Za-z0-9_.@?$]%*[: \t]%255s %255s", name, word, number) != 3 ||
        strcasecmp(word, "equ") != 0 || !parse_number(number, &symbol.value))
        return;
    buffer_append(&symbols->names, name, strlen(name) + 1);
    if (!symbols->names.out_of_memory)
        buffer_append(&symbols->list, &symbol, sizeof symbol);
}

static int compare_values(const void *first, const void *second)
{
    const Symbol *a = first, *b = second;
    return (a->value > b->value) - (a->value < b->value);
}

bool symbols_load(Symbols *symbols, const char *path)
{
    uint8_t *text;
    size_t size, before = symbols->list.size;
    int error = host_read_file(path, MOST_SYMBOL_FILE, &text, &size);
    if (error)
        return report("%s: %s", path, strerror(error));
    for (size_t start = 0, end; start < size; start = end + 1) {
        for (end = start; end < size && text[end] != '\n';)
            end++;
        add_line(symbols, text + start, end - start);
    }
    free(text);
    if (symbols->list.size == before)
        return report("%s: no line is of the form 'name EQU value'", path);
    qsort(symbols->list.bytes, symbols->list.size / sizeof(Symbol), sizeof(Symbol), compare_values);
    return true;
}

void symbols_free(Symbols *symbols)
{
    buffer_free(&symbols->names);
    buffer_free(&symbols->list);
}

bool symbols_find(const Symbols *symbols, const char *name, uint32_t *value)
{
    size_t count;
    for (const Symbol *symbol = all_of(symbols, &count); count > 0; count--, symbol++) {
        if (strcmp((const char *)symbols->names.bytes + symbol->name_at, name) == 0) {
            *value = symbol->value;
            return true;
        }
    }
    return false;
}

const char *symbols_name(const Symbols *symbols, uint32_t value)
{
    size_t count;
    const Symbol *all = all_of(symbols, &count);
    const Symbol *found =
        count ? bsearch(&(Symbol){value, 0}, all, count, sizeof *all, compare_values) : NULL;
    return found ? (const char *)symbols->names.bytes + found->name_at : NULL;
}
