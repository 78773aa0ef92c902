/* Where DOS keeps things in the guest's RAM. */
#ifndef TTYMSX_FIRMWARE_DOS_LAYOUT_H
#define TTYMSX_FIRMWARE_DOS_LAYOUT_H

#include "firmware/disk/system.h"

/* Page zero, as in CP/M. */
enum {
    ZERO_WARM_BOOT = 0x0000,
    ZERO_SYSTEM_CALL = 0x0005,
    ZERO_FIRST_FCB = 0x005C,
    ZERO_SECOND_FCB = 0x006C,
    ZERO_COMMAND_TAIL = 0x0080, /* also the first transfer address */
    PROGRAM_START = 0x0100,
};

/* Traps of two bytes each, at the start of the disk work area. Save states hold these addresses. */
enum {
    TRAP_SYSTEM_CALL = DISK_WORK_AREA,
    TRAP_PROGRAM_CALL = TRAP_SYSTEM_CALL + 2, /* the same, on DOS's own stack */
    TRAP_LEAVE_STACK = TRAP_SYSTEM_CALL + 4,
    TRAP_KEY_ARRIVED = TRAP_SYSTEM_CALL + 6,
    TRAP_RDSLT = TRAP_SYSTEM_CALL + 8,
    TRAP_WRSLT = TRAP_SYSTEM_CALL + 10,
    TRAP_CALSLT = TRAP_SYSTEM_CALL + 12,
    TRAP_ENASLT = TRAP_SYSTEM_CALL + 14,
    TRAP_CALLF = TRAP_SYSTEM_CALL + 16,
    TRAP_SLOT_CALL_ENDS = TRAP_SYSTEM_CALL + 18,
    TRAP_INTERRUPT = TRAP_SYSTEM_CALL + 20,
    TRAP_INTERRUPT_ENDS = TRAP_SYSTEM_CALL + 22,
    TRAP_SELECT_DISK_ROM = TRAP_SYSTEM_CALL + 24,
    TRAP_SELECT_RAM = TRAP_SYSTEM_CALL + 26,
    TRAP_TRANSFER = TRAP_SYSTEM_CALL + 28,
    TRAP_FIRST_BOOT_CALL_ENDS = TRAP_SYSTEM_CALL + 30,
    TRAP_START_BASIC = TRAP_SYSTEM_CALL + 32,
    TRAP_WARM_BOOT = TRAP_SYSTEM_CALL + 34,
    TRAP_BREAK = TRAP_SYSTEM_CALL + 36,
    TRAP_DISK_ERROR = TRAP_SYSTEM_CALL + 38,
    TRAP_READ_COMMAND = TRAP_SYSTEM_CALL + 40,
};

/* The disk work area's documented variables and entries. */
enum {
    DOS_COLUMN = 0xF237,
    DOS_PRINTER_ECHO = 0xF23B,
    DOS_TRANSFER_ADDRESS = 0xF23D, /* word */
    DOS_HOOKS = 0xF24F,            /* three bytes each; programs patch them, but nothing here calls them */
    DOS_HOOKS_END = 0xF2B8,
    DOS_VERIFY = 0xF30D,
    DOS_ERROR_VECTOR = 0xF323, /* word: the address of a word that holds the routine's */
    DOS_BREAK_VECTOR = 0xF325, /* likewise */
    DOS_KEY_WAITING = 0xF336,
    DOS_KEY = 0xF337,
    DOS_WARM = 0xF340,   /* 0 until something has started */
    DOS_BOOTED = 0xF346, /* CALL SYSTEM needs it */
    DOS_TOP = 0xF34B,    /* word: the lowest address that DOS uses */
    DOS_READ_SLOTS = 0xF365,
    DOS_SELECT_DISK_ROM = 0xF368,
    DOS_SELECT_RAM = 0xF36B,
    DOS_TRANSFER = 0xF36E,
    DOS_AUXILIARY_IN = 0xF371,
    DOS_AUXILIARY_OUT = 0xF374,
    DOS_SYSTEM_CALL = 0xF37D,
};

/* Our own variables. */
enum {
    DOS_STATE = 0xF2B8,         /* a DosState */
    DOS_ERROR_ROUTINE = 0xF2B9, /* the words that the two vectors first point to */
    DOS_BREAK_ROUTINE = 0xF2BB,
    DOS_LINE_STATE = 0xF2BD,   /* four bytes for the line editor */
    DOS_SEARCH_DRIVE = 0xF2C1, /* what function 11h was given */
    DOS_SEARCH_PATTERN = 0xF2C2,
    DOS_SEARCH_LAST = 0xF2CD,     /* the name found last */
    DOS_SEARCH_INDEX = 0xF2D8,    /* word */
    DOS_CONSOLE_LEFT = 0xF2DA,    /* bytes of DOS_CONSOLE_LINE not yet read */
    DOS_FAILED = 0xF2DB,          /* non-zero once a command has failed: the exit status */
    DOS_NO_AUXILIARY = 0xF2DC,    /* three bytes of code: reads 1Ah */
    DOS_CONSOLE_LINE = KBUF + 58, /* the line being read from the file CON */
};

typedef enum { DOS_UNDER_BASIC, DOS_BOOTING, DOS_RUNNING } DosState;

/* Offsets from DOS_TOP, in the memory that BASIC has when DOS does not. */
enum {
    RESIDENT_SYSTEM_CALL = 0x006,
    RESIDENT_COMMAND_LINE = 0x010, /* as function 0Ah takes it */
    RESIDENT_ONE_COMMAND = 0x0A0,  /* non-zero: the run ends instead of prompting */
    RESIDENT_BIOS_CODE = 0x0B0,
    RESIDENT_BIOS = 0x100, /* CP/M's jump table */
    RESIDENT_BATCH = 0x140,
    RESIDENT_STACKS = 0x200,
    RESIDENT_CALL_STACK = 0x300,      /* its top */
    RESIDENT_INTERRUPT_STACK = 0x400, /* its top */
    RESIDENT_STACK_SIZE = 0x100,
    RESIDENT_SIZE = 0x400,
};

static inline uint16_t dos_resident(Firmware *fw, unsigned offset)
{
    return (uint16_t)(fw_peek16(fw, DOS_TOP) + offset);
}

#endif
