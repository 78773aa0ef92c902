/* libttymsx: the plain data that passes between a host and a machine. The calls are in ttymsx.h. */
#ifndef TTYMSX_TYPES_H
#define TTYMSX_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    TTYMSX_CYCLES_PER_SECOND = 3579545, /* all times are Z80 cycles since the machine was made */
    TTYMSX_SAMPLE_RATE = 44100,
    TTYMSX_CARTRIDGES = 2,
    TTYMSX_DRIVES = 2,
    TTYMSX_PORTS = 2,
    TTYMSX_KEY_ROWS = 11,
    TTYMSX_BATTERY_SIZE = 52, /* the clock chip's four blocks of 13 nibbles */
    TTYMSX_MOST_CARTRIDGE = 8 << 20,
    TTYMSX_NO_BYTE = -1
};

/* Bytes that are lent, not given. */
typedef struct {
    const uint8_t *data;
    size_t size;
} TtymsxBytes;

/* Why a call failed: one line with no full stop or line end. */
typedef struct {
    char text[160];
} TtymsxError;

/* ---- What a machine is made of ---- */

typedef enum { TTYMSX_MSX2, TTYMSX_MSX1 } TtymsxModel;
typedef enum { TTYMSX_REGION_US, TTYMSX_REGION_EU, TTYMSX_REGION_JP } TtymsxRegion;

typedef enum {
    TTYMSX_MAPPER_GUESS,
    TTYMSX_MAPPER_PLAIN,
    TTYMSX_MAPPER_KONAMI,
    TTYMSX_MAPPER_KONAMI_SCC,
    TTYMSX_MAPPER_ASCII8,
    TTYMSX_MAPPER_ASCII16,
    TTYMSX_MAPPER_ASCII8_SRAM,
    TTYMSX_MAPPER_ASCII16_SRAM,
    TTYMSX_MAPPER_ASCII16_SRAM8,
    TTYMSX_MAPPER_KOEI,
    TTYMSX_MAPPER_GENERIC8,
    TTYMSX_MAPPER_RTYPE,
    TTYMSX_MAPPER_CROSS_BLAIM,
    TTYMSX_MAPPER_HARRY_FOX,
    TTYMSX_MAPPER_ASCII16X,
    TTYMSX_MAPPER_NEO8,
    TTYMSX_MAPPER_NEO16,
    TTYMSX_MAPPER_COUNT
} TtymsxMapper;

typedef enum {
    TTYMSX_DEVICE_JOYSTICK, /* one that nobody touches is the same as an empty port */
    TTYMSX_DEVICE_MOUSE,
    TTYMSX_DEVICE_TRACKBALL,
    TTYMSX_DEVICE_PADDLE,
    TTYMSX_DEVICE_TOUCH_PAD,
    TTYMSX_DEVICE_LIGHT_PEN,
    TTYMSX_DEVICE_COUNT
} TtymsxDevice;

typedef enum { TTYMSX_TAPE_CAS, TTYMSX_TAPE_WAV } TtymsxTapeFormat;

typedef struct {
    TtymsxBytes rom; /* none: an empty slot */
    TtymsxMapper mapper;
    const char *name; /* may hold a hint such as "[ASCII16]" */
    TtymsxBytes sram; /* battery-backed RAM from an earlier run */
} TtymsxCartridge;

/* A user's system ROMs. With no main ROM, the built-in firmware is used. */
typedef struct {
    TtymsxBytes main, sub, disk;
    TtymsxBytes logo; /* C-BIOS's, at 8000h of slot 0 */
} TtymsxSystemRoms;

/* What ttymsx_identify_rom makes of an image. */
typedef enum {
    TTYMSX_ROM_OTHER,
    TTYMSX_ROM_MAIN_MSX1,
    TTYMSX_ROM_MAIN_MSX2,
    TTYMSX_ROM_SUB,
    TTYMSX_ROM_DISK,
    TTYMSX_ROM_LOGO,
    TTYMSX_ROM_KANJI
} TtymsxRomKind;

/* All zero is 1985-01-01 00:00:00. Months and days count from 1. */
typedef struct {
    int year, month, day, hour, minute, second;
} TtymsxDate;

struct TtymsxDisk; /* files.h */

/* Zero fields are the defaults. Cartridges, system ROMs and battery RAM are copied; the Kanji ROM, the tape,
 * the drives and dos_command must outlast the machine. */
