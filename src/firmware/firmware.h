/* What every part of the built-in firmware stands on: the guest's memory, the passing of time, and
 * the passing of control between C and Z80 code.
 *
 * The ROM images are filled with a trap opcode. When the Z80 reaches one, the C routine bound to
 * that address runs, with the registers in fw->cpu, and a RET follows. Routines run on a stack of
 * the firmware's own, so they may be suspended for the host, or abandoned, in any fw_charge or
 * fw_call. That stack cannot be saved: a state is savable only between two Z80 instructions with no
 * fw_call outstanding. So whatever may last for ever keeps its progress in the guest's RAM or
 * registers and comes back through the Z80:
 *
 *     static void await_key(Firmware *fw)              bound to KEY_WAIT
 *     {
 *         if (key_buffer_is_empty(fw)) {
 *             fw_idle(fw);
 *             fw_jump(fw, KEY_WAIT);
 *         }
 *         ...
 *     }
 *
 * and its caller writes fw_continue_with(fw, KEY_WAIT, AFTER_KEY) where it would have called it. */
#ifndef TTYMSX_FIRMWARE_FIRMWARE_H
#define TTYMSX_FIRMWARE_FIRMWARE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "cpu/opcodes.h"
#include "firmware/basic/state.h"
#include "firmware/disk/state.h"
#include "firmware/work_area.h"
#include "formats/characters.h"
#include "machine/machine.h"
#include "machine/ports.h"

typedef struct Firmware Firmware;
typedef struct Kernel Kernel;
typedef struct RomImages RomImages;
typedef void FirmwareRoutine(Firmware *fw);

typedef enum { ROM_MAIN, ROM_SUB, ROM_DISK, ROM_COUNT } FirmwareRom;

/* What the host may want to know. The value that comes with an event is 0 unless given here. */
typedef enum {
    FW_EVENT_HOOK,           /* a console hook is about to be called (fw_hook sends this): its address */
    FW_EVENT_KEY_POLLED,     /* CHSNS or INKEY$ is about to look in an empty key buffer */
    FW_EVENT_KEY_AWAITED,    /* a wait is about to look in an empty key buffer, each time round */
    FW_EVENT_EDITING_ENDS,   /* the line input announced by H.PINL or H.INLI returns */
    FW_EVENT_PROGRAM_ENDS,   /* BASIC is on its way to the prompt and has not yet left a graphics mode */
    FW_EVENT_IDLE_LINE,      /* a line only jumps to itself, and no trap or guest hook can interrupt it */
    FW_EVENT_NEEDS_TERMINAL, /* a graphics mode, LOCATE, PLAY or SOUND */
    FW_EVENT_LINE_STARTS,    /* sent only while fw->profiling: the line number */
    FW_EVENT_BOOT,           /* start-up begins, at power-on or by a jump to 0000h */
    FW_EVENT_BANNER,         /* 1 before the start-up banner of BASIC or the DOS is printed, and 0 after it */
    FW_EVENT_DOS,            /* 1 when the DOS takes over; the BASIC prompt ends that */
} FirmwareEvent;

struct Firmware {
    Machine *machine;
    Z80 *cpu;
    const TtymsxConfig *config;
    bool msx2;
    bool has_disk;

    bool turbo;       /* CALL TURBO ON: every charge is divided by FW_TURBO_FACTOR */
    bool save_wanted; /* BASIC then leaves C by fw_jump at its next statement, at no cost in time */
    bool profiling;
    BasicState basic;
    DiskState disk;

    void (*listener)(void *context, FirmwareEvent event, unsigned value);
    void *listener_context;
    Kernel *kernel;
    RomImages *roms;
};

/* ---- Memory, as the Z80 sees it now ---- */

enum { ADDRESS_SPACE = Z80_LAST_ADDRESS + 1 };

static inline uint8_t fw_peek(Firmware *fw, uint16_t address)
{
    return machine_read(fw->machine, address);
}

static inline void fw_poke(Firmware *fw, uint16_t address, uint8_t value)
{
    machine_write(fw->machine, address, value);
}

