/* MEM:, the RAM disk of BASIC 2.0. Its files are kept outside the guest's RAM, in order of creation. */
#include "firmware/disk/memory_disk.h"

#include <string.h>

#include "firmware/basic/basic.h"
#include "firmware/bios/console.h"
#include "firmware/disk/directory.h"
#include "firmware/files/channel.h"
#include "formats/short_name.h"

enum {
    UNIT = 256,
    UNITS_OF_TABLES = 25,
    MOST_UNITS = 359,
    /* An open file's name and position are in its control block's buffer. */
    BLOCK_NAME = BLOCK_BUFFER,
    BLOCK_OFFSET = BLOCK_NAME + TTYMSX_NAME_LENGTH,
    OFFSET_SIZE = 3,
};

static MemoryDisk *online_disk(Firmware *fw)
{
    if (fw->disk.memory.units == 0)
        basic_error(fw, ERR_DISK_OFFLINE);
    return &fw->disk.memory;
}

static MemoryFile *find(Firmware *fw, const TtymsxName *name)
{
    MemoryDisk *disk = online_disk(fw);
    for (unsigned i = 0; i < disk->count; i++)
        if (short_name_equal(&disk->files[i].name, name))
            return &disk->files[i];
    return NULL;
}

static MemoryFile *find_existing(Firmware *fw, const TtymsxName *name)
{
    MemoryFile *file = find(fw, name);
    if (!file)
        basic_error(fw, ERR_FILE_NOT_FOUND);
    return file;
}

static size_t free_units(const MemoryDisk *disk)
{
    size_t used = 0;
    for (unsigned i = 0; i < disk->count; i++)
        used += (disk->files[i].contents.size + UNIT - 1) / UNIT;
    return used < disk->units ? disk->units - used : 0;
}

void memory_disk_clear(MemoryDisk *disk)
{
    for (unsigned i = 0; i < disk->count; i++)
        buffer_free(&disk->files[i].contents);
    *disk = (MemoryDisk){.units = 0};
}

void memory_disk_serialize(MemoryDisk *disk, StateIo *io)
{
    if (io->loading)
        memory_disk_clear(disk);
    STATE_RANGED(io, disk->units, 0, MOST_UNITS);
    STATE_RANGED(io, disk->count, 0, MEMORY_DISK_FILES);
    for (MemoryFile *file = disk->files; file < disk->files + disk->count; file++) {
        size_t size = file->contents.size;
        state_bytes(io, file->name.bytes, sizeof file->name.bytes);
        STATE_RANGED(io, size, 0, MOST_UNITS * UNIT);
        if (io->loading && size > 0)
            state_require(io, buffer_extend(&file->contents, size) != NULL, "no memory for the RAM disk");
        if (file->contents.size > 0)
            state_bytes(io, file->contents.bytes, file->contents.size);
    }
}

/* ---- The device ---- */

static TtymsxName name_in_block(Firmware *fw, uint16_t block)
{
    TtymsxName name;
    fw_read(fw, block + BLOCK_NAME, name.bytes, sizeof name.bytes);
    return name;
}

static Buffer *contents_of(Firmware *fw, uint16_t block)
{
    TtymsxName name = name_in_block(fw, block);
    return &find_existing(fw, &name)->contents;
}

static uint32_t location(Firmware *fw, uint16_t block)
{
    uint8_t bytes[OFFSET_SIZE];
    fw_read(fw, block + BLOCK_OFFSET, bytes, sizeof bytes);
    return (uint32_t)read_le(bytes, sizeof bytes);
}

static void set_location(Firmware *fw, uint16_t block, size_t offset)
{
    uint8_t bytes[OFFSET_SIZE];
    write_le(bytes, offset, sizeof bytes);
    fw_write(fw, block + BLOCK_OFFSET, bytes, sizeof bytes);
}

static void refuse_if_open(Firmware *fw, const TtymsxName *name, BasicError error)
{
    for (unsigned number = 0; number <= fw_peek(fw, MAXFIL); number++) {
        uint16_t block = channel_block(fw, (uint8_t)number);
        TtymsxName open = name_in_block(fw, block);
        if (channel_mode(fw, block) != FILE_CLOSED && channel_device(fw, block) == &memory_device &&
            short_name_equal(&open, name))
            basic_error(fw, error);
    }
}

static void create(Firmware *fw, const TtymsxName *name)
{
    MemoryDisk *disk = online_disk(fw);
    MemoryFile *file = find(fw, name);
    if (file)
        buffer_free(&file->contents);
    else if (disk->count == MEMORY_DISK_FILES)
        basic_error(fw, ERR_TOO_MANY_FILES);
    else
        file = &disk->files[disk->count++];
    *file = (MemoryFile){.name = *name};
}

