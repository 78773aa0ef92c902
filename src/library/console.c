/* The console: what the hooks mean for the text that is printed, and for the keys that are wanted. */
#include "firmware/basic/basic.h"
#include "library/instance.h"

static const uint8_t prompt[] = "Ok\r\n";
enum { PROMPT_LENGTH = sizeof prompt - 1 };

/* ---- Text ---- */

static void send(Ttymsx *msx, TtymsxTextKind kind, uint8_t code)
{
    const TtymsxHost *host = &msx->machine->host;
    if (host->print)
        host->print(host->context, kind, code);
}

static void announce(Ttymsx *msx, TtymsxEvent event)
{
    const TtymsxHost *host = &msx->machine->host;
    if (host->event)
        host->event(host->context, event);
}

static TtymsxTextKind text_kind(const Console *console)
{
    return console->editing     ? TTYMSX_TEXT_ECHO
           : console->in_error  ? TTYMSX_TEXT_ERROR
           : console->in_banner ? TTYMSX_TEXT_BANNER
                                : TTYMSX_TEXT_OUTPUT;
}

static void release_held(Ttymsx *msx, TtymsxTextKind kind)
{
    unsigned count = msx->console.held;
    msx->console.held = 0;
    for (unsigned i = 0; i < count; i++)
        send(msx, kind, prompt[i]);
}

static void release_as_printed(Ttymsx *msx)
{
    release_held(msx, text_kind(&msx->console));
}

void ttymsx_flush_console(Ttymsx *msx)
{
    bool is_prompt = msx->console.held == PROMPT_LENGTH && library_peek16(msx, CURLIN) == UINT16_MAX;
    if (!is_prompt)
        release_as_printed(msx);
}

/* Only H.MAIN, which comes after it, tells the prompt from a program's own "Ok". */
static void print(Ttymsx *msx, uint8_t code)
{
    Console *console = &msx->console;
    console->line_touched = true;
    if (console->held == PROMPT_LENGTH || code != prompt[console->held])
        release_as_printed(msx);
    if (!console->editing && code == prompt[console->held])
        console->held++;
    else
        send(msx, text_kind(console), code);
}

/* ---- Keys ---- */

int console_buffered_keys(const Ttymsx *msx)
{
    unsigned put = library_peek16(msx, PUTPNT) - (unsigned)KEYBUF;
    unsigned get = library_peek16(msx, GETPNT) - (unsigned)KEYBUF;
    if (put >= KEY_BUFFER_SIZE || get >= KEY_BUFFER_SIZE)
        return -1;
    return (int)((put + KEY_BUFFER_SIZE - get) % KEY_BUFFER_SIZE);
}

void console_buffer_key(Ttymsx *msx, uint8_t code)
{
    uint16_t put = library_peek16(msx, PUTPNT);
    ttymsx_poke(msx, put, code);
    library_poke16(msx, PUTPNT, put == KEYBUF + KEY_BUFFER_SIZE - 1 ? KEYBUF : (uint16_t)(put + 1));
}

static void want_key(Ttymsx *msx, bool polled)
{
    const Console *console = &msx->console;
    const TtymsxHost *host = &msx->machine->host;
    *(polled ? &msx->key_reads.polled : &msx->key_reads.waited) = msx->machine->now;
    if (!polled)
        release_as_printed(msx);
    if (!host->key || console_buffered_keys(msx) != 0)
        return;
    TtymsxKeyRequest request = {.place = TTYMSX_IN_PROGRAM, .polled = polled, .dos = console->in_dos};
    if (console->editing)
        request.place = console->at_prompt ? TTYMSX_AT_PROMPT : TTYMSX_IN_LINE_INPUT;
    int code = host->key(host->context, request);
    if (code != TTYMSX_NO_BYTE)
        console_buffer_key(msx, (uint8_t)code);
}

bool ttymsx_at_empty_prompt(const Ttymsx *msx)
{
    return msx->console.editing && msx->console.at_prompt && !msx->console.line_touched;
}

/* ---- What the hooks mean ---- */

static void begin_editing(Ttymsx *msx)
{
    Console *console = &msx->console;
    if (console->editing)
        return;
    release_as_printed(msx);
    console->editing = true;
    console->line_touched = false;
    announce(msx, TTYMSX_EVENT_LINE_BEGINS);
}

static void end_editing(Ttymsx *msx)
{
    Console *console = &msx->console;
    if (!console->editing)
        return;
    console->editing = console->at_prompt = false;
    announce(msx, TTYMSX_EVENT_LINE_ENDS);
}

static void reach_prompt(Ttymsx *msx)
{
    Console *console = &msx->console;
    release_held(msx, console->held == PROMPT_LENGTH ? TTYMSX_TEXT_PROMPT : text_kind(console));
    end_editing(msx);
    console->in_banner = console->in_error = console->in_dos = false;
    console->prompted = true;
    profile_enter_line(msx, DIRECT_LINE);
    if (msx->program_waits)
        program_deliver(msx);
    console->at_prompt = true;
    announce(msx, TTYMSX_EVENT_PROMPT);
}

static void begin_error(Ttymsx *msx)
{
    release_as_printed(msx);
    end_editing(msx);
    msx->console.in_error = true;
    announce(msx, TTYMSX_EVENT_ERROR);
}

static void hear_hook(Ttymsx *msx, unsigned hook)
{
    if (hook == H_CHPU)
        print(msx, msx->machine->cpu.a);
    else if (hook == H_PINL || hook == H_INLI)
        begin_editing(msx);
    else if (hook == H_MAIN)
        reach_prompt(msx);
    else if (hook == H_ERRP)
        begin_error(msx);
}

void console_restart(Ttymsx *msx)
{
    release_as_printed(msx);
    end_editing(msx);
    msx->console = (Console){0};
}

static void set_banner(Ttymsx *msx, bool in_banner)
{
    if (msx->console.in_banner != in_banner)
        release_as_printed(msx);
    msx->console.in_banner = in_banner;
}

void console_hear(Ttymsx *msx, FirmwareEvent event, unsigned value)
{
    switch (event) {
    case FW_EVENT_HOOK:
        hear_hook(msx, value);
        break;
    case FW_EVENT_KEY_POLLED:
    case FW_EVENT_KEY_AWAITED:
        want_key(msx, event == FW_EVENT_KEY_POLLED);
        break;
    case FW_EVENT_EDITING_ENDS:
        end_editing(msx);
        break;
    case FW_EVENT_PROGRAM_ENDS:
        announce(msx, TTYMSX_EVENT_PROGRAM_ENDS);
        break;
    case FW_EVENT_NEEDS_TERMINAL:
        announce(msx, TTYMSX_EVENT_NEEDS_TERMINAL);
        break;
    case FW_EVENT_BOOT:
        media_note_start_up(msx);
        console_restart(msx);
        break;
    case FW_EVENT_BANNER:
        set_banner(msx, value);
        break;
    case FW_EVENT_DOS:
        msx->console.in_dos = value;
        break;
    default:
        break;
    }
}

void console_serialize(Console *console, StateIo *io)
{
    bool *flags[] = {&console->prompted,  &console->in_banner, &console->in_error,    &console->in_dos,
                     &console->at_prompt, &console->editing,   &console->line_touched};
    state_begin_block(io, "CONS", 1);
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++)
        state_bool(io, flags[i]);
    STATE_RANGED(io, console->held, 0, PROMPT_LENGTH);
    state_end_block(io);
}
