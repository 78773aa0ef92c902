/* What each command of a script does. ttymsx(1) describes them. */
#include <string.h>

#include "app/script/developer.h"
#include "app/script/key_names.h"
#include "app/session/session_state.h"

enum { PRESS_FRAMES = 4, BYTES_PER_LINE = 16, REGISTER_PAIRS = 8, ADDRESS_SPACE = 0x10000 };

static FILE *answers(Session *session)
{
    return transcript_fresh_line(&session->transcript);
}

static int64_t value_or(const Command *command, unsigned index, int64_t otherwise)
{
    return index < command->count ? command->values[index] : otherwise;
}

static Outcome done_if(bool succeeded)
{
    return succeeded ? COMMAND_DONE : COMMAND_FAILED;
}

static Outcome done_when(bool came)
{
    return came ? COMMAND_DONE : COMMAND_WAITS;
}

static uint64_t frames_passed(const Session *session, const Command *command)
{
    return ttymsx_now(session->msx).frames - command->started.frames;
}

static Outcome nothing(Session *session, Command *command)
{
    (void)session;
    (void)command;
    return COMMAND_DONE;
}

/* ---- Keys and ports ---- */

/* Gives the machine as much of the text as it has room for. True once it has it all. */
static bool give_text(Session *session, Command *command, InputKind kind)
{
    for (const char *text; *(text = command->text + command->progress);) {
        if (kind == INPUT_TYPE && !ttymsx_typing_room(session->msx))
            return false;
        uint32_t character = '?';
        int length = utf8_decode((const uint8_t *)text, strlen(text), &character);
        command->progress += length > 0 ? (size_t)length : 1;
        if (character != '\r' || text[1] != '\n')
            session_input(session, (Input){kind, .code = character == '\n' ? '\r' : character});
    }
    return true;
}

static Outcome type(Session *session, Command *command)
{
    if (command->progress == 0 && session_is_feeding(session))
        return COMMAND_WAITS;
    return done_when(give_text(session, command, INPUT_TYPE) && !ttymsx_typing_left(session->msx));
}

static Outcome queue(Session *session, Command *command)
{
    return done_when(give_text(session, command, INPUT_TYPE));
}

static Outcome paste(Session *session, Command *command)
{
    return done_when(give_text(session, command, INPUT_PASTE));
}

static TtymsxChord chord_of(const Session *session, int64_t key)
{
    TtymsxChord chord = {(uint8_t)key, 0};
    if (key >= KEY_IS_CHARACTER)
        ttymsx_find_chord(session->msx, (uint32_t)(key - KEY_IS_CHARACTER), &chord);
    return chord;
}

static void set_keys(Session *session, const Command *command, InputKind kind)
{
    for (unsigned i = 0; i < command->count; i++) {
        TtymsxChord chord = chord_of(session, command->values[i]);
        for (unsigned bit = 0; chord.modifiers >> bit; bit++)
            if (chord.modifiers >> bit & 1)
                session_input(session, (Input){kind, .code = TTYMSX_KEY_SHIFT + bit});
        session_input(session, (Input){kind, .code = chord.key});
    }
}

static Outcome hold(Session *session, Command *command)
{
    set_keys(session, command, INPUT_HOLD);
    return COMMAND_DONE;
}

static Outcome release(Session *session, Command *command)
{
    for (unsigned key = 0; command->count == 0 && key < TTYMSX_KEY_COUNT; key++)
        session_input(session, (Input){INPUT_RELEASE, .code = key});
    set_keys(session, command, INPUT_RELEASE);
    return COMMAND_DONE;
}

static Outcome press(Session *session, Command *command)
{
    uint64_t stage = frames_passed(session, command) / PRESS_FRAMES;
    if (stage < 2 && stage == command->progress)
        set_keys(session, command, command->progress++ == 0 ? INPUT_HOLD : INPUT_RELEASE);
    return done_when(stage >= 2);
}

static Outcome queue_key(Session *session, Command *command)
{
    TtymsxChord chord = chord_of(session, command->values[command->count - 1]);
    for (unsigned i = 0; i + 1 < command->count; i++)
        if (command->values[i] >= TTYMSX_KEY_SHIFT && command->values[i] <= TTYMSX_KEY_CODE)
            chord.modifiers |= (uint8_t)(1 << (command->values[i] - TTYMSX_KEY_SHIFT));
    return done_when(session_input(session, (Input){INPUT_CHORD, .chord = chord}));
}

