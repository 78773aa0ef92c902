/* The WD2793. Seeks and searches take no time; the disk turns only for the index pulse and Read Address. */
#include "devices/floppy.h"

#include <string.h>

#include "formats/bus.h"
#include "formats/fat12.h"

enum { AT_COMMAND, AT_TRACK, AT_SECTOR, AT_DATA, AT_SIDE, AT_SELECT, AT_SIGNALS = 7, REGISTERS };
enum { SELECT_DRIVE = 0x03, SELECT_MOTOR = 0x80, SIGNAL_NO_INTERRUPT = 0x40, SIGNAL_NO_DATA = 0x80 };

/* Commands, by their high bits, and their flags. */
enum {
    RESTORE = 0x00,
    SEEK = 0x10,
    STEP_IN = 0x40,
    STEP_OUT = 0x60,
    READ_SECTOR = 0x80,
    WRITE_SECTOR = 0xA0,
    READ_ADDRESS = 0xC0,
    FORCE_INTERRUPT = 0xD0,
    WRITE_TRACK = 0xF0,
    COMMAND_BITS = 0xF0
};
enum { FLAG_VERIFY = 0x04, FLAG_AT_ONCE = 0x08, FLAG_UPDATE_TRACK = 0x10, FLAG_MULTIPLE = 0x10 };

/* Bits 1, 2 and 5 have the second meaning after a seek. */
enum { BUSY = 0x01, DATA_WANTED = 0x02, NOT_FOUND = 0x10, PROTECTED = 0x40, NOT_READY = 0x80 };
enum { AT_INDEX = 0x02, AT_TRACK_0 = 0x04, HEAD_LOADED = 0x20 };

enum {
    LAST_CYLINDER = 82,
    TRACK_BYTES = 6250,
    ADDRESS_BYTES = 6,
    SIZE_CODE_512 = 2,
    STORE_DELAY_FRAMES = 30
};
enum { TURN_CYCLES = TTYMSX_CYCLES_PER_SECOND / 5, INDEX_CYCLES = TURN_CYCLES / 50 };
enum { SYNC_BYTE = 0xF5, MARK_ADDRESS = 0xFE, MARK_DATA = 0xFB, SECTOR_IN_ADDRESS = 2 };

void floppy_reset(Floppy *floppy)
{
    floppy->command = floppy->status = floppy->track = floppy->side = floppy->select = 0;
    floppy->sector = 1;
    floppy->transfer = FLOPPY_IDLE;
    floppy->interrupt = false;
}

static void store_drive(Floppy *floppy, FloppyDrive *drive)
{
    const TtymsxDisk *disk = &drive->disk;
    if (drive->frames_to_store && disk->commit_image &&
        disk->commit_image(disk->context, disk->image) != TTYMSX_DISK_OK)
        floppy->store_failed = true;
    drive->frames_to_store = 0;
}

void floppy_store(Floppy *floppy)
{
    for (unsigned i = 0; i < TTYMSX_DRIVES; i++)
        store_drive(floppy, &floppy->drives[i]);
}

void floppy_end_frame(Floppy *floppy)
{
    for (FloppyDrive *drive = floppy->drives; drive < floppy->drives + TTYMSX_DRIVES; drive++) {
        if (drive->frames_to_store > 1)
            drive->frames_to_store--;
        else
            store_drive(floppy, drive);
    }
}

void floppy_insert(Floppy *floppy, unsigned number, const TtymsxDisk *disk)
{
    FloppyDrive *drive = &floppy->drives[number];
    store_drive(floppy, drive);
    drive->disk = disk && !disk->folder ? *disk : (TtymsxDisk){0};
    /* The FAT's first byte names the format. */
    uint8_t media = drive->disk.image_size > TTYMSX_SECTOR_SIZE ? drive->disk.image[TTYMSX_SECTOR_SIZE] : 0;
    bool named = media >= FAT12_MEDIA_360K;
    drive->sides =
        drive->disk.image_size > FAT12_SIZE_360K || (named && media & FAT12_MEDIA_TWO_SIDES) ? 2 : 1;
    drive->sectors = named && media & FAT12_MEDIA_EIGHT_SECTORS ? 8 : 9;
}

