/* The MSX's hardware: a Z80, its slots and its ports on one clock. It knows nothing of any firmware: whoever
 * owns it puts ROM images in the slots. Devices catch up only when touched, or when an event of theirs is
 * due. */
#ifndef TTYMSX_MACHINE_MACHINE_H
#define TTYMSX_MACHINE_MACHINE_H

#include <ttymsx/types.h>

#include "cpu/z80.h"
#include "devices/clock_chip.h"
#include "devices/debug_port.h"
#include "devices/floppy.h"
#include "devices/joystick_port.h"
#include "devices/kanji_rom.h"
#include "devices/light_pen.h"
#include "devices/ppi.h"
#include "devices/serial.h"
#include "devices/tape_deck.h"
#include "formats/state_io.h"
#include "machine/cartridge.h"
#include "machine/debugger.h"
#include "machine/slots.h"
#include "sound/psg.h"
#include "video/vdp.h"

typedef struct Machine Machine;

struct Machine {
    Z80 cpu;
    Z80Bus bus;
    uint64_t now;
    /* Before this time nothing needs attention. It is the earlier of device_event and deadline, or 0 while a
     * stop is asked for or the CPU would take an interrupt. Call machine_schedule after changing any of
     * those. */
    uint64_t next_event;
    uint64_t device_event;
    uint64_t deadline; /* of the run in progress; its driver sets it */
    bool stop_asked;   /* the driver clears it */

    bool msx2, japanese;
    TtymsxHost host;
    /* At each vertical retrace. */
    void (*frame_listener)(void *context);
    void *frame_context;
    uint64_t frames_seen;

    Slots slots;
    Cartridge cartridges[TTYMSX_CARTRIDGES];
    Debugger debugger;
    Ppi ppi;
    Psg psg;
    JoystickPort ports[TTYMSX_PORTS];
    ClockChip clock;
    uint8_t printer_data;
    bool printer_strobe;
    KanjiRom kanji;
    DebugPort debug_port;
    Serial serial;
    Floppy floppy;
    TapeDeck tape;
    Mixer mixer;
    Vdp vdp;
};

/* Switched on, with empty slots. The model, region and sizes in `config` must be explicit and valid; its
 * ROMs, cartridges, drives and tape are left to the caller. NULL if memory runs out. */
Machine *machine_create(const TtymsxConfig *config);
void machine_destroy(Machine *machine);
void machine_reset(Machine *machine);
void machine_set_host(Machine *machine, const TtymsxHost *host);
void machine_serialize(Machine *machine, StateIo *io);

/* ---- Time ---- */

typedef enum {
    MACHINE_DEADLINE,
    MACHINE_TRAP,   /* only with bus.traps: PC is at an ED ED, which has taken no time */
    MACHINE_STOPPED /* stop_asked is set */
} MachineStop;

/* Runs the Z80, with its interrupts and the devices' events, until machine->deadline. */
MachineStop machine_run(Machine *machine);
/* Serves the devices' events that are due by now, and schedules. */
void machine_service(Machine *machine);
/* Works out the interrupt line, device_event and next_event afresh. Port accesses do this themselves. */
void machine_schedule(Machine *machine);
void machine_ask_stop(Machine *machine);
/* Gives the host the samples up to now. */
void machine_flush_audio(Machine *machine);

static inline bool machine_irq(const Machine *machine)
{
    return machine->bus.irq;
}

/* ---- Memory and ports, as the Z80 has them at machine->now. None of this takes time. ---- */

uint8_t machine_read_slowly(Machine *machine, uint16_t address);
void machine_write_slowly(Machine *machine, uint16_t address, uint8_t value);

static inline uint8_t machine_read(Machine *machine, uint16_t address)
{
    const uint8_t *page = machine->bus.read_pages[address >> Z80_PAGE_BITS];
    if (page && address != Z80_LAST_ADDRESS)
        return page[address & Z80_PAGE_MASK];
    return machine_read_slowly(machine, address);
}

static inline void machine_write(Machine *machine, uint16_t address, uint8_t value)
{
    uint8_t *page = machine->bus.write_pages[address >> Z80_PAGE_BITS];
    if (page && address != Z80_LAST_ADDRESS)
        page[address & Z80_PAGE_MASK] = value;
    else
        machine_write_slowly(machine, address, value);
}

/* A read with no side effect, and a write that no watchpoint sees. */
uint8_t machine_peek(const Machine *machine, uint16_t address);
void machine_poke(Machine *machine, uint16_t address, uint8_t value);

uint8_t machine_in(Machine *machine, uint8_t port);
void machine_out(Machine *machine, uint8_t port, uint8_t value);

/* ---- Slots ---- */

/* Puts whole 8K pages of a ROM, which must stay where they are, in slot 0, 3-0 or 3-3 from `address` on. */
void machine_attach_rom(Machine *machine, SlotContent slot, uint16_t address, const uint8_t *image,
                        size_t size);
/* What the CPU sees at that address. */
SlotContent machine_slot_at(const Machine *machine, uint16_t address);
/* Refreshes the bus's pages, after a change to the slots, a cartridge or the debugger. */
void machine_map(Machine *machine);

#endif