/* Whether `count` bytes from `address` on lie in one page and short of the sub-slot register. */
static inline bool fw_is_in_one_page(uint16_t address, size_t count)
{
    return (address & Z80_PAGE_MASK) + count <= Z80_PAGE_SIZE && address + count <= Z80_LAST_ADDRESS;
}

/* The host's pointer to those bytes, good until the slots change, or NULL if they must be taken one
 * by one. */
static inline const uint8_t *fw_readable(const Firmware *fw, uint16_t address, size_t count)
{
    const uint8_t *page = fw->machine->bus.read_pages[address >> Z80_PAGE_BITS];
    return page && fw_is_in_one_page(address, count) ? page + (address & Z80_PAGE_MASK) : NULL;
}

static inline uint8_t *fw_writable(const Firmware *fw, uint16_t address, size_t count)
{
    uint8_t *page = fw->machine->bus.write_pages[address >> Z80_PAGE_BITS];
    return page && fw_is_in_one_page(address, count) ? page + (address & Z80_PAGE_MASK) : NULL;
}

uint16_t fw_peek16_by_bytes(Firmware *fw, uint16_t address);
void fw_poke16_by_bytes(Firmware *fw, uint16_t address, uint16_t value);

static inline uint16_t fw_peek16(Firmware *fw, uint16_t address)
{
    const uint8_t *bytes = fw_readable(fw, address, 2);
    return bytes ? (uint16_t)(bytes[0] | bytes[1] << 8) : fw_peek16_by_bytes(fw, address);
}

static inline void fw_poke16(Firmware *fw, uint16_t address, uint16_t value)
{
    uint8_t *bytes = fw_writable(fw, address, 2);
    if (!bytes) {
        fw_poke16_by_bytes(fw, address, value);
        return;
    }
    bytes[0] = (uint8_t)value;
    bytes[1] = (uint8_t)(value >> 8);
}

void fw_read(Firmware *fw, uint16_t address, void *bytes, size_t count);
void fw_write(Firmware *fw, uint16_t address, const void *bytes, size_t count);
void fw_fill(Firmware *fw, uint16_t address, uint8_t value, size_t count);
/* The ranges may overlap. */
void fw_move(Firmware *fw, uint16_t to, uint16_t from, size_t count);
void fw_push(Firmware *fw, uint16_t value);
uint16_t fw_pop(Firmware *fw);

/* Sets or clears bits of the F register. */
void fw_set_flags(Firmware *fw, uint8_t flags, bool set);

/* ---- Ports ---- */

static inline uint8_t fw_in(Firmware *fw, uint8_t port)
{
    return machine_in(fw->machine, port);
}

static inline void fw_out(Firmware *fw, uint8_t port, unsigned value)
{
    machine_out(fw->machine, port, (uint8_t)value);
}

/* Sets or clears one bit of the PPI's port C. */
static inline void fw_set_ppi_bit(Firmware *fw, uint8_t bit, bool set)
{
    fw_out(fw, PORT_PPI_COMMAND, (unsigned)__builtin_ctz(bit) << 1 | set);
}

/* ---- Time ---- */

enum { FW_TURBO_FACTOR = 20 };

void fw_charge_across_events(Firmware *fw, uint64_t cycles);

/* Lets the time pass that the original takes. Interrupts, if enabled, are served on top of it. */
static inline void fw_charge(Firmware *fw, uint64_t cycles)
{
    Machine *machine = fw->machine;
    if (fw->turbo)
        cycles /= FW_TURBO_FACTOR;
    if (machine->now + cycles < machine->next_event)
        machine->now += cycles;
    else
        fw_charge_across_events(fw, cycles);
}

/* Skips to the start of the next vertical retrace, and serves its interrupt if that is enabled. */
void fw_idle(Firmware *fw);
/* EI and DI. An interrupt that is pending is served by the next charge or instruction. */
void fw_enable_interrupts(Firmware *fw);
void fw_disable_interrupts(Firmware *fw);

/* ---- Control ---- */

/* Runs the Z80 subroutine at `address` with the registers in fw->cpu, and comes back when it
 * returns, whatever the slots then are. If it never does, the caller is abandoned. */