static void open_file(Firmware *fw, uint16_t block, const FileRequest *request)
{
    online_disk(fw);
    const TtymsxName *name = file_name_single(fw, &request->name);
    refuse_if_open(fw, name, ERR_FILE_ALREADY_OPEN);
    if (request->mode == FILE_OUTPUT)
        create(fw, name);
    size_t size = find_existing(fw, name)->contents.size;
    fw_write(fw, block + BLOCK_NAME, name->bytes, sizeof name->bytes);
    set_location(fw, block, request->mode == FILE_INPUT ? 0 : size);
}

static void put(Firmware *fw, uint16_t block, uint8_t byte)
{
    Buffer *contents = contents_of(fw, block);
    if (contents->size % UNIT == 0 && free_units(&fw->disk.memory) == 0)
        basic_error(fw, ERR_DISK_FULL);
    buffer_append_byte(contents, byte);
    if (contents->out_of_memory)
        basic_error(fw, ERR_DISK_FULL);
    set_location(fw, block, contents->size);
}

static int get(Firmware *fw, uint16_t block)
{
    const Buffer *contents = contents_of(fw, block);
    uint32_t offset = location(fw, block);
    if (offset >= contents->size)
        return FILE_END;
    set_location(fw, block, offset + 1);
    return contents->bytes[offset];
}

static void push_back(Firmware *fw, uint16_t block, uint8_t byte)
{
    (void)byte;
    set_location(fw, block, location(fw, block) - 1);
}

static uint32_t length(Firmware *fw, uint16_t block)
{
    return (uint32_t)contents_of(fw, block)->size;
}

const FileDevice memory_device = {
    .modes = FILE_INPUT | FILE_OUTPUT | FILE_APPEND,
    .open = open_file,
    .put = put,
    .get = get,
    .push_back = push_back,
    .location = location,
    .length = length,
};

/* ---- The CALLs ---- */

static void print_room(Firmware *fw, size_t units, const char *what)
{
    console_out_format(fw, " %zu bytes %s\r\n", units * UNIT, what);
}

void call_memini(Firmware *fw)
{
    int units = MOST_UNITS;
    if (basic_accept(fw, '(')) {
        Value limit = basic_eval_number(fw);
        int64_t last = limit.type == TYPE_INTEGER ? limit.integer : bcd_to_long(limit.real);
        basic_require(fw, last >= INT16_MIN && last <= UINT16_MAX);
        basic_expect(fw, ')');
        units = ((uint16_t)last + 1) / UNIT - UNITS_OF_TABLES;
    }
    memory_disk_clear(&fw->disk.memory);
    if (units <= 0) {
        console_out_text(fw, "No RAM disk\r\n");
        return;
    }
    fw->disk.memory.units = (uint16_t)units;
    print_room(fw, (size_t)units, "allocated");
}

void call_mfiles(Firmware *fw)
{
    const MemoryDisk *disk = online_disk(fw);
    if (disk->count == 0)
        basic_error(fw, ERR_FILE_NOT_FOUND);
    console_fresh_line(fw);
    for (unsigned i = 0; i < disk->count; i++)
        directory_print_name(fw, &disk->files[i].name);
    console_fresh_line(fw);
    print_room(fw, free_units(disk), "free");
}

static TtymsxName evaluate_name(Firmware *fw)
{
    BasicText text;
    TtymsxName name;
    basic_eval_text(fw, &text);
    if (memchr(text.bytes, ':', text.length)) {
        FileName full = file_name_parse(fw, text.bytes, text.length);
        if (full.device == DEVICE_MEM)
            return *file_name_single(fw, &full);
    }
    if (!short_name_parse(text.bytes, text.length, &name) || !short_name_is_valid(&name))
        basic_error(fw, ERR_BAD_FILE_NAME);
    return name;
}

static MemoryFile *find_closed(Firmware *fw, const TtymsxName *name)
{
    refuse_if_open(fw, name, ERR_FILE_STILL_OPEN);
    return find_existing(fw, name);
}

void call_mkill(Firmware *fw)
{
    basic_expect(fw, '(');
    TtymsxName name = evaluate_name(fw);
    basic_expect(fw, ')');
    MemoryDisk *disk = online_disk(fw);
    MemoryFile *file = find_closed(fw, &name);
    buffer_free(&file->contents);
    disk->count--;
    memmove(file, file + 1, (size_t)(disk->files + disk->count - file) * sizeof *file);
}

void call_mname(Firmware *fw)
{
    basic_expect(fw, '(');
    TtymsxName old_name = evaluate_name(fw);
    basic_expect_word(fw, "AS");
    TtymsxName new_name = evaluate_name(fw);
    basic_expect(fw, ')');
    MemoryFile *file = find_closed(fw, &old_name);
    if (find(fw, &new_name))
        basic_error(fw, ERR_FILE_EXISTS);
    file->name = new_name;
}
