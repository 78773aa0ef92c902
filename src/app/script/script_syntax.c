#include "app/script/script_syntax.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "app/option_values.h"
#include "app/script/key_names.h"

enum { DEFAULT_WAIT_SECONDS = 60, LONGEST_WORD = 127, LAST_VRAM_ADDRESS = 0x1FFFF, LAST_VDP_REGISTER = 46 };

const char *const register_names[] = {"af", "bc", "de", "hl", "ix", "iy", "sp", "pc", "a",
                                      "f",  "b",  "c",  "d",  "e",  "h",  "l",  NULL};

typedef struct {
    const char *at, *end;
    Command *command;
    const Symbols *symbols;
    char word[LONGEST_WORD + 1];
} Parser;

void unescape(char *to, const char *from, size_t length)
{
    static const char letters[] = "nrte\\\"", meanings[] = "\n\r\t\x1B\\\"";
    for (const char *end = from + length; from < end; from++) {
        const char *letter = *from == '\\' && end - from > 1 ? strchr(letters, from[1]) : NULL;
        if (letter) {
            *to++ = meanings[letter - letters];
            from++;
        } else if (*from == '\\' && end - from > 3 && from[1] == 'x' && isxdigit((unsigned char)from[2]) &&
                   isxdigit((unsigned char)from[3])) {
            *to++ = (char)strtol((const char[]){from[2], from[3], '\0'}, NULL, 16);
            from += 3;
        } else {
            *to++ = *from;
        }
    }
    *to = '\0';
}

static bool is_blank(char character)
{
    return isspace((unsigned char)character);
}

static bool at_end(Parser *parser)
{
    while (parser->at < parser->end && is_blank(*parser->at))
        parser->at++;
    return parser->at >= parser->end;
}

static const char *next_word(Parser *parser)
{
    size_t length = 0;
    for (at_end(parser); parser->at < parser->end && !is_blank(*parser->at); parser->at++)
        if (length < LONGEST_WORD)
            parser->word[length++] = *parser->at;
    parser->word[length] = '\0';
    return parser->word;
}

static bool add_value(Parser *parser, int64_t value)
{
    Command *command = parser->command;
    if (command->count == SCRIPT_MOST_VALUES)
        return false;
    command->values[command->count++] = value;
    return true;
}

static bool read_number(Parser *parser, uint32_t most)
{
    const char *word = next_word(parser);
    uint32_t value;
    return (symbols_find(parser->symbols, word, &value) || parse_number(word, &value)) && value <= most &&
           add_value(parser, value);
}

static bool read_distance(Parser *parser)
{
    const char *word = next_word(parser);
    uint32_t value;
    return parse_number(word + (*word == '-'), &value) && value <= INT16_MAX &&
           add_value(parser, *word == '-' ? -(int64_t)value : value);
}

static bool to_cycles(const char *word, uint64_t *cycles)
{
    double seconds;
    if (!read_seconds(word, &seconds, &(Wanted){""}))
        return false;
    *cycles = (uint64_t)llround(seconds * TTYMSX_CYCLES_PER_SECOND);
    return true;
}

static int index_of(const char *word, const char *const *names)
{
    for (int i = 0; names[i]; i++)
        if (strcasecmp(word, names[i]) == 0)
            return i;
    return -1;
}

static bool read_one_of(Parser *parser, const char *const *names)
{
    int index = index_of(next_word(parser), names);
    return index >= 0 && add_value(parser, index);
}

static bool read_keys(Parser *parser)
{
    next_word(parser);
    for (const char *name = parser->word;;) {
        size_t length = *name ? 1 + strcspn(name + 1, "+") : 0;
        char part[LONGEST_WORD + 1];
        uint32_t key;
        snprintf(part, sizeof part, "%.*s", (int)length, name);
        if (!key_named(part, &key) || !add_value(parser, key))
            return false;
        if (!name[length])
            return true;
        name += length + 1;
    }
}

static bool read_buttons(Parser *parser)
{
    int64_t held = 0;
    do {
        int button = index_of(next_word(parser), button_names);
        if (button >= 0)
            held |= 1 << button;
        else if (strcasecmp(parser->word, "none") != 0)
            return false;
    } while (!at_end(parser));
    return add_value(parser, held);
}

static bool read_text(Parser *parser)
{
    const char *start = parser->at;
    size_t length = (size_t)(parser->end - start);
    size_t quotes = length >= 2 && start[0] == '"' && start[length - 1] == '"';
    unescape(parser->command->text, start + quotes, length - 2 * quotes);
    parser->at = parser->end;
    return parser->command->text[0] != '\0';
}

