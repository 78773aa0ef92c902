/* The system calls that work on a directory: opening, closing, finding, making, deleting and renaming. */
#include <string.h>

#include "firmware/costs.h"
#include "firmware/dos/boot.h"
#include "firmware/dos/fcb.h"
#include "firmware/dos/memory.h"
#include "formats/buffer.h"

/* What a search puts at the transfer address: a drive number, and a directory entry made to look
 * like CP/M's. */
enum {
    FOUND_DRIVE = 0,
    FOUND_NAME = 1,
    FOUND_ATTRIBUTES = 13,
    FOUND_RECORD_COUNT = 15,
    FOUND_TIME = 23,
    FOUND_DATE = 25,
    FOUND_CLUSTER = 27,
    FOUND_FILE_SIZE = 29,
    FOUND_SIZE = 33,
};

static uint32_t records_in(uint32_t size)
{
    return size / RECORD_SIZE + (size % RECORD_SIZE != 0);
}

static uint8_t records_in_block(uint32_t size, uint32_t block)
{
    uint32_t records = records_in(size), before = block * RECORDS_IN_BLOCK;
    if (records <= before)
        return 0;
    return (uint8_t)(records - before < RECORDS_IN_BLOCK ? records - before : RECORDS_IN_BLOCK);
}

static uint8_t fill_fcb(const SystemCall *call, const TtymsxFileInfo *info, unsigned device)
{
    uint32_t block = fcb_get(call, FCB_EXTENT);
    fcb_set(call, FCB_BLOCK, block);
    fcb_set(call, FCB_RECORD_SIZE, 0);
    fcb_set(call, FCB_RECORD_COUNT, records_in_block(info->size, block));
    fcb_set(call, FCB_SIZE, info->size);
    fcb_set(call, FCB_DATE, info->stamp.date);
    fcb_set(call, FCB_TIME, info->stamp.time);
    fcb_set(call, FCB_DEVICE, device);
    fcb_set(call, FCB_ENTRY, info->index);
    fcb_set(call, FCB_FIRST_CLUSTER, info->first_cluster);
    fcb_set(call, FCB_LAST_CLUSTER, info->first_cluster);
    fcb_set(call, FCB_CLUSTERS_PASSED, 0);
    return CALL_DONE;
}

static DosDevice named_device(const SystemCall *call)
{
    TtymsxName name = fcb_name(call, FCB_NAME_OFFSET);
    return dos_device_named(&name);
}

static bool find_file(SystemCall *call, TtymsxFileInfo *info)
{
    DriveFile file = fcb_named_file(call);
    fw_charge(call->fw, COST_DIRECTORY_SEARCH);
    return call_succeeds(call, drive_stat(call->fw, &file, info));
}

uint8_t call_open(SystemCall *call)
{
    TtymsxFileInfo info = {0};
    if (named_device(call) != DOS_NO_DEVICE)
        return fill_fcb(call, &info, named_device(call));
    if (!find_file(call, &info))
        return CALL_FAILED;
    dos_replace_system_file(call->fw, &info.name);
    return fill_fcb(call, &info, FCB_UNCHANGED | call->drive);
}

uint8_t call_create(SystemCall *call)
{
    DriveFile file = fcb_named_file(call);
    call->writing = true;
    if (named_device(call) == DOS_NO_DEVICE && !(call_succeeds(call, drive_create(call->fw, &file)) &&
                                                 call_succeeds(call, drive_close(call->fw, &file))))
        return CALL_FAILED;
    return call_open(call);
}

/* The size that counts is the FCB's: programs lower it to drop the padding of their last record. */
uint8_t call_close(SystemCall *call)
{
    uint32_t device = fcb_get(call, FCB_DEVICE);
    if (device & FCB_UNCHANGED)
        return CALL_DONE;
    DriveFile file = fcb_opened_file(call);
    TtymsxFileInfo info;
    uint32_t size = fcb_get(call, FCB_SIZE);
    call->writing = true;
    fw_charge(call->fw, COST_DIRECTORY_SEARCH);
    if (!call_succeeds(call, drive_stat(call->fw, &file, &info)))
        return CALL_FAILED;
    /* A device byte of 0 may also be an FCB that was never opened, whose size means nothing. */
    if (size > 0 && size < info.size && !call_succeeds(call, drive_resize(call->fw, &file, size)))
        return CALL_FAILED;
    if (!call_succeeds(call, drive_close(call->fw, &file)))
        return CALL_FAILED;
    fcb_set(call, FCB_DEVICE, device | FCB_UNCHANGED);
    return CALL_DONE;
}