typedef struct {
    TtymsxModel model;
    TtymsxRegion region;
    unsigned ram_kb;  /* MSX2: 64 to 4096, default 512. MSX1: 8, 16, 32 or 64, the default */
    unsigned vram_kb; /* MSX2: 16, 64 or 128, the default. MSX1: 16 */
    unsigned width;   /* of SCREEN 0 at start-up */
    TtymsxSystemRoms roms;
    TtymsxDate clock;
    TtymsxBytes battery; /* TTYMSX_BATTERY_SIZE bytes from ttymsx_battery, or none */
    TtymsxCartridge cartridges[TTYMSX_CARTRIDGES];
    const struct TtymsxDisk *drives[TTYMSX_DRIVES]; /* with no drive A: there is no disk system */
    bool skip_autostart;                            /* run no boot sector, AUTOEXEC.BAS or AUTOEXEC.BAT */
    bool start_dos;                                 /* start at the DOS prompt */
    const char *dos_command;                        /* with start_dos: run this, then stop as EXIT does */
    TtymsxBytes tape;                               /* a CAS or WAV file */
    bool record_tape;                               /* keep what is saved, for ttymsx_tape_recording */
    TtymsxBytes kanji;                              /* 128K or 256K */
    bool serial;                                    /* fit the RS-232C interface */
    TtymsxDevice ports[TTYMSX_PORTS];
} TtymsxConfig;

/* ---- What a machine tells and asks its host ---- */

/* Why a character was printed. A batch run shows the first two. */
typedef enum {
    TTYMSX_TEXT_OUTPUT,
    TTYMSX_TEXT_ERROR,  /* an untrapped BASIC error */
    TTYMSX_TEXT_BANNER, /* before the first prompt */
    TTYMSX_TEXT_PROMPT, /* "Ok" CR LF */
    TTYMSX_TEXT_ECHO    /* during line editing */
} TtymsxTextKind;

typedef enum {
    TTYMSX_EVENT_PROMPT,        /* BASIC is about to read a command line (H.MAIN) */
    TTYMSX_EVENT_ERROR,         /* an untrapped error is about to be printed (H.ERRP) */
    TTYMSX_EVENT_LINE_BEGINS,   /* line editing, at the prompt or for a program (H.PINL, H.INLI) */
    TTYMSX_EVENT_LINE_ENDS,     /* the edited line has been handed over */
    TTYMSX_EVENT_PROGRAM_ENDS,  /* built-in firmware: BASIC is about to go back to text and say Ok */
    TTYMSX_EVENT_NEEDS_TERMINAL /* built-in firmware: a graphics mode, LOCATE, PLAY or SOUND */
} TtymsxEvent;

typedef enum {
    TTYMSX_AT_PROMPT,     /* editing a BASIC command line */
    TTYMSX_IN_LINE_INPUT, /* editing a reply to INPUT or the like */
    TTYMSX_IN_PROGRAM     /* INKEY$, INPUT$, CHGET, CHSNS, the DOS */
} TtymsxKeyPlace;

/* The key buffer is empty and the guest wants a key. */
typedef struct {
    TtymsxKeyPlace place;
    bool polled; /* it only looks, and goes on without one; else it waits */
    bool dos;    /* the built-in DOS is running */
} TtymsxKeyRequest;

/* How a guest has been reading the keyboard, in cycles since it last did so; UINT64_MAX is never. */
typedef struct {
    bool editing; /* a line, now */
    uint64_t since_wait, since_poll;
    uint64_t since_row_read[TTYMSX_KEY_ROWS]; /* other than by the built-in firmware's own scan */
} TtymsxKeyInterest;

typedef struct {
    uint16_t af, bc, de, hl, ix, iy, sp, pc;
    uint16_t af2, bc2, de2, hl2;
    uint8_t i, r, im;
    bool iff1, iff2;
} TtymsxRegisters;

/* Any member may be NULL. A callback may look at the machine and call ttymsx_stop, but not run or free it. */
typedef struct {
    void *context;
    /* An MSX character passed through CHPUT, control codes included. */
    void (*print)(void *context, TtymsxTextKind kind, uint8_t code);
    void (*event)(void *context, TtymsxEvent event);
    /* Returns an MSX code for the key buffer, or TTYMSX_NO_BYTE: a waiting guest asks again each frame. */
    int (*key)(void *context, TtymsxKeyRequest request);
    /* The next byte of the file "CON", or TTYMSX_NO_BYTE at its end; it is used up only if take is set. */
    int (*console_file)(void *context, bool take);
    /* Mono, at TTYMSX_SAMPLE_RATE. Without this member no samples are made. */
    void (*audio)(void *context, const int16_t *samples, size_t count);
    /* Without this member no printer is connected. */
    void (*printer)(void *context, uint8_t byte);
    void (*serial_send)(void *context, uint8_t byte);
    /* Returns TTYMSX_NO_BYTE at once if nothing has come. */
    int (*serial_receive)(void *context);
    /* Text made by the debug ports 2Eh and 2Fh. */
    void (*debug_text)(void *context, const char *text);
    /* Before each Z80 instruction in the range given to ttymsx_set_trace. */
    void (*trace)(void *context, const TtymsxRegisters *registers);
    /* Something the user should know, as one line with no line end. */
    void (*warning)(void *context, const char *text);
} TtymsxHost;

