/* Moving a whole binary file, for BLOAD, BSAVE and tokenised programs. */
#include "firmware/files/transfer.h"

#include "firmware/costs.h"
#include "firmware/disk/disk_file.h"
#include "firmware/disk/drive.h"
#include "firmware/files/channel.h"

Transfer transfer_open(Firmware *fw, const FileName *name, FileMode mode)
{
    if (!device_is_drive(name->device))
        return (Transfer){.block = channel_open_own(fw, name, mode, true)};
    Transfer transfer = {.on_disk = true, .file = disk_file_to_open(fw, name)};
    TtymsxFileInfo info;
    disk_check(fw,
               mode == FILE_INPUT ? drive_stat(fw, &transfer.file, &info) : drive_create(fw, &transfer.file));
    return transfer;
}

size_t transfer_read(Firmware *fw, Transfer *transfer, uint8_t *bytes, size_t count)
{
    if (transfer->on_disk) {
        disk_check(fw, drive_read(fw, &transfer->file, transfer->moved, bytes, &count));
        transfer->moved += (uint32_t)count;
        return count;
    }
    size_t done = 0;
    for (int code; done < count && (code = channel_get(fw, transfer->block)) != FILE_END; done++)
        bytes[done] = (uint8_t)code;
    return done;
}

void transfer_write(Firmware *fw, Transfer *transfer, const uint8_t *bytes, size_t count)
{
    if (!transfer->on_disk) {
        for (size_t i = 0; i < count; i++)
            channel_put(fw, transfer->block, bytes[i]);
        return;
    }
    TtymsxDiskStatus status = drive_write(fw, &transfer->file, transfer->moved, bytes, count);
    if (status != TTYMSX_DISK_OK)
        drive_close(fw, &transfer->file);
    disk_check(fw, status);
    transfer->moved += (uint32_t)count;
}

void transfer_close(Firmware *fw, const Transfer *transfer)
{
    if (!transfer->on_disk) {
        channel_close(fw, transfer->block);
        return;
    }
    disk_check(fw, drive_close(fw, &transfer->file));
    fw_charge(fw, COST_OTHER_STATEMENT + (uint64_t)transfer->moved * COST_DISK_BYTE);
}