/* Drive A: answers to 0 and 2, and B: to 1. Negative if neither does. */
static int drive_number(const Floppy *floppy)
{
    return (floppy->select & SELECT_DRIVE) == SELECT_DRIVE ? -1 : floppy->select & 1;
}

/* The selected drive if it holds a disk. */
static const FloppyDrive *loaded_drive(const Floppy *floppy)
{
    int number = drive_number(floppy);
    return number >= 0 && floppy->drives[number].disk.image ? &floppy->drives[number] : NULL;
}

/* NULL if the track under the head has no such sector. */
static uint8_t *find_sector(const Floppy *floppy, unsigned sector)
{
    const FloppyDrive *drive = loaded_drive(floppy);
    unsigned side = floppy->side & 1U;
    if (!drive || sector < 1 || sector > drive->sectors || side >= drive->sides)
        return NULL;
    size_t offset =
        (((size_t)drive->cylinder * drive->sides + side) * drive->sectors + sector - 1) * TTYMSX_SECTOR_SIZE;
    return offset + TTYMSX_SECTOR_SIZE <= drive->disk.image_size ? drive->disk.image + offset : NULL;
}

static bool is_on_track(const Floppy *floppy)
{
    return find_sector(floppy, 1) && loaded_drive(floppy)->cylinder == floppy->track;
}

static bool is_protected(const Floppy *floppy)
{
    return loaded_drive(floppy) && loaded_drive(floppy)->disk.write_protected;
}

static void finish(Floppy *floppy, uint8_t status)
{
    floppy->transfer = FLOPPY_IDLE;
    floppy->status = status;
    floppy->interrupt = true;
}

static void begin(Floppy *floppy, FloppyTransfer transfer)
{
    floppy->transfer = transfer;
    floppy->status = BUSY | DATA_WANTED;
    floppy->position = 0;
    floppy->mark = 0;
}

static void move_head(Floppy *floppy, int steps)
{
    if (steps != 0)
        floppy->stepping_in = steps > 0;
    if (drive_number(floppy) < 0)
        return;
    FloppyDrive *drive = &floppy->drives[drive_number(floppy)];
    int cylinder = drive->cylinder + steps;
    drive->cylinder = (uint8_t)(cylinder < 0 ? 0 : cylinder > LAST_CYLINDER ? LAST_CYLINDER : cylinder);
}

static void seek(Floppy *floppy, uint8_t command)
{
    if (command < SEEK) {
        move_head(floppy, -LAST_CYLINDER);
        floppy->track = 0;
    } else if (command < SEEK + FLAG_UPDATE_TRACK) {
        move_head(floppy, floppy->data - floppy->track);
        floppy->track = floppy->data;
    } else {
        int step = command >= STEP_OUT || (command < STEP_IN && !floppy->stepping_in) ? -1 : 1;
        move_head(floppy, step);
        if (command & FLAG_UPDATE_TRACK)
            floppy->track = (uint8_t)(floppy->track + step);
    }
    finish(floppy, command & FLAG_VERIFY && !is_on_track(floppy) ? NOT_FOUND : 0);
}

static void begin_sector(Floppy *floppy, FloppyTransfer transfer)
{
    const uint8_t *sector = is_on_track(floppy) ? find_sector(floppy, floppy->sector) : NULL;
    if (!sector) {
        finish(floppy, NOT_FOUND);
        return;
    }
    memcpy(floppy->buffer, sector, TTYMSX_SECTOR_SIZE);
    begin(floppy, transfer);
}

static void end_sector(Floppy *floppy)
{
    if (!(floppy->command & FLAG_MULTIPLE)) {
        finish(floppy, 0);
        return;
    }
    floppy->sector++;
    begin_sector(floppy, floppy->transfer);
}

static void put_sector(Floppy *floppy, unsigned number)
{
    uint8_t *sector = find_sector(floppy, number);
    if (!sector || is_protected(floppy))
        return;
    memcpy(sector, floppy->buffer, TTYMSX_SECTOR_SIZE);
    floppy->drives[floppy->select & 1].frames_to_store = STORE_DELAY_FRAMES;
}

