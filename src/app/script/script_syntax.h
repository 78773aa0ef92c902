/* Reads one line of a script, against a table of verbs. */
#ifndef TTYMSX_APP_SCRIPT_SCRIPT_SYNTAX_H
#define TTYMSX_APP_SCRIPT_SCRIPT_SYNTAX_H

#include "app/script/symbols.h"
#include "app/session/session.h"

enum { SCRIPT_LONGEST_LINE = 4096, SCRIPT_MOST_VALUES = 256, SCRIPT_PROBLEM_SIZE = 256 };

typedef struct Command Command;
typedef enum { COMMAND_DONE, COMMAND_WAITS, COMMAND_FAILED } Outcome;

/* `arguments` has a letter for each, and those after a [ may be left out:
 *   t text, to the end of the line     a address    v VRAM address    b byte      B bytes     n count
 *   s seconds, kept as cycles          i distance   k keys            j buttons   p port      d drive
 *   D device                           r register   m read or write   x VDP register */
typedef struct {
    const char *name;
    const char *arguments;
    Outcome (*run)(Session *session, Command *command); /* called each frame while it waits */
    bool has_time_limit;                                /* it may end with "within N" */
} Verb;

struct Command {
    const Verb *verb; /* NULL for a blank line or a comment */
    char text[SCRIPT_LONGEST_LINE + 1];
    int64_t values[SCRIPT_MOST_VALUES];
    unsigned count;
    uint64_t time_limit; /* in cycles */

    TtymsxMoment started;
    size_t progress; /* the verb's own, from 0 */
};

/* Ended by NULL; "r" gives an index. */
extern const char *const register_names[];

/* `verbs` ends with a NULL name. On a mistake, gives false and describes it. */
bool command_parse(Command *command, const char *line, const Verb *verbs, const Symbols *symbols,
                   char problem[SCRIPT_PROBLEM_SIZE]);
/* Copies text, reading \n, \r, \t, \e, \\, \" and \xHH; any other backslash is itself. */
void unescape(char *to, const char *from, size_t length);

#endif