static Outcome use_port(Session *session, const Command *command, InputKind kind)
{
    Input input = {kind, .port = (unsigned)command->values[0], .code = (uint32_t)command->values[1],
                   .x = (int)command->values[1], .y = (int)value_or(command, 2, 0)};
    return done_if(session_input(session, input));
}

static Outcome joystick(Session *session, Command *command)
{
    return use_port(session, command, INPUT_BUTTONS);
}

static Outcome mouse(Session *session, Command *command)
{
    unsigned port = (unsigned)command->values[0];
    if (ttymsx_plugged(session->msx, port) == TTYMSX_DEVICE_JOYSTICK)
        session_input(session, (Input){INPUT_PLUG, .port = port, .code = TTYMSX_DEVICE_MOUSE});
    return use_port(session, command, INPUT_MOVE);
}

static Outcome point(Session *session, Command *command)
{
    return use_port(session, command, INPUT_PLACE);
}

static Outcome plug(Session *session, Command *command)
{
    return use_port(session, command, INPUT_PLUG);
}

static Outcome cancel(Session *session, Command *command)
{
    (void)command;
    return done_if(session_input(session, (Input){.kind = INPUT_CANCEL}));
}

/* ---- Memory and registers ---- */

static bool is_for_vram(const Command *command)
{
    return command->verb->arguments[0] == 'v';
}

static uint8_t byte_at(Session *session, const Command *command, int64_t offset)
{
    uint32_t address = (uint32_t)(command->values[0] + offset);
    return is_for_vram(command) ? ttymsx_peek_vram(session->msx, address)
                                : ttymsx_peek(session->msx, (uint16_t)address);
}

static Outcome peek(Session *session, Command *command)
{
    FILE *out = answers(session);
    int64_t count = value_or(command, 1, 1),
            most = is_for_vram(command) ? (int64_t)ttymsx_vram_size(session->msx) : ADDRESS_SPACE;
    count = count < most ? count : most;
    for (int64_t i = 0; i < count; i++)
        fprintf(out, "%02X%c", byte_at(session, command, i),
                i + 1 == count || (i + 1) % BYTES_PER_LINE == 0 ? '\n' : ' ');
    return COMMAND_DONE;
}

static Outcome poke(Session *session, Command *command)
{
    for (unsigned i = 1; i < command->count; i++) {
        uint32_t address = (uint32_t)command->values[0] + i - 1;
        if (is_for_vram(command))
            ttymsx_poke_vram(session->msx, address, (uint8_t)command->values[i]);
        else
            ttymsx_poke(session->msx, (uint16_t)address, (uint8_t)command->values[i]);
    }
    return COMMAND_DONE;
}

/* Where one of register_names lies. */
typedef struct {
    uint16_t *pair;
    unsigned shift, mask;
} RegisterPlace;

static RegisterPlace place_of(TtymsxRegisters *all, int64_t index)
{
    uint16_t *pairs[REGISTER_PAIRS] = {&all->af, &all->bc, &all->de, &all->hl,
                                       &all->ix, &all->iy, &all->sp, &all->pc};
    if (index < REGISTER_PAIRS)
        return (RegisterPlace){pairs[index], 0, UINT16_MAX};
    return (RegisterPlace){pairs[(index - REGISTER_PAIRS) / 2], index % 2 ? 0 : 8, UINT8_MAX};
}

static Outcome set_register(Session *session, Command *command)
{
    TtymsxRegisters all = ttymsx_registers(session->msx);
    RegisterPlace place = place_of(&all, command->values[0]);
    *place.pair = (uint16_t)((*place.pair & ~(place.mask << place.shift)) | (command->values[1] & place.mask)
                                                                                << place.shift);
    ttymsx_set_registers(session->msx, &all);
    return COMMAND_DONE;
}

static Outcome registers(Session *session, Command *command)
{
    (void)command;
    TtymsxRegisters all = ttymsx_registers(session->msx);
    fprintf(answers(session), "PC=%04X ", all.pc);
    print_registers(answers(session), &all);
    return COMMAND_DONE;
}