/* CRC-16-CCITT, going on from what the three sync bytes and the mark leave. */
static uint16_t address_crc(const uint8_t *address, size_t size)
{
    uint16_t crc = 0xB230;
    for (size_t i = 0; i < size; i++) {
        crc ^= (uint16_t)(address[i] << 8);
        for (int bit = 0; bit < 8; bit++)
            crc = (uint16_t)(crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0));
    }
    return crc;
}

static void begin_address(Floppy *floppy, uint64_t now)
{
    const FloppyDrive *drive = loaded_drive(floppy);
    uint8_t sector = (uint8_t)(now % TURN_CYCLES * drive->sectors / TURN_CYCLES + 1);
    uint8_t address[ADDRESS_BYTES] = {drive->cylinder, floppy->side & 1, sector, SIZE_CODE_512};
    uint16_t crc = address_crc(address, ADDRESS_BYTES - 2);
    address[ADDRESS_BYTES - 2] = (uint8_t)(crc >> 8);
    address[ADDRESS_BYTES - 1] = (uint8_t)crc;
    memcpy(floppy->buffer, address, sizeof address);
    floppy->sector = drive->cylinder;
    begin(floppy, FLOPPY_READING_ADDRESS);
}

/* Of all that makes up a track, only the sectors' contents can be kept. */
static void format_byte(Floppy *floppy, uint8_t value, uint8_t previous)
{
    if (previous == SYNC_BYTE && (value == MARK_ADDRESS || value == MARK_DATA)) {
        floppy->mark = value;
        floppy->field_length = 0;
    } else if (floppy->mark && floppy->field_length < TTYMSX_SECTOR_SIZE) {
        if (floppy->mark == MARK_ADDRESS && floppy->field_length == SECTOR_IN_ADDRESS)
            floppy->formatted_sector = value;
        floppy->buffer[floppy->field_length++] = value;
        if (floppy->mark == MARK_DATA && floppy->field_length == TTYMSX_SECTOR_SIZE)
            put_sector(floppy, floppy->formatted_sector);
    }
    if (++floppy->position >= TRACK_BYTES)
        finish(floppy, 0);
}

static void start_command(Floppy *floppy, uint8_t command, uint64_t now)
{
    unsigned kind = command & COMMAND_BITS;
    bool writes = (kind & ~FLAG_MULTIPLE) == WRITE_SECTOR || kind == WRITE_TRACK;
    if (floppy->transfer != FLOPPY_IDLE && kind != FORCE_INTERRUPT)
        return;
    floppy->command = command;
    floppy->interrupt = false;
    if (kind == FORCE_INTERRUPT) {
        finish(floppy, 0);
        floppy->interrupt = command & FLAG_AT_ONCE;
    } else if (command < READ_SECTOR) {
        seek(floppy, command);
    } else if (!loaded_drive(floppy)) {
        finish(floppy, 0);
    } else if (writes && is_protected(floppy)) {
        finish(floppy, PROTECTED);
    } else if (command < READ_ADDRESS) {
        begin_sector(floppy, writes ? FLOPPY_WRITING : FLOPPY_READING);
    } else if (kind == WRITE_TRACK) {
        begin(floppy, FLOPPY_FORMATTING);
    } else if (kind == READ_ADDRESS && find_sector(floppy, 1)) {
        begin_address(floppy, now);
    } else {
        finish(floppy, NOT_FOUND);
    }
}

static uint8_t status(const Floppy *floppy, uint64_t now)
{
    int number = drive_number(floppy);
    uint8_t bits = floppy->status | (loaded_drive(floppy) ? 0 : NOT_READY);
    if (floppy->command >= READ_SECTOR && (floppy->command & COMMAND_BITS) != FORCE_INTERRUPT)
        return bits;
    bool turning = loaded_drive(floppy) && floppy->select & SELECT_MOTOR;
    return (uint8_t)(bits | HEAD_LOADED | (is_protected(floppy) ? PROTECTED : 0) |
                     (number >= 0 && floppy->drives[number].cylinder == 0 ? AT_TRACK_0 : 0) |
                     (turning && now % TURN_CYCLES < INDEX_CYCLES ? AT_INDEX : 0));
}

