/* The devices behind BASIC's files, and the control blocks in RAM through which they are reached. */
#ifndef TTYMSX_FIRMWARE_FILES_DEVICE_H
#define TTYMSX_FIRMWARE_FILES_DEVICE_H

#include "firmware/firmware.h"

#include <ttymsx/files.h>

/* A control block, at VARPTR(#n). All that is not named here, and the buffer, is the device's own;
 * the first nine bytes are 0 when `open` is called. */
enum {
    BLOCK_MODE = 0,
    BLOCK_PUSHED_BACK = 3,
    BLOCK_DEVICE = 4,
    BLOCK_FLAGS = 7,
    BLOCK_COLUMN = 8,
    BLOCK_BUFFER = 9,
    BLOCK_BUFFER_SIZE = 256,
    BLOCK_SIZE = BLOCK_BUFFER + BLOCK_BUFFER_SIZE,
};

enum {
    FLAG_PUSHED_BACK = 0x01,
    FLAG_BINARY = 0x02,
    FLAG_HOST_LINE_ENDS = 0x04, /* a text with no CR, in which each LF ends a line */
};

/* What BLOCK_DEVICE holds. 0 is the default drive and 1 to 8 are A: to H:. */
enum {
    DEVICE_LAST_DRIVE = 8,
    DEVICE_FIRST_CARTRIDGE = 0x10, /* four for each of the sixteen slots */
    DEVICE_LAST_CARTRIDGE = 0x4F,
    DEVICE_NUL = 0xF8,
    DEVICE_CON = 0xF9,
    DEVICE_COM = 0xFA,
    DEVICE_MEM = 0xFB,
    DEVICE_GRP = 0xFC,
    DEVICE_CRT = 0xFD,
    DEVICE_LPT = 0xFE,
    DEVICE_CAS = 0xFF,
};

enum { FILE_END = -1, FILE_NAME_TEXT = 32 };

typedef enum { FILE_CLOSED = 0, FILE_INPUT = 1, FILE_OUTPUT = 2, FILE_RANDOM = 4, FILE_APPEND = 8 } FileMode;

typedef struct {
    uint8_t device;
    uint8_t text[FILE_NAME_TEXT]; /* what follows the colon, as written, padded with blanks */
    uint8_t length;
    bool well_formed; /* whether `name` could be made of it */
    TtymsxName name;
} FileName;

typedef struct {
    FileName name;
    FileMode mode; /* FILE_RANDOM if OPEN has no FOR */
    /* For BLOAD and BSAVE: the bytes are start, end, entry and data, and 1Ah means nothing. */
    bool binary;
    uint16_t record_length;
} FileRequest;

/* Every function may raise a BASIC error, and any may be NULL. */
typedef struct {
    uint8_t modes; /* the FileModes it opens in; others are Bad file name */
    bool binary;   /* whether BLOAD and BSAVE may use it */
    void (*open)(Firmware *fw, uint16_t block, const FileRequest *request);
    void (*close)(Firmware *fw, uint16_t block, FileMode mode);
    void (*put)(Firmware *fw, uint16_t block, uint8_t byte);
    /* The next byte or FILE_END. The caller sees to 1Ah and to pushing a byte back. */
    int (*get)(Firmware *fw, uint16_t block);
    /* NULL: the byte is kept in the control block. */
    void (*push_back)(Firmware *fw, uint16_t block, uint8_t byte);
    /* NULL: EOF reads a byte and pushes it back. */
    bool (*at_end)(Firmware *fw, uint16_t block);
    /* LOC and LOF. NULL: Illegal function call. */
    uint32_t (*location)(Firmware *fw, uint16_t block);
    uint32_t (*length)(Firmware *fw, uint16_t block);
} FileDevice;

/* Each is defined beside the hardware that it drives. */
extern const FileDevice tape_device;    /* CAS: */
extern const FileDevice graphic_device; /* GRP: */
extern const FileDevice serial_device;  /* COM:; its `open` gives Bad file name if there is no port */
extern const FileDevice screen_device, printer_device, console_device, null_device;
extern const FileDevice disk_device, memory_device, cartridge_device;

#endif