void fw_call(Firmware *fw, uint16_t address);
/* Abandons the running C routine, without a RET: the Z80 goes on at `address`. */
_Noreturn void fw_jump(Firmware *fw, uint16_t address);
/* As fw_jump, to a subroutine that will return to `continuation`. */
_Noreturn void fw_continue_with(Firmware *fw, uint16_t subroutine, uint16_t continuation);
/* As fw_jump, but every outstanding fw_call is abandoned too: for errors, which reset the stack. */
_Noreturn void fw_restart(Firmware *fw, uint16_t address);
/* Whether an fw_call is outstanding. */
bool fw_is_nested(const Firmware *fw);
/* Ends the run with an exit status of the guest's choice. Returns if the host runs on regardless. */
void fw_exit(Firmware *fw, uint8_t status);

/* Tells the host, which may suspend the firmware here. */
void fw_notify(Firmware *fw, FirmwareEvent event, unsigned value);

/* Makes a hook call an address in a slot. */
void fw_take_hook(Firmware *fw, uint16_t hook, uint8_t slot, uint16_t address);
/* Makes EXTBIO and the two hooks after it safe to call, unless HOKVLD says that they are. */
void fw_open_extension_hooks(Firmware *fw);

bool fw_call_hook(Firmware *fw, uint16_t hook);

static inline bool fw_is_hooked(Firmware *fw, uint16_t hook)
{
    return fw_peek(fw, hook) != OPCODE_RET;
}

/* Calls a hook with the registers in fw->cpu. True if it dropped its return address, so as to
 * replace the routine that called it, which must then return at once. */
static inline bool fw_hook(Firmware *fw, uint16_t hook)
{
    if (hook == H_CHPU || hook == H_CHGE || hook == H_PINL || hook == H_INLI || hook == H_MAIN ||
        hook == H_ERRP)
        fw_notify(fw, FW_EVENT_HOOK, hook);
    return fw_is_hooked(fw, hook) && fw_call_hook(fw, hook);
}

/* ---- The ROM images. Addresses are the Z80's: the disk ROM starts at 4000h. ---- */

/* A trap takes two bytes, which those of a neighbour may overlap. */
void fw_bind(Firmware *fw, FirmwareRom rom, uint16_t address, FirmwareRoutine *routine);
/* An entry of a jump table: a real JP, to a trap at fw_jump_target(entry). */
void fw_bind_jump(Firmware *fw, FirmwareRom rom, uint16_t entry, FirmwareRoutine *routine);
/* Data, or real Z80 code. */
void fw_rom_bytes(Firmware *fw, FirmwareRom rom, uint16_t address, const void *bytes, size_t count);
void fw_rom_jump(Firmware *fw, FirmwareRom rom, uint16_t address, uint16_t target);
/* Whether code that calls `address` finds something, following a JP. */
bool fw_is_built(const Firmware *fw, FirmwareRom rom, uint16_t address);

static inline uint16_t fw_jump_target(uint16_t entry)
{
    return (uint16_t)(entry + 0x200);
}

/* Where each part keeps its undocumented traps and code. Save states hold these addresses, so one
 * that has been released never moves. */
enum {
    MAIN_BIOS_AREA = 0x0400,  /* to 0BFFh */
    MAIN_SOUND_AREA = 0x1500, /* 100h each from here on */
    MAIN_SERIAL_AREA = 0x1700,
    MAIN_BASIC_AREA = 0x7800,
    MAIN_FILES_AREA = 0x7A00,
    DISK_BASIC_AREA = 0x4400,
};

/* Each part lays its entries in the images; they are called in this order. */
void bios_install(Firmware *fw);
void sound_install(Firmware *fw);
void graphics_install(Firmware *fw);
void math_install(Firmware *fw);
void basic_install(Firmware *fw);
void files_install(Firmware *fw);
void tape_install(Firmware *fw);
void serial_install(Firmware *fw);
void disk_install(Firmware *fw); /* this and the next only if fw->has_disk */
void dos_install(Firmware *fw);

/* Does all that 0038h would, with interrupts off and no register changed, if no guest code is
 * hooked in. False if it did nothing, so that the Z80 must take the interrupt. */
bool bios_serve_interrupt(Firmware *fw);

/* What DiskState holds that is not in the guest's RAM. */
void disk_serialize(Firmware *fw, StateIo *io);

#endif