static Outcome vdp(Session *session, Command *command)
{
    if (command->count == 1)
        fprintf(answers(session), "%02X\n", ttymsx_vdp_register(session->msx, (unsigned)command->values[0]));
    else
        ttymsx_set_vdp_register(session->msx, (unsigned)command->values[0], (uint8_t)command->values[1]);
    return COMMAND_DONE;
}

/* ---- Waits and assertions. One function serves both: only a wait has a time limit. ---- */

static Outcome judge(const Command *command, bool holds)
{
    return command->verb->has_time_limit ? done_when(holds) : done_if(holds);
}

static Outcome wait_frames(Session *session, Command *command)
{
    return done_when(frames_passed(session, command) >= (uint64_t)command->values[0]);
}

static Outcome wait_seconds(Session *session, Command *command)
{
    return done_when(ttymsx_now(session->msx).cycles - command->started.cycles >=
                     (uint64_t)command->values[0]);
}

static Outcome on_screen(Session *session, Command *command)
{
    return judge(command, screen_shows(session->msx, command->text));
}

static Outcome on_console(Session *session, Command *command)
{
    return judge(command,
                 transcript_find(&session->transcript, command->text, command->verb->has_time_limit));
}

static Outcome at_prompt(Session *session, Command *command)
{
    return judge(command, ttymsx_at_empty_prompt(session->msx) && !feed_has_text(&session->feed));
}

static Outcome in_memory(Session *session, Command *command)
{
    for (unsigned i = 1; i < command->count; i++) {
        uint8_t byte = byte_at(session, command, i - 1);
        if (byte != command->values[i]) {
            snprintf(session->script.failure, sizeof session->script.failure, "%04Xh holds %02Xh, not %02Xh",
                     (unsigned)command->values[0] + i - 1, byte, (unsigned)command->values[i]);
            return judge(command, false);
        }
    }
    return COMMAND_DONE;
}

static Outcome in_register(Session *session, Command *command)
{
    TtymsxRegisters all = ttymsx_registers(session->msx);
    RegisterPlace place = place_of(&all, command->values[0]);
    unsigned value = *place.pair >> place.shift & place.mask;
    snprintf(session->script.failure, sizeof session->script.failure, "%s holds %02Xh, not %02Xh",
             register_names[command->values[0]], value, (unsigned)command->values[1]);
    return judge(command, value == command->values[1]);
}

/* ---- Debugging ---- */

static Outcome add_break(Session *session, const Command *command, unsigned kinds)
{
    uint16_t address = (uint16_t)command->values[0];
    ttymsx_set_break(session->msx, address, kinds ? kinds | ttymsx_break_at(session->msx, address) : 0);
    return COMMAND_DONE;
}

static Outcome set_breakpoint(Session *session, Command *command)
{
    return add_break(session, command, TTYMSX_BREAK_EXECUTE);
}

static Outcome set_watchpoint(Session *session, Command *command)
{
    return add_break(session, command, value_or(command, 1, 1) ? TTYMSX_BREAK_WRITE : TTYMSX_BREAK_READ);
}

static Outcome delete_break(Session *session, Command *command)
{
    return add_break(session, command, 0);
}

static void show_next_instruction(Session *session)
{
    TtymsxRegisters all = ttymsx_registers(session->msx);
    print_instruction(answers(session), session->msx, &session->symbols, all.pc);
    print_registers(answers(session), &all);
}

static Outcome run_to_break(Session *session, Command *command)
{
    TtymsxStop *stop = &session->script.last_break;
    if (command->progress++ == 0)
        stop->reason = TTYMSX_STOP_DEADLINE;
    if (stop->reason == TTYMSX_STOP_DEADLINE)
        return COMMAND_WAITS;
    fprintf(answers(session), "%s %04X\n",
            stop->reason == TTYMSX_STOP_BREAKPOINT ? "breakpoint" : "watchpoint", stop->address);
    show_next_instruction(session);
    return COMMAND_DONE;
}

