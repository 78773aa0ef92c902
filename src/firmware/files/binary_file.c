/* BLOAD and BSAVE: a range of memory or VRAM, behind its first, last and entry addresses. */
#include "firmware/basic/statements.h"
#include "firmware/bios/vram.h"
#include "firmware/files/channel.h"
#include "firmware/files/transfer.h"

enum {
    DISK_MARK = 0xFE,
    HEADER_FIRST = 0,
    HEADER_LAST = 2,
    HEADER_ENTRY = 4,
    HEADER_SIZE = 6,
};

typedef struct {
    bool in_vram;
    uint16_t address;
    size_t left;
} Range;

static Range make_range(bool in_vram, uint16_t first, uint16_t last)
{
    return (Range){.in_vram = in_vram, .address = first, .left = (uint16_t)(last - first) + 1U};
}

/* Pieces end at multiples of their size, so that none straddles the end of the 64K. */
static size_t next_piece(const Range *range)
{
    size_t size = TRANSFER_PIECE - range->address % TRANSFER_PIECE;
    return size < range->left ? size : range->left;
}

static void advance(Range *range, size_t count)
{
    range->address = (uint16_t)(range->address + count);
    range->left -= count;
}

static void load_range(Firmware *fw, Transfer *transfer, Range range)
{
    uint8_t piece[TRANSFER_PIECE];
    for (size_t count; range.left > 0 && (count = transfer_read(fw, transfer, piece, next_piece(&range))) > 0;
         advance(&range, count)) {
        if (range.in_vram)
            vram_write_block(fw, vram_in_active_page(fw, range.address), piece, count);
        else
            fw_write(fw, range.address, piece, count);
    }
}

static void save_range(Firmware *fw, Transfer *transfer, Range range)
{
    uint8_t piece[TRANSFER_PIECE];
    for (size_t count; (count = next_piece(&range)) > 0; advance(&range, count)) {
        if (range.in_vram)
            vram_read_block(fw, vram_in_active_page(fw, range.address), piece, count);
        else
            fw_read(fw, range.address, piece, count);
        transfer_write(fw, transfer, piece, count);
    }
}

static void read_header(Firmware *fw, Transfer *transfer, uint8_t header[HEADER_SIZE])
{
    bool marked =
        !transfer->on_disk || (transfer_read(fw, transfer, header, 1) == 1 && header[0] == DISK_MARK);
    if (!marked || transfer_read(fw, transfer, header, HEADER_SIZE) != HEADER_SIZE)
        basic_error(fw, ERR_BAD_FILE_MODE);
}

/* Passes an option's letter, unless that begins the name of a variable. */
static bool accept_option(Firmware *fw, uint8_t letter)
{
    uint16_t start = fw->basic.text;
    if (basic_accept(fw, letter) && !basic_has_argument(fw))
        return true;
    fw->basic.text = start;
    return false;
}

/* A real drive is slow enough to start for the VDP to finish whatever it is drawing. */
static void await_drawing(Firmware *fw, bool in_vram)
{
    if (in_vram)
        vram_await_command(fw);
}

void stmt_bload(Firmware *fw)
{
    FileName name = file_name_evaluate(fw);
    bool more = basic_accept(fw, ',');
    bool run = more && accept_option(fw, 'R');
    bool in_vram = more && !run && device_is_drive(name.device) && accept_option(fw, 'S');
    if (run || in_vram)
        more = basic_accept(fw, ',');
    uint16_t offset = more ? basic_eval_address(fw) : 0;

    await_drawing(fw, in_vram);
    Transfer transfer = transfer_open(fw, &name, FILE_INPUT);
    uint8_t header[HEADER_SIZE];
    read_header(fw, &transfer, header);
    uint16_t first = (uint16_t)(read_le(header + HEADER_FIRST, 2) + offset);
    uint16_t last = (uint16_t)(read_le(header + HEADER_LAST, 2) + offset);
    uint16_t entry = (uint16_t)(read_le(header + HEADER_ENTRY, 2) + offset);
    fw_poke16(fw, SAVENT, entry);
    load_range(fw, &transfer, make_range(in_vram, first, last));
    transfer_close(fw, &transfer);
    if (run)
        basic_finish_with(fw, entry);
}

void stmt_bsave(Firmware *fw)
{
    FileName name = file_name_evaluate(fw);
    basic_expect(fw, ',');
    uint16_t first = basic_eval_address(fw);
    basic_expect(fw, ',');
    uint16_t last = basic_eval_address(fw);
    bool more = basic_accept(fw, ',');
    bool in_vram = more && device_is_drive(name.device) && accept_option(fw, 'S');
    uint16_t entry = more && !in_vram ? basic_eval_address(fw) : first;
    basic_require(fw, last >= first);
    fw_poke16(fw, SAVEND, last);
    fw_poke16(fw, SAVENT, entry);

    uint8_t header[HEADER_SIZE];
    write_le(header + HEADER_FIRST, first, 2);
    write_le(header + HEADER_LAST, last, 2);
    write_le(header + HEADER_ENTRY, entry, 2);
    await_drawing(fw, in_vram);
    Transfer transfer = transfer_open(fw, &name, FILE_OUTPUT);
    if (transfer.on_disk)
        transfer_write(fw, &transfer, &(uint8_t){DISK_MARK}, 1);
    transfer_write(fw, &transfer, header, sizeof header);
    save_range(fw, &transfer, make_range(in_vram, first, last));
    transfer_close(fw, &transfer);
}
