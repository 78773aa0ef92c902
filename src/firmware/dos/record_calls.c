/* The system calls that move records between a file and the transfer address. */
#include <string.h>

#include "firmware/costs.h"
#include "firmware/dos/fcb.h"
#include "firmware/dos/memory.h"

enum { SHORT_RECORD_LIMIT = 64 };

typedef struct {
    uint32_t first, size;
    uint32_t count;
} Records;

static uint16_t transfer_address(const SystemCall *call)
{
    return fw_peek16(call->fw, DOS_TRANSFER_ADDRESS);
}

static size_t read_device(Firmware *fw, DosDevice device, uint8_t *bytes, size_t wanted)
{
    size_t count = 0, more;
    while (count < wanted && (more = dos_device_read(fw, device, bytes + count, wanted - count)) > 0)
        count += more;
    return count;
}

static size_t read_file(SystemCall *call, uint64_t offset, uint8_t *bytes, size_t count)
{
    DriveFile file = fcb_opened_file(call);
    if (offset > UINT32_MAX ||
        !call_succeeds(call, drive_read(call->fw, &file, (uint32_t)offset, bytes, &count)))
        return 0;
    return count;
}

/* Gives the number read. The last may be partial, and is then padded. Memory's end stops a transfer. */
static uint32_t read_records(SystemCall *call, Records records)
{
    uint8_t bytes[ADDRESS_SPACE];
    uint32_t room = (ADDRESS_SPACE - transfer_address(call)) / records.size;
    size_t wanted = (size_t)(records.count < room ? records.count : room) * records.size;
    DosDevice device = fcb_opened_device(call);
    size_t count = device != DOS_NO_DEVICE
                       ? read_device(call->fw, device, bytes, wanted)
                       : read_file(call, (uint64_t)records.first * records.size, bytes, wanted);
    size_t padding = (records.size - count % records.size) % records.size;
    memset(bytes + count, device != DOS_NO_DEVICE ? CHAR_END_MARK : 0, padding);
    fw_charge(call->fw, count * COST_DISK_BYTE);
    dos_store(call->fw, transfer_address(call), bytes, count + padding);
    return (uint32_t)((count + padding) / records.size);
}

/* Writing no records sets the file's size instead. */
static bool write_file(SystemCall *call, uint64_t offset, const uint8_t *bytes, size_t count)
{
    DriveFile file = fcb_opened_file(call);
    uint64_t end = offset + count;
    call->writing = true;
    if (end > UINT32_MAX ||
        !call_succeeds(call, count > 0 ? drive_write(call->fw, &file, (uint32_t)offset, bytes, count)
                                       : drive_resize(call->fw, &file, (uint32_t)end)))
        return false;
    if (count == 0 || end > fcb_get(call, FCB_SIZE))
        fcb_set(call, FCB_SIZE, (uint32_t)end);
    fcb_set(call, FCB_DEVICE, call->drive);
    return true;
}

static bool write_records(SystemCall *call, Records records)
{
    uint8_t bytes[ADDRESS_SPACE];
    size_t count = (size_t)records.count * records.size;
    if (count > (size_t)(ADDRESS_SPACE - transfer_address(call)))
        return false;
    dos_load(call->fw, transfer_address(call), bytes, count);
    fw_charge(call->fw, count * COST_DISK_BYTE);
    DosDevice device = fcb_opened_device(call);
    if (device == DOS_NO_DEVICE)
        return write_file(call, (uint64_t)records.first * records.size, bytes, count);
    dos_device_write(call->fw, device, bytes, count);
    return true;
}

static uint32_t current_record(const SystemCall *call)
{
    return fcb_get(call, FCB_BLOCK) * RECORDS_IN_BLOCK + fcb_get(call, FCB_RECORD);
}

static void set_current_record(const SystemCall *call, uint32_t record)
{
    fcb_set(call, FCB_BLOCK, record / RECORDS_IN_BLOCK);
    fcb_set(call, FCB_RECORD, record % RECORDS_IN_BLOCK);
}

static bool move_record(SystemCall *call, uint32_t record, bool writing)
{
    Records one = {record, RECORD_SIZE, 1};
    return writing ? write_records(call, one) : read_records(call, one) == 1;
}

static uint8_t move_next(SystemCall *call, bool writing)
{
    uint32_t record = current_record(call);
    if (!move_record(call, record, writing))
        return CALL_STOPPED_SHORT;
    set_current_record(call, record + 1);
    return CALL_DONE;
}

static uint8_t move_random(SystemCall *call, bool writing)
{
    uint32_t record = fcb_get(call, FCB_RANDOM);
    set_current_record(call, record);
    return move_record(call, record, writing) ? CALL_DONE : CALL_STOPPED_SHORT;
}

uint8_t call_read_next(SystemCall *call)
{
    return move_next(call, false);
}

uint8_t call_write_next(SystemCall *call)
{
    return move_next(call, true);
}

uint8_t call_read_random(SystemCall *call)
{
    return move_random(call, false);
}

uint8_t call_write_random(SystemCall *call)
{
    return move_random(call, true);
}

uint8_t call_set_random(SystemCall *call)
{
    fcb_set(call, FCB_RANDOM, current_record(call));
    return CALL_DONE;
}

static FcbField random_field(uint32_t record_size)
{
    return record_size < SHORT_RECORD_LIMIT ? FCB_LONG_RANDOM : FCB_RANDOM;
}

static Records block_records(const SystemCall *call)
{
    uint32_t size = fcb_get(call, FCB_RECORD_SIZE);
    if (size == 0)
        size = RECORD_SIZE;
    return (Records){fcb_get(call, random_field(size)), size, call->registers.hl};
}

uint8_t call_read_block(SystemCall *call)
{
    Records records = block_records(call);
    uint32_t count = read_records(call, records);
    fcb_set(call, random_field(records.size), records.first + count);
    call->registers.hl = (uint16_t)count;
    call->gives_hl = true;
    return count < records.count ? CALL_STOPPED_SHORT : CALL_DONE;
}

uint8_t call_write_block(SystemCall *call)
{
    Records records = block_records(call);
    if (!write_records(call, records))
        return CALL_STOPPED_SHORT;
    fcb_set(call, random_field(records.size), records.first + records.count);
    return CALL_DONE;
}
