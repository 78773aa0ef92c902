/* The console. The built-in firmware reports its hooks; in other ROMs, the debugger watches their addresses.
 */
#include "firmware/basic/basic.h"
#include "library/instance.h"

enum { ENTRY_RESET = 0x0000, ENTRY_CHSNS = 0x009C, ENTRY_CHGET = 0x009F, ENTRY_CHPUT = 0x00A2 };
enum { PAGE_1 = 0x4000, PAGE_2 = 0x8000 };

static const char prompt[] = "Ok\r\n";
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
        send(msx, kind, (uint8_t)prompt[i]);
}

void ttymsx_flush_console(Ttymsx *msx)
{
    release_held(msx, text_kind(&msx->console));
}

/* Only H.MAIN, which comes after it, tells the prompt from a program's own "Ok". */
static void print(Ttymsx *msx, uint8_t code)
{
    Console *console = &msx->console;
    console->line_touched = true;
    if (console->held == PROMPT_LENGTH || code != prompt[console->held])
        ttymsx_flush_console(msx);
    if (!console->editing && code == prompt[console->held])
        console->held++;
    else
        send(msx, text_kind(console), code);
}

/* ---- Keys ---- */

int console_buffered_keys(const Ttymsx *msx)
{
    unsigned put = library_peek16(msx, PUTPNT) - (unsigned)KEYBUF,
             get = library_peek16(msx, GETPNT) - (unsigned)KEYBUF;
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
        ttymsx_flush_console(msx);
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

/* Its visit is to be heard, or no longer. */
static void watch(Ttymsx *msx, uint16_t address, bool on)
{
    debugger_mark(msx->machine, address, address, DEBUG_VISIT, on ? DEBUG_VISIT : 0);
}

static void begin_editing(Ttymsx *msx)
{
    Console *console = &msx->console;
    if (console->editing)
        return;
    ttymsx_flush_console(msx);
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
    ttymsx_flush_console(msx);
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
    ttymsx_flush_console(msx);
    end_editing(msx);
    msx->console = (Console){.editor_return = msx->console.editor_return};
}

static void set_banner(Ttymsx *msx, bool in_banner)
{
    if (msx->console.in_banner != in_banner)
        ttymsx_flush_console(msx);
    msx->console.in_banner = in_banner;
}

void console_hear_firmware(Ttymsx *msx, FirmwareEvent event, unsigned value)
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

/* ---- A user's ROMs, and C-BIOS ---- */

/* Programs may call a BIOS entry's jump, or where it leads. */
static uint16_t entry_target(const Ttymsx *msx, uint16_t entry)
{
    return msx->main_rom[entry] == OPCODE_JP ? (uint16_t)read_le(msx->main_rom + entry + 1, 2) : entry;
}

static bool is_system_rom(const Ttymsx *msx, uint16_t address)
{
    return machine_slot_at(msx->machine, address) <= SLOT_DISK_ROM;
}

/* All that C-BIOS prints itself is its banner. With other ROMs it is what comes before the first prompt,
 * while neither a cartridge, a DOS nor a BASIC program has control. */
static bool is_banner(const Ttymsx *msx)
{
    if (msx->is_cbios)
        return is_system_rom(msx, library_peek16(msx, msx->machine->cpu.sp));
    SlotContent page_2 = machine_slot_at(msx->machine, PAGE_2);
    uint16_t line = library_peek16(msx, CURLIN);
    return !msx->console.prompted && is_system_rom(msx, PAGE_1) && page_2 != SLOT_CARTRIDGE_1 &&
           page_2 != SLOT_CARTRIDGE_2 && (line == DIRECT_LINE || line == 0);
}

/* The hook or hook-like event that the BIOS routine at `address` stands for; 0 if none. C-BIOS calls few
 * hooks. */
static unsigned meaning(const Ttymsx *msx, uint16_t address)
{
    if (address >= H_KEYI)
        return msx->is_cbios ? 0 : address;
    if (machine_slot_at(msx->machine, address) != SLOT_MAIN_ROM || !msx->is_cbios)
        return 0;
    return address == entry_target(msx, ENTRY_CHPUT)   ? H_CHPU
           : address == entry_target(msx, ENTRY_CHGET) ? H_CHGE
                                                       : 0;
}

static void await_key(Ttymsx *msx)
{
    msx->console.waiting = true;
    msx->console.waiting_getpnt = library_peek16(msx, GETPNT);
    want_key(msx, false);
}

static bool still_waiting(Ttymsx *msx)
{
    Console *console = &msx->console;
    return console->waiting = console->waiting && console->waiting_getpnt == library_peek16(msx, GETPNT);
}

void console_end_frame(Ttymsx *msx)
{
    if (still_waiting(msx))
        want_key(msx, false);
}

static bool is_watched_entry(const Ttymsx *msx, uint16_t address)
{
    return address == ENTRY_RESET || address == entry_target(msx, ENTRY_CHSNS) || address >= H_KEYI;
}

static void watch_editor_return(Ttymsx *msx, uint16_t address)
{
    if (!is_watched_entry(msx, msx->console.editor_return))
        watch(msx, msx->console.editor_return, false);
    msx->console.editor_return = address;
    watch(msx, address, true);
}

static void visit(void *context, uint16_t address)
{
    Ttymsx *msx = context;
    bool in_bios = machine_slot_at(msx->machine, address) == SLOT_MAIN_ROM;
    unsigned hook = meaning(msx, address);
    if (hook == H_CHPU)
        set_banner(msx, is_banner(msx));
    if ((hook == H_PINL || hook == H_INLI) && !msx->console.editing)
        watch_editor_return(msx, library_peek16(msx, (uint16_t)(msx->machine->cpu.sp + 2)));
    if (hook == H_CHGE) {
        await_key(msx);
    } else if (hook) {
        msx->console.waiting = false;
        hear_hook(msx, hook);
    } else if (in_bios && address == ENTRY_RESET) {
        console_restart(msx);
    } else if (in_bios && address == entry_target(msx, ENTRY_CHSNS)) {
        if (!still_waiting(msx))
            want_key(msx, true);
    } else if (address == msx->console.editor_return) {
        end_editing(msx);
    }
}

void console_attach(Ttymsx *msx)
{
    static const uint16_t hooks[] = {H_CHPU, H_CHGE, H_PINL, H_INLI, H_MAIN, H_ERRP};
    if (msx->firmware)
        return;
    msx->machine->debugger.visit = visit;
    msx->machine->debugger.visit_context = msx;
    watch(msx, ENTRY_RESET, true);
    watch(msx, entry_target(msx, ENTRY_CHSNS), true);
    if (msx->is_cbios) {
        watch(msx, entry_target(msx, ENTRY_CHPUT), true);
        watch(msx, entry_target(msx, ENTRY_CHGET), true);
        return;
    }
    for (size_t i = 0; i < sizeof hooks / sizeof *hooks; i++)
        watch(msx, hooks[i], true);
}

void console_serialize(Ttymsx *msx, StateIo *io)
{
    Console *console = &msx->console;
    bool *flags[] = {&console->prompted,  &console->in_banner, &console->in_error,     &console->in_dos,
                     &console->at_prompt, &console->editing,   &console->line_touched, &console->waiting};
    uint16_t editor_return = console->editor_return;
    state_begin_block(io, "CONS", 1);
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++)
        state_bool(io, flags[i]);
    STATE_RANGED(io, console->held, 0, PROMPT_LENGTH);
    state_u16(io, &editor_return);
    state_u16(io, &console->waiting_getpnt);
    state_end_block(io);
    if (editor_return != console->editor_return && !msx->firmware)
        watch_editor_return(msx, editor_return);
}