/* NULL if it was read, else what was wanted. */
static const char *read_argument(Parser *parser, char kind)
{
    uint64_t cycles;
    TtymsxDevice device;
    switch (kind) {
    case 't':
        return read_text(parser) ? NULL : "text or a name";
    case 'a':
        return read_number(parser, UINT16_MAX) ? NULL : "a label or a number up to FFFFh";
    case 'v':
        return read_number(parser, LAST_VRAM_ADDRESS) ? NULL : "a VRAM address";
    case 'b':
    case 'B':
        while (read_number(parser, UINT8_MAX))
            if (kind == 'b' || at_end(parser))
                return NULL;
        return "a number up to 255";
    case 'n':
        return read_number(parser, UINT32_MAX) ? NULL : "a whole number";
    case 'x':
        return read_number(parser, LAST_VDP_REGISTER) ? NULL : "a VDP register, 0 to 46";
    case 's':
        return to_cycles(next_word(parser), &cycles) && add_value(parser, (int64_t)cycles)
                   ? NULL
                   : "a number of seconds";
    case 'i':
        return read_distance(parser) ? NULL : "a number of dots";
    case 'k':
        return read_keys(parser) ? NULL : "keys such as space or ctrl+stop";
    case 'j':
        return read_buttons(parser) ? NULL : "up, down, left, right, a, b or none";
    case 'p':
        return read_one_of(parser, (const char *const[]){"1", "2", NULL}) ? NULL : "port 1 or 2";
    case 'd':
        return read_one_of(parser, (const char *const[]){"a", "b", NULL}) ? NULL : "drive a or b";
    case 'm':
        return read_one_of(parser, (const char *const[]){"read", "write", NULL}) ? NULL : "read or write";
    case 'D':
        return read_device(next_word(parser), &device, &(Wanted){""}) && add_value(parser, device)
                   ? NULL
                   : "a device";
    default:
        return read_one_of(parser, register_names) ? NULL : "a register";
    }
}

/* Takes "within N" off the end of the line. */
static void read_time_limit(Parser *parser)
{
    static const char keyword[] = " within ";
    parser->command->time_limit = (uint64_t)DEFAULT_WAIT_SECONDS * TTYMSX_CYCLES_PER_SECOND;
    for (const char *found = parser->at; (found = strstr(found, keyword)); found++) {
        Parser tail = {.at = found + strlen(keyword), .end = parser->end};
        uint64_t cycles;
        if (to_cycles(next_word(&tail), &cycles) &&
            (at_end(&tail) || (strcmp(next_word(&tail), "seconds") == 0 && at_end(&tail)))) {
            parser->command->time_limit = cycles;
            for (parser->end = found; parser->end > parser->at && is_blank(parser->end[-1]);)
                parser->end--;
            return;
        }
    }
}

static bool read_verb(Parser *parser, const Verb *verbs, char problem[SCRIPT_PROBLEM_SIZE])
{
    char name[2 * LONGEST_WORD + 2];
    size_t first = (size_t)snprintf(name, sizeof name, "%s", next_word(parser));
    bool takes_two_words = false;
    for (const Verb *verb = verbs; verb->name; verb++)
        takes_two_words |= strncasecmp(verb->name, name, first) == 0 && verb->name[first] == ' ';
    if (takes_two_words)
        snprintf(name + first, sizeof name - first, " %s", next_word(parser));
    for (const Verb *verb = verbs; verb->name; verb++) {
        if (strcasecmp(verb->name, name) == 0) {
            parser->command->verb = verb;
            return true;
        }
    }
    snprintf(problem, SCRIPT_PROBLEM_SIZE, "unknown command '%.40s'", name);
    return false;
}

static bool read_arguments(Parser *parser, char problem[SCRIPT_PROBLEM_SIZE])
{
    const Verb *verb = parser->command->verb;
    bool optional = false;
    for (const char *kind = verb->arguments; *kind; kind++) {
        optional |= *kind == '[';
        if (*kind == '[' || (at_end(parser) && optional))
            continue;
        parser->word[0] = '\0';
        const char *wanted = read_argument(parser, *kind);
        if (wanted) {
            snprintf(problem, SCRIPT_PROBLEM_SIZE,
                     parser->word[0] ? "%s needs %s, not '%.40s'" : "%s needs %s%s", verb->name, wanted,
                     parser->word);
            return false;
        }
    }
    if (at_end(parser))
        return true;
    snprintf(problem, SCRIPT_PROBLEM_SIZE, "%s does not take '%.40s'", verb->name, next_word(parser));
    return false;
}

bool command_parse(Command *command, const char *line, const Verb *verbs, const Symbols *symbols,
                   char problem[SCRIPT_PROBLEM_SIZE])
{
    Parser parser = {line, line + strlen(line), command, symbols, ""};
    command->verb = NULL;
    command->text[0] = '\0';
    command->count = 0;
    command->progress = 0;
    if (parser.end - line > SCRIPT_LONGEST_LINE) {
        snprintf(problem, SCRIPT_PROBLEM_SIZE, "the line is over the limit of %d bytes", SCRIPT_LONGEST_LINE);
        return false;
    }
    while (parser.end > line && is_blank(parser.end[-1]))
        parser.end--;
    if (at_end(&parser) || *parser.at == '#')
        return true;
    if (!read_verb(&parser, verbs, problem))
        return false;
    if (command->verb->has_time_limit)
        read_time_limit(&parser);
    return read_arguments(&parser, problem);
}
