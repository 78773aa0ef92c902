/* Watching ROMs from outside. C-BIOS calls few hooks, so there CHPUT and CHGET themselves are watched. */
#include "firmware/basic/basic.h"
#include "firmware/bios/entries.h"
#include "library/instance.h"

/* Programs may call a BIOS entry's jump, or where it leads. */
static uint16_t entry_target(const Ttymsx *msx, uint16_t entry)
{
    return msx->main_rom[entry] == OPCODE_JP ? read_le16(msx->main_rom + entry + 1) : entry;
}

static bool is_entry(const Ttymsx *msx, uint16_t address, uint16_t entry)
{
    return address == entry_target(msx, entry) && machine_slot_at(msx->machine, address) == SLOT_MAIN_ROM;
}

static bool is_system_rom(const Ttymsx *msx, uint16_t address)
{
    return slot_is_system_rom(machine_slot_at(msx->machine, address));
}

static uint16_t stacked_word(const Ttymsx *msx, unsigned depth)
{
    return library_peek16(msx, (uint16_t)(msx->machine->cpu.sp + 2 * depth));
}

/* The banner is what comes before the first prompt while no cartridge, DOS or BASIC program has control. */
static bool is_banner(const Ttymsx *msx)
{
    SlotContent page_2 = machine_slot_at(msx->machine, SLOT_PAGE_2);
    uint16_t line = library_peek16(msx, CURLIN);
    if (msx->console.prompted || !is_system_rom(msx, SLOT_PAGE_1) || slot_is_cartridge(page_2))
        return false;
    return msx->is_cbios ? is_system_rom(msx, stacked_word(msx, 0)) : line == DIRECT_LINE || line == 0;
}

static void mark(Ttymsx *msx, uint16_t address, bool watched)
{
    debugger_mark(msx->machine, address, address, DEBUG_VISIT, watched ? DEBUG_VISIT : 0);
}

static void mark_fixed_places(Ttymsx *msx)
{
    static const uint16_t hooks[] = {H_CHPU, H_CHGE, H_PINL, H_INLI, H_MAIN, H_ERRP};
    static const uint16_t entries[] = {BIOS_CHKRAM, BIOS_CHSNS, BIOS_CHGET, BIOS_CHPUT};
    for (size_t i = 0; i < sizeof entries / sizeof *entries; i++)
        mark(msx, entry_target(msx, entries[i]), true);
    for (size_t i = 0; i < sizeof hooks / sizeof *hooks && !msx->is_cbios; i++)
        mark(msx, hooks[i], true);
}

static void watch_editor_return(Ttymsx *msx, uint16_t address)
{
    if (address == msx->rom_watch.editor_return)
        return;
    mark(msx, msx->rom_watch.editor_return, false);
    mark(msx, msx->rom_watch.editor_return = address, true);
    mark_fixed_places(msx);
}

static bool still_waiting(Ttymsx *msx)
{
    RomWatch *watch = &msx->rom_watch;
    watch->waiting &= watch->getpnt == library_peek16(msx, GETPNT);
    return watch->waiting;
}

static void visit_hook(Ttymsx *msx, uint16_t hook)
{
    msx->rom_watch.waiting = hook == H_CHGE;
    msx->rom_watch.getpnt = library_peek16(msx, GETPNT);
    if (hook == H_CHPU)
        console_hear(msx, FW_EVENT_BANNER, is_banner(msx));
    if ((hook == H_PINL || hook == H_INLI) && !msx->console.editing)
        watch_editor_return(msx, stacked_word(msx, 1));
    console_hear(msx, FW_EVENT_HOOK, hook);
    if (hook == H_CHGE)
        console_hear(msx, FW_EVENT_KEY_AWAITED, 0);
}

static void visit(void *context, uint16_t address)
{
    Ttymsx *msx = context;
    if (is_entry(msx, address, BIOS_CHKRAM)) {
        msx->rom_watch.waiting = false;
        console_hear(msx, FW_EVENT_BOOT, 0);
    } else if (address == msx->rom_watch.editor_return) {
        console_hear(msx, FW_EVENT_EDITING_ENDS, 0);
    } else if (is_entry(msx, address, BIOS_CHSNS) && !still_waiting(msx)) {
        console_hear(msx, FW_EVENT_KEY_POLLED, 0);
    } else if (address >= H_KEYI) {
        visit_hook(msx, address);
    } else if (msx->is_cbios && is_entry(msx, address, BIOS_CHPUT)) {
        visit_hook(msx, H_CHPU);
    } else if (msx->is_cbios && is_entry(msx, address, BIOS_CHGET)) {
        visit_hook(msx, H_CHGE);
    }
}

void rom_watch_start(Ttymsx *msx)
{
    msx->machine->debugger.visit = visit;
    msx->machine->debugger.visit_context = msx;
    mark_fixed_places(msx);
}

void rom_watch_end_frame(Ttymsx *msx)
{
    if (still_waiting(msx))
        console_hear(msx, FW_EVENT_KEY_AWAITED, 0);
}

void rom_watch_serialize(Ttymsx *msx, StateIo *io)
{
    RomWatch *watch = &msx->rom_watch;
    uint16_t editor_return = watch->editor_return;
    state_begin_block(io, "ROMS", 1);
    state_u16(io, &editor_return);
    state_bool(io, &watch->waiting);
    state_u16(io, &watch->getpnt);
    state_end_block(io);
    watch_editor_return(msx, editor_return);
}