uint8_t call_delete(SystemCall *call)
{
    DriveFile pattern = fcb_named_file(call);
    call->writing = true;
    fw_charge(call->fw, COST_DIRECTORY_SEARCH);
    return call_result(call, drive_delete(call->fw, &pattern));
}

uint8_t call_rename(SystemCall *call)
{
    DriveFile pattern = fcb_named_file(call);
    TtymsxName new_name = fcb_name(call, FCB_NEW_NAME_OFFSET);
    call->writing = true;
    fw_charge(call->fw, COST_DIRECTORY_SEARCH);
    if (dos_device_named(&new_name) != DOS_NO_DEVICE)
        return CALL_FAILED;
    return call_result(call, drive_rename(call->fw, &pattern, &new_name));
}

uint8_t call_file_size(SystemCall *call)
{
    TtymsxFileInfo info;
    if (!find_file(call, &info))
        return CALL_FAILED;
    fcb_set(call, FCB_RANDOM, records_in(info.size));
    return CALL_DONE;
}

static void report_found(const SystemCall *call, const TtymsxFileInfo *info)
{
    uint8_t found[FOUND_SIZE] = {[FOUND_DRIVE] = (uint8_t)(call->drive + 1),
                                 [FOUND_ATTRIBUTES] = info->attributes,
                                 [FOUND_RECORD_COUNT] = records_in_block(info->size, 0)};
    memcpy(found + FOUND_NAME, info->name.bytes, sizeof info->name.bytes);
    write_le(found + FOUND_TIME, info->stamp.time, 2);
    write_le(found + FOUND_DATE, info->stamp.date, 2);
    write_le(found + FOUND_CLUSTER, info->first_cluster, 2);
    write_le(found + FOUND_FILE_SIZE, info->size, 4);
    dos_store(call->fw, fw_peek16(call->fw, DOS_TRANSFER_ADDRESS), found, sizeof found);
}

static uint8_t search_from(SystemCall *call, DriveSearch search)
{
    Firmware *fw = call->fw;
    TtymsxName name;
    fw_read(fw, DOS_SEARCH_PATTERN, name.bytes, sizeof name.bytes);
    call->drive = fw_peek(fw, DOS_SEARCH_DRIVE);
    DriveFile pattern = drive_file(fw, call->drive, &name);
    TtymsxFileInfo info;
    fw_charge(fw, COST_DIRECTORY_SEARCH);
    bool found = call_succeeds(call, drive_search(fw, &pattern, &search, &info));
    fw_poke16(fw, DOS_SEARCH_INDEX, search.index);
    fw_write(fw, DOS_SEARCH_LAST, search.last.bytes, sizeof search.last.bytes);
    if (!found)
        return CALL_FAILED;
    report_found(call, &info);
    return CALL_DONE;
}

uint8_t call_search_first(SystemCall *call)
{
    TtymsxName name = fcb_name(call, FCB_NAME_OFFSET);
    fw_poke(call->fw, DOS_SEARCH_DRIVE, (uint8_t)drive_from_number(call->fw, fcb_get(call, FCB_DRIVE)));
    fw_write(call->fw, DOS_SEARCH_PATTERN, name.bytes, sizeof name.bytes);
    return search_from(call, (DriveSearch){0});
}

uint8_t call_search_next(SystemCall *call)
{
    DriveSearch search = {.index = fw_peek16(call->fw, DOS_SEARCH_INDEX)};
    fw_read(call->fw, DOS_SEARCH_LAST, search.last.bytes, sizeof search.last.bytes);
    return search_from(call, search);
}