static bool is_reading(const Floppy *floppy)
{
    return floppy->transfer == FLOPPY_READING || floppy->transfer == FLOPPY_READING_ADDRESS;
}

uint8_t floppy_peek(const Floppy *floppy, uint16_t address, uint64_t now)
{
    switch (address % REGISTERS) {
    case AT_COMMAND:
        return status(floppy, now);
    case AT_TRACK:
        return floppy->track;
    case AT_SECTOR:
        return floppy->sector;
    case AT_DATA:
        return is_reading(floppy) ? floppy->buffer[floppy->position % TTYMSX_SECTOR_SIZE] : floppy->data;
    case AT_SIDE:
        return floppy->side;
    case AT_SELECT:
        return floppy->select;
    case AT_SIGNALS:
        return (uint8_t) ~((floppy->interrupt ? SIGNAL_NO_INTERRUPT : 0) |
                           (floppy->transfer ? SIGNAL_NO_DATA : 0));
    default:
        return OPEN_BUS;
    }
}

uint8_t floppy_read(Floppy *floppy, uint16_t address, uint64_t now)
{
    uint8_t value = floppy_peek(floppy, address, now);
    if (address % REGISTERS == AT_COMMAND)
        floppy->interrupt = false;
    if (address % REGISTERS != AT_DATA || !is_reading(floppy))
        return value;
    floppy->data = value;
    floppy->position++;
    if (floppy->transfer == FLOPPY_READING_ADDRESS && floppy->position >= ADDRESS_BYTES)
        finish(floppy, 0);
    else if (floppy->position >= TTYMSX_SECTOR_SIZE)
        end_sector(floppy);
    return value;
}

static void write_data(Floppy *floppy, uint8_t value)
{
    uint8_t previous = floppy->data;
    floppy->data = value;
    if (floppy->transfer == FLOPPY_FORMATTING)
        format_byte(floppy, value, previous);
    if (floppy->transfer != FLOPPY_WRITING)
        return;
    floppy->buffer[floppy->position++ % TTYMSX_SECTOR_SIZE] = value;
    if (floppy->position >= TTYMSX_SECTOR_SIZE) {
        put_sector(floppy, floppy->sector);
        end_sector(floppy);
    }
}

void floppy_write(Floppy *floppy, uint16_t address, uint8_t value, uint64_t now)
{
    switch (address % REGISTERS) {
    case AT_COMMAND:
        start_command(floppy, value, now);
        break;
    case AT_TRACK:
        floppy->track = value;
        break;
    case AT_SECTOR:
        floppy->sector = value;
        break;
    case AT_DATA:
        write_data(floppy, value);
        break;
    case AT_SIDE:
        floppy->side = value;
        break;
    case AT_SELECT:
        floppy->select = value;
        break;
    default:
        break;
    }
}

void floppy_serialize(Floppy *floppy, StateIo *io)
{
    if (!floppy->fitted)
        return;
    uint8_t *bytes[] = {&floppy->command, &floppy->status, &floppy->track,
                        &floppy->sector,  &floppy->data,   &floppy->side,
                        &floppy->select,  &floppy->mark,   &floppy->formatted_sector};
    state_begin_block(io, "FDC ", 1);
    for (size_t i = 0; i < sizeof bytes / sizeof *bytes; i++)
        state_u8(io, bytes[i]);
    for (unsigned i = 0; i < TTYMSX_DRIVES; i++)
        STATE_RANGED(io, floppy->drives[i].cylinder, 0, LAST_CYLINDER);
    state_bool(io, &floppy->stepping_in);
    state_bool(io, &floppy->interrupt);
    STATE_RANGED(io, floppy->transfer, FLOPPY_IDLE, FLOPPY_FORMATTING);
    STATE_RANGED(io, floppy->position, 0, TRACK_BYTES);
    STATE_RANGED(io, floppy->field_length, 0, TTYMSX_SECTOR_SIZE);
    state_bytes(io, floppy->buffer, sizeof floppy->buffer);
    state_end_block(io);
}
