#include "app/script/script.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "app/option_values.h"
#include "app/report.h"
#include "app/script/key_names.h"
#include "app/session/session_state.h"
#include "terminal/print_screen.h"

enum { MOST_SCRIPT = 32 << 20, LINE_ROOM = SCRIPT_LONGEST_LINE + 2 };

static bool is_verb(const Command *command, const char *name)
{
    return command->verb && strcmp(command->verb->name, name) == 0;
}

static bool complain(const Script *script, const char *problem)
{
    if (script->line == 0)
        return report("--type: %s", problem);
    return report("%s: line %u: %s", script->is_conversation ? "standard input" : script->path, script->line,
                  problem);
}

/* ---- Reading ---- */

static int next_byte(Script *script)
{
    if (script->is_conversation)
        return getchar();
    return script->position < script->text.size ? script->text.bytes[script->position++] : EOF;
}

static bool read_line(Script *script, char line[LINE_ROOM])
{
    size_t length = 0;
    int byte;
    if (script->is_conversation)
        fflush(NULL);
    while ((byte = next_byte(script)) != EOF && byte != '\n')
        if (length < LINE_ROOM - 1)
            line[length++] = (char)(byte ? byte : '?');
    line[length] = '\0';
    script->line += byte != EOF || length > 0;
    return byte != EOF || length > 0;
}

typedef enum { READ_COMMAND, READ_END, READ_MISTAKE } Reading;

static Reading read_typed_text(Script *script)
{
    const char *text = *script->typed.words++;
    script->typed.count--;
    command_parse(&script->command, "type -", script_verbs, script->symbols, script->failure);
    if (strlen(text) > SCRIPT_LONGEST_LINE) {
        report("--type: the text is over the limit of %d bytes; give the option several times",
               SCRIPT_LONGEST_LINE);
        return READ_MISTAKE;
    }
    unescape(script->command.text, text, strlen(text));
    return READ_COMMAND;
}

static Reading read_command(Script *script)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    if (script->typed.count)
        return read_typed_text(script);
    char line[LINE_ROOM], problem[SCRIPT_PROBLEM_SIZE];
    while (read_line(script, line)) {
        size_t skipped = strncmp(line, byte_order_mark, 3) == 0 ? 3 : 0;
        if (!command_parse(&script->command, line + skipped, script_verbs, script->symbols, problem)) {
            complain(script, problem);
            return READ_MISTAKE;
        }
        if (script->command.verb)
            return READ_COMMAND;
    }
    return READ_END;
}

/* ---- Checking ---- */

typedef bool Check(Script *script, void *context);

static bool check_every_command(Script *script, Check *check, void *context)
{
    WordList typed = script->typed;
    bool is_conversation = script->is_conversation;
    script->is_conversation = false;
    Reading reading;
    while ((reading = read_command(script)) == READ_COMMAND && check(script, context))
        continue;
    script->typed = typed;
    script->is_conversation = is_conversation;
    script->position = script->line = 0;
    return reading == READ_END;
}

static bool take_battery(Script *script, const char *digits)
{
    if (strlen(digits) != TTYMSX_BATTERY_SIZE ||
        strspn(digits, "0123456789ABCDEFabcdef") != TTYMSX_BATTERY_SIZE)
        return complain(script, "battery needs 52 hexadecimal digits");
    for (size_t i = 0; i < TTYMSX_BATTERY_SIZE; i++)
        script->battery[i] = (uint8_t)strtol((const char[]){digits[i], '\0'}, NULL, 16);
    return script->has_battery = true;
}

/* Some lines act before the machine is made. */
static bool prepare(Script *script, void *context)
{
    (void)context;
    const Command *command = &script->command;
    script->takes_pictures |= is_verb(command, "screenshot");
    if (is_verb(command, "symbols"))
        return symbols_load(script->symbols, command->text) || complain(script, "no labels were read");
    if (is_verb(command, "clock"))
        return read_clock(command->text, &script->clock, &(Wanted){""}) ||
               complain(script, "clock needs YYYY-MM-DD hh:mm:ss");
    return !is_verb(command, "battery") || take_battery(script, command->text);
}

static bool has_key_for(const Script *script, Ttymsx *msx, uint32_t character)
{
    char problem[SCRIPT_PROBLEM_SIZE];
    snprintf(problem, sizeof problem, "this machine has no key for U+%04X", (unsigned)character);
    return ttymsx_find_chord(msx, character == '\n' ? '\r' : character, &(TtymsxChord){0}) ||
           complain(script, problem);
}

