/* A WD2793 and two drives, wired as Philips did: registers at 7FF8h-7FFFh of the disk ROM's slot, and again
 * at BFF8h. It serves a user's own disk ROM; the built-in one needs no controller. A disk is an image of
 * 512-byte sectors, so there are no CRC errors or odd formats, and the controller waits for the CPU instead
 * of losing data. */
#ifndef TTYMSX_DEVICES_FLOPPY_H
#define TTYMSX_DEVICES_FLOPPY_H

#include <ttymsx/files.h>
#include <ttymsx/types.h>

#include "formats/state_io.h"

typedef enum {
    FLOPPY_IDLE,
    FLOPPY_READING,
    FLOPPY_WRITING,
    FLOPPY_READING_ADDRESS,
    FLOPPY_FORMATTING
} FloppyTransfer;

typedef struct {
    TtymsxDisk disk;         /* with no image, the drive is empty */
    uint8_t sides, sectors;  /* of its format */
    uint8_t cylinder;        /* under the head */
    uint8_t frames_to_store; /* after a write; 0 if the host has it all */
} FloppyDrive;

typedef struct {
    bool fitted;
    FloppyDrive drives[TTYMSX_DRIVES];
    uint8_t command, status, track, sector, data;
    uint8_t side, select; /* the two latches beside the controller */
    bool stepping_in, interrupt;
    FloppyTransfer transfer;
    uint16_t position; /* in the sector, address or track */
    uint8_t buffer[TTYMSX_SECTOR_SIZE];
    /* While formatting: the last address mark, how many bytes have followed it, and the sector that was
     * named. */
    uint8_t mark, formatted_sector;
    uint16_t field_length;
    bool store_failed; /* whoever tells the user clears it */
} Floppy;

static inline bool floppy_has_address(uint16_t address)
{
    return (address | 7) == 0x7FFF || (address | 7) == 0xBFFF;
}

void floppy_reset(Floppy *floppy);
/* NULL, or a folder, leaves the drive empty. */
void floppy_insert(Floppy *floppy, unsigned number, const TtymsxDisk *disk);
uint8_t floppy_peek(const Floppy *floppy, uint16_t address, uint64_t now);
uint8_t floppy_read(Floppy *floppy, uint16_t address, uint64_t now);
void floppy_write(Floppy *floppy, uint16_t address, uint8_t value, uint64_t now);
/* Hands an image to the host once writing has paused, and so is likely to have left it consistent. */
void floppy_end_frame(Floppy *floppy);
/* Hands over every changed image now. */
void floppy_store(Floppy *floppy);
void floppy_serialize(Floppy *floppy, StateIo *io);

#endif
