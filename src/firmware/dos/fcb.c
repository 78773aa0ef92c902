/* Reads and writes the fields of a file control block. */
#include "firmware/dos/fcb.h"

#include "firmware/dos/memory.h"
#include "formats/buffer.h"
#include "formats/short_name.h"

static uint16_t field_address(const SystemCall *call, FcbField field)
{
    return (uint16_t)(call->registers.de + field / 8);
}

uint32_t fcb_get(const SystemCall *call, FcbField field)
{
    uint8_t bytes[4] = {0};
    dos_load(call->fw, field_address(call, field), bytes, field % 8);
    return read_le32(bytes);
}

void fcb_set(const SystemCall *call, FcbField field, uint32_t value)
{
    uint8_t bytes[4];
    write_le(bytes, value, sizeof bytes);
    dos_store(call->fw, field_address(call, field), bytes, field % 8);
}

TtymsxName fcb_name(const SystemCall *call, unsigned offset)
{
    TtymsxName name;
    dos_load(call->fw, (uint16_t)(call->registers.de + offset), name.bytes, sizeof name.bytes);
    return name;
}

DriveFile fcb_named_file(SystemCall *call)
{
    TtymsxName name = fcb_name(call, FCB_NAME_OFFSET);
    call->drive = drive_from_number(call->fw, fcb_get(call, FCB_DRIVE));
    return drive_file(call->fw, call->drive, &name);
}

DosDevice fcb_opened_device(const SystemCall *call)
{
    uint32_t device = fcb_get(call, FCB_DEVICE);
    return device >= DOS_PRN ? (DosDevice)device : DOS_NO_DEVICE;
}

/* Opening leaves a wildcard in the name, so the first match has to be found again. */
DriveFile fcb_opened_file(SystemCall *call)
{
    TtymsxName name = fcb_name(call, FCB_NAME_OFFSET);
    call->drive = fcb_get(call, FCB_DEVICE) & FCB_ON_DRIVE;
    DriveFile file = drive_file(call->fw, call->drive, &name);
    TtymsxFileInfo info;
    if (short_name_has_wildcard(&name) && drive_stat(call->fw, &file, &info) == TTYMSX_DISK_OK)
        return drive_file(call->fw, call->drive, &info.name);
    return file;
}