static bool check_keys(Script *script, void *msx)
{
    const Command *command = &script->command;
    for (unsigned i = 0; strchr(command->verb->arguments, 'k') && i < command->count; i++)
        if (command->values[i] >= KEY_IS_CHARACTER &&
            !has_key_for(script, msx, (uint32_t)(command->values[i] - KEY_IS_CHARACTER)))
            return false;
    for (const char *text = command->text; is_verb(command, "type") && *text;) {
        uint32_t character;
        int length = utf8_decode((const uint8_t *)text, strlen(text), &character);
        if (length <= 0)
            return complain(script, "the text is not UTF-8");
        if (!has_key_for(script, msx, character))
            return false;
        text += length;
    }
    return true;
}

bool script_open(Script *script, const Options *options, Symbols *symbols)
{
    const char *path = options->script;
    *script = (Script){.path = path,
                       .symbols = symbols,
                       .typed = options->typed,
                       .running = path || options->typed.count,
                       .is_conversation = path && strcmp(path, "-") == 0};
    int error = path && !script->is_conversation
                    ? host_read_file(path, MOST_SCRIPT, &script->text.bytes, &script->text.size)
                    : 0;
    if (error)
        return report("%s: %s", path,
                      error == EFBIG ? "too large: the limit for a script is 32 MiB" : strerror(error));
    return check_every_command(script, prepare, NULL);
}

void script_configure(const Script *script, TtymsxConfig *config)
{
    if (!config->clock.year)
        config->clock = script->clock;
    if (script->has_battery)
        config->battery = (TtymsxBytes){script->battery, sizeof script->battery};
}

bool script_check_keys(Script *script, Ttymsx *msx)
{
    return check_every_command(script, check_keys, msx);
}

void script_free(Script *script)
{
    buffer_free(&script->text);
}

/* ---- Running ---- */

static void answer(const Script *script, Session *session, const char *word)
{
    if (script->is_conversation && script->line > 0)
        fprintf(transcript_fresh_line(&session->transcript), "%s\n", word);
}

static bool check_spoken_command(Script *script, const Session *session)
{
    if (is_verb(&script->command, "clock") || is_verb(&script->command, "battery"))
        return complain(script, "the machine has started; use --clock or --cmos");
    return prepare(script, NULL) && check_keys(script, session->msx);
}

static bool open_command(Script *script, Session *session)
{
    for (;;) {
        Reading reading = read_command(script);
        if (reading == READ_END)
            return script->running = false;
        if (reading == READ_COMMAND && (!script->is_conversation || check_spoken_command(script, session))) {
            script->command.started = ttymsx_now(session->msx);
            return script->command_is_open = true;
        }
        answer(script, session, "error");
        /* Someone at a terminal may try again. */
        if (!isatty(STDIN_FILENO)) {
            session_end(session, STATUS_BAD_USE);
            return script->running = false;
        }
    }
}

static void describe_failure(Script *script, const char *what)
{
    const Command *command = &script->command;
    char detail[SCRIPT_PROBLEM_SIZE];
    memcpy(detail, script->failure, sizeof detail);
    snprintf(script->failure, sizeof script->failure, "%.20s%s%.80s %.40s%s%.80s", command->verb->name,
             command->text[0] ? " " : "", command->text, what, detail[0] ? ": " : "", detail);
}

void script_advance(Script *script, Session *session)
{
    Command *command = &script->command;
    while (script->running && !session->ended && (script->command_is_open || open_command(script, session))) {
        script->failure[0] = '\0';
        Outcome outcome = command->verb->run(session, command);
        bool too_late = command->verb->has_time_limit &&
                        ttymsx_now(session->msx).cycles - command->started.cycles >= command->time_limit;
        if (outcome == COMMAND_WAITS && !too_late)
            return;
        script->command_is_open = false;
        answer(script, session, outcome == COMMAND_DONE ? "ok" : "failed");
        if (outcome != COMMAND_DONE) {
            describe_failure(script, outcome == COMMAND_WAITS ? "ran out of time" : "failed");
            script->has_failed = true;
            session_end(session, STATUS_FAILED);
        }
    }
}

/* A guest that has exited leaves a machine that can still be looked at, so the script goes on while no
 * command needs time to pass. */
static void finish_without_time(Script *script, Session *session)
{
    session->ended = false;
    script_advance(script, session);
    bool has_quit = session->ended;
    session->ended = true;
    if (!has_quit && script->command_is_open && script->command.verb->has_time_limit) {
        describe_failure(script, "was still waiting when the run ended");
        script->has_failed = true;
    }
}

bool script_finish(Script *script, Session *session)
{
    if (script->command_is_open && (session->at_limit || session->guest_exited))
        finish_without_time(script, session);
    if (!script->has_failed)
        return true;
    complain(script, script->failure);
    Buffer text = {0};
    screen_text(session->msx, &text);
    if (text.size && !screen_is_graphic(session->msx))
        fwrite(text.bytes, 1, text.size, stderr);
    else
        print_screen(stderr, session->msx, ttymsx_picture(session->msx),
                     &(TerminalSettings){.pixels = PIXELS_ASCII, .colors = COLORS_NONE});
    buffer_free(&text);
    return false;
}