static Outcome step(Session *session, Command *command)
{
    for (int64_t left = value_or(command, 0, 1); left > 0 && !session->ended; left--) {
        uint64_t deadline = ttymsx_now(session->msx).cycles + TTYMSX_CYCLES_PER_SECOND;
        session_note_stop(session, ttymsx_step(session->msx, deadline));
        show_next_instruction(session);
        if (ttymsx_now(session->msx).cycles >= session->limit.cycles)
            break;
    }
    return COMMAND_DONE;
}

static Outcome disassemble(Session *session, Command *command)
{
    uint16_t address = (uint16_t)command->values[0];
    for (int64_t left = value_or(command, 1, 1); left > 0; left--) {
        address += print_instruction(answers(session), session->msx, &session->symbols, address);
        putc('\n', answers(session));
    }
    return COMMAND_DONE;
}

/* ---- The machine as a whole ---- */

static Outcome show_screen(Session *session, Command *command)
{
    (void)command;
    Buffer text = {0};
    screen_text(session->msx, &text);
    if (text.size)
        fwrite(text.bytes, 1, text.size, answers(session));
    buffer_free(&text);
    return COMMAND_DONE;
}

static Outcome echo(Session *session, Command *command)
{
    fprintf(answers(session), "%s\n", command->text);
    return COMMAND_DONE;
}

static Outcome screenshot(Session *session, Command *command)
{
    return done_if(session_screenshot(session, command->text));
}

static Outcome insert(Session *session, Command *command)
{
    return done_if(session_insert(session, (unsigned)value_or(command, 0, 0), command->text));
}

static Outcome save(Session *session, Command *command)
{
    return done_if(session_save_state(session, command->text));
}

static Outcome load(Session *session, Command *command)
{
    return done_if(session_load_state(session, command->text));
}

static Outcome reset(Session *session, Command *command)
{
    (void)command;
    return done_if(session_input(session, (Input){.kind = INPUT_RESET}));
}

static Outcome quit(Session *session, Command *command)
{
    session->status = (int)value_or(command, 0, session->status);
    session->ended = true;
    return COMMAND_DONE;
}

const Verb script_verbs[] = {
    {"type", "t", type, false},
    {"queue", "t", queue, false},
    {"queue-key", "k", queue_key, false},
    {"paste", "t", paste, false},
    {"cancel", "", cancel, false},
    {"press", "k", press, false},
    {"hold", "k", hold, false},
    {"release", "[k", release, false},
    {"joystick", "pj", joystick, false},
    {"mouse", "pii", mouse, false},
    {"point", "pii", point, false},
    {"plug", "pD", plug, false},

    {"wait frames", "n", wait_frames, false},
    {"wait seconds", "s", wait_seconds, false},
    {"wait screen", "t", on_screen, true},
    {"wait console", "t", on_console, true},
    {"wait prompt", "", at_prompt, true},
    {"wait memory", "aB", in_memory, true},
    {"wait vram", "vB", in_memory, true},
    {"assert screen", "t", on_screen, false},
    {"assert console", "t", on_console, false},
    {"assert prompt", "", at_prompt, false},
    {"assert memory", "aB", in_memory, false},
    {"assert vram", "vB", in_memory, false},
    {"assert register", "ra", in_register, false},

    {"peek", "a[n", peek, false},
    {"poke", "aB", poke, false},
    {"vpeek", "v[n", peek, false},
    {"vpoke", "vB", poke, false},
    {"registers", "", registers, false},
    {"set", "ra", set_register, false},
    {"vdp", "x[b", vdp, false},

    {"break", "a", set_breakpoint, false},
    {"watch", "a[m", set_watchpoint, false},
    {"delete", "a", delete_break, false},
    {"continue", "", run_to_break, true},
    {"step", "[a", step, false},
    {"disassemble", "a[a", disassemble, false},

    {"screen", "", show_screen, false},
    {"echo", "[t", echo, false},
    {"screenshot", "t", screenshot, false},
    {"disk", "dt", insert, false},
    {"tape", "t", insert, false},
    {"insert", "t", insert, false},
    {"save", "t", save, false},
    {"load", "t", load, false},
    {"reset", "", reset, false},
    {"quit", "[b", quit, false},

    /* These act when the script is read. */
    {"symbols", "t", nothing, false},
    {"clock", "t", nothing, false},
    {"battery", "t", nothing, false},
    {NULL, NULL, NULL, false},
};