typedef enum {
    TTYMSX_STOP_DEADLINE,      /* the run did all that was asked */
    TTYMSX_STOP_HOST,          /* a callback called ttymsx_stop */
    TTYMSX_STOP_EXIT,          /* CALL EXIT(status), or dos_command has ended */
    TTYMSX_STOP_MISSING_ENTRY, /* the built-in firmware has nothing at address, which caller jumped to */
    TTYMSX_STOP_BREAKPOINT,    /* the instruction at address is next */
    TTYMSX_STOP_WATCHPOINT,    /* the last instruction touched address */
    TTYMSX_STOP_IDLE           /* a BASIC line only jumps to itself, and nothing can interrupt it */
} TtymsxStopReason;

typedef struct {
    TtymsxStopReason reason;
    int status;
    uint16_t address, caller;
} TtymsxStop;

/* ---- Keys and pointers ---- */

/* A key is row * 8 + bit of the matrix. These are in the same place on every layout. */
typedef enum {
    TTYMSX_KEY_SHIFT = 6 * 8,
    TTYMSX_KEY_CTRL,
    TTYMSX_KEY_GRAPH,
    TTYMSX_KEY_CAPS,
    TTYMSX_KEY_CODE,
    TTYMSX_KEY_F1,
    TTYMSX_KEY_F2,
    TTYMSX_KEY_F3,
    TTYMSX_KEY_F4,
    TTYMSX_KEY_F5,
    TTYMSX_KEY_ESC,
    TTYMSX_KEY_TAB,
    TTYMSX_KEY_STOP,
    TTYMSX_KEY_BS,
    TTYMSX_KEY_SELECT,
    TTYMSX_KEY_RETURN,
    TTYMSX_KEY_SPACE,
    TTYMSX_KEY_HOME,
    TTYMSX_KEY_INS,
    TTYMSX_KEY_DEL,
    TTYMSX_KEY_LEFT,
    TTYMSX_KEY_UP,
    TTYMSX_KEY_DOWN,
    TTYMSX_KEY_RIGHT,
    TTYMSX_KEY_COUNT = TTYMSX_KEY_ROWS * 8
} TtymsxKey;

/* The bits are those of row 6. */
enum { TTYMSX_WITH_SHIFT = 1, TTYMSX_WITH_CTRL = 2, TTYMSX_WITH_GRAPH = 4, TTYMSX_WITH_CODE = 16 };

/* A key, and the TTYMSX_WITH_ keys held with it. */
typedef struct {
    uint8_t key, modifiers;
} TtymsxChord;

enum {
    TTYMSX_JOY_UP = 1,
    TTYMSX_JOY_DOWN = 2,
    TTYMSX_JOY_LEFT = 4,
    TTYMSX_JOY_RIGHT = 8,
    TTYMSX_JOY_A = 16, /* also a mouse's left button, and the touch of a pad or pen */
    TTYMSX_JOY_B = 32  /* also the right button, and the switch of a pad or pen */
};

/* ---- Looking ---- */

/* Colours are 0xRRGGBB. */
typedef struct {
    const uint32_t *pixels; /* row after row; valid until the machine next runs */
    unsigned width, height; /* the active area, one pixel a dot */
    uint32_t border;
} TtymsxPicture;

enum { TTYMSX_MOST_COLUMNS = 80, TTYMSX_MOST_ROWS = 27, TTYMSX_GLYPH_ROWS = 8 };

typedef struct {
    uint8_t code;
    bool redefined; /* its pattern is not the machine's own glyph for the code */
    uint32_t foreground, background;
} TtymsxCell;

/* The name table as characters. Bitmap and multicolour modes have no columns and no rows. */
typedef struct {
    unsigned screen; /* the VDP's mode, as BASIC's SCREEN numbers it */
    unsigned columns, rows;
    bool blanked; /* the display is turned off */
    bool sprites; /* some sprite has a dot in view */
    uint32_t border;
    bool cursor_shown, cursor_inserts;
    unsigned cursor_column, cursor_row; /* from 0; that cell holds the character beneath the cursor */
    TtymsxCell cells[TTYMSX_MOST_ROWS][TTYMSX_MOST_COLUMNS];
} TtymsxTextView;

typedef struct {
    TtymsxMapper mapper; /* TTYMSX_MAPPER_GUESS for an empty slot */
    bool guessed;        /* from its code alone, with no signature or hint */
    TtymsxBytes sram;
} TtymsxCartridgeInfo;

enum { TTYMSX_BREAK_EXECUTE = 1, TTYMSX_BREAK_READ = 2, TTYMSX_BREAK_WRITE = 4 };

/* A point in a run, by both measures. */
typedef struct {
    uint64_t cycles, frames;
} TtymsxMoment;

#endif
