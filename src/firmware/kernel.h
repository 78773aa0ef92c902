/* The built-in firmware as the library sees it: made for a machine, which it then drives. */
#ifndef TTYMSX_FIRMWARE_KERNEL_H
#define TTYMSX_FIRMWARE_KERNEL_H

#include "firmware/firmware.h"
#include "formats/state_io.h"

enum { MAIN_ROM_SIZE = 0x8000, SUB_ROM_SIZE = 0x4000, DISK_ROM_SIZE = 0x4000 };

typedef enum {
    FW_STOP_DEADLINE,
    FW_STOP_ASKED,   /* by fw_ask_stop, or by the machine for a debugger */
    FW_STOP_EXIT,    /* with `status` */
    FW_STOP_MISSING, /* `caller` went to `address` in `rom`, where nothing is built */
} FirmwareStopReason;

typedef struct {
    FirmwareStopReason reason;
    uint8_t status;
    FirmwareRom rom;
    uint16_t address;
    uint16_t caller;
} FirmwareStop;

/* Builds the ROM images, which the caller then puts in their slots. `config` must outlive the
 * firmware. NULL if memory runs out. */
Firmware *fw_create(Machine *machine, const TtymsxConfig *config, bool msx2, bool has_disk);
void fw_destroy(Firmware *fw);
const uint8_t *fw_rom_image(const Firmware *fw, FirmwareRom rom);

/* Forgets the C routines in progress, for a reset or a state that has been loaded. Not from a listener. */
void fw_abandon(Firmware *fw);

/* Runs the machine until machine->now reaches `deadline`. Where it pauses has no effect on the run. */
FirmwareStop fw_run(Firmware *fw, uint64_t deadline);
/* As fw_run, but returns at the first savable point, which may be at once. */
FirmwareStop fw_run_until_savable(Firmware *fw, uint64_t deadline);
bool fw_is_savable(const Firmware *fw);
/* Whether the pause is in Z80 code that C called. If that has gone on for long it will not return,
 * and a state saved without the C routines is as good as whole. */
bool fw_is_in_called_code(const Firmware *fw);
/* For a listener: fw_run returns as soon as the listener does. */
void fw_ask_stop(Firmware *fw);

void fw_serialize(Firmware *fw, StateIo *io);

#endif
