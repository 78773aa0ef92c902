/* The SUB-ROM's bit block transfer: COPY for machine code, with its arguments in a block at HL. */
#include "firmware/basic/basic.h"
#include "firmware/bios/install.h"
#include "firmware/costs.h"
#include "firmware/files/channel.h"
#include "firmware/graphics/entries.h"
#include "firmware/graphics/picture.h"

/* The block has the layout of the VDP's R#32-R#46. Source and target each hold a point, a range of
 * addresses, or the address of a picture or of a file's name. */
enum { FIELD_SOURCE = 0, FIELD_TARGET = 4, FIELD_SIZE = 8, FIELD_DIRECTION = 13, FIELD_OPERATION = 14 };

enum { X_MASK = 0x1FF, Y_MASK = 0x3FF };

typedef struct {
    uint16_t first, second;
} WordPair;

typedef struct {
    Canvas canvas;
    WordPair source, target, size;
    uint8_t direction, operation;
} BlockTransfer;

static WordPair pair_at(Firmware *fw, uint16_t address)
{
    return (WordPair){fw_peek16(fw, address), fw_peek16(fw, address + 2)};
}

static BlockTransfer begin_transfer(Firmware *fw)
{
    uint16_t block = fw->cpu->hl;
    fw_enable_interrupts(fw);
    fw_charge(fw, COST_BLOCK_TRANSFER);
    return (BlockTransfer){.canvas = canvas_open(fw),
                           .source = pair_at(fw, block + FIELD_SOURCE),
                           .target = pair_at(fw, block + FIELD_TARGET),
                           .size = pair_at(fw, block + FIELD_SIZE),
                           .direction = fw_peek(fw, block + FIELD_DIRECTION),
                           .operation = fw_peek(fw, block + FIELD_OPERATION)};
}

static Point as_point(WordPair pair)
{
    return (Point){pair.first & X_MASK, pair.second & Y_MASK};
}

static uint32_t range_length(WordPair range)
{
    return (uint16_t)(range.second - range.first) + 1U;
}

/* As for the VDP, a size of 0 is the largest. */
static Area source_area(const BlockTransfer *transfer)
{
    return (Area){as_point(transfer->source), ((transfer->size.first + X_MASK) & X_MASK) + 1,
                  ((transfer->size.second + Y_MASK) & Y_MASK) + 1, transfer->direction};
}

/* The name is a string expression, as it would be in a program. */
static FileName name_at(Firmware *fw, uint16_t address)
{
    uint16_t text = fw->basic.text;
    fw->basic.text = address;
    FileName name = file_name_evaluate(fw);
    fw->basic.text = text;
    fw_poke(fw, VALTYP, TYPE_STRING);
    return name;
}

static void draw_picture(const BlockTransfer *transfer, PictureStore store)
{
    bool drawn = picture_draw(&transfer->canvas, store, as_point(transfer->target), transfer->direction,
                              transfer->operation);
    fw_set_flags(transfer->canvas.fw, Z80_CARRY, !drawn);
}

static void save_picture(const BlockTransfer *transfer, PictureStore store)
{
    picture_save(&transfer->canvas, source_area(transfer), store);
    fw_set_flags(transfer->canvas.fw, Z80_CARRY, false);
}

static void bltvv(Firmware *fw)
{
    BlockTransfer transfer = begin_transfer(fw);
    engine_copy(fw, source_area(&transfer), as_point(transfer.target), transfer.operation);
    fw_set_flags(fw, Z80_CARRY, false);
}

static void bltvm(Firmware *fw)
{
    BlockTransfer transfer = begin_transfer(fw);
    draw_picture(&transfer, (PictureStore){.address = transfer.source.first});
}

static void bltmv(Firmware *fw)
{
    BlockTransfer transfer = begin_transfer(fw);
    save_picture(&transfer, (PictureStore){.address = transfer.target.first});
}

static void bltvd(Firmware *fw)
{
    BlockTransfer transfer = begin_transfer(fw);
    FileName name = name_at(fw, transfer.source.first);
    draw_picture(&transfer, (PictureStore){.name = &name});
}

static void bltdv(Firmware *fw)
{
    BlockTransfer transfer = begin_transfer(fw);
    FileName name = name_at(fw, transfer.target.first);
    save_picture(&transfer, (PictureStore){.name = &name});
}

static void bltmd(Firmware *fw)
{
    BlockTransfer transfer = begin_transfer(fw);
    FileName name = name_at(fw, transfer.source.first);
    picture_load_bytes(fw, &name, transfer.target.first, range_length(transfer.target));
    fw_set_flags(fw, Z80_CARRY, false);
}

static void bltdm(Firmware *fw)
{
    BlockTransfer transfer = begin_transfer(fw);
    FileName name = name_at(fw, transfer.target.first);
    picture_save_bytes(fw, &name, transfer.source.first, range_length(transfer.source));
    fw_set_flags(fw, Z80_CARRY, false);
}

void block_entries_install(Firmware *fw)
{
    static const BiosEntry entries[] = {
        {NO_ENTRY, SUB_BLTVV, bltvv}, {NO_ENTRY, SUB_BLTVM, bltvm},
        {NO_ENTRY, SUB_BLTMV, bltmv}, {NO_ENTRY, SUB_BLTVD, bltvd},
        {NO_ENTRY, SUB_BLTDV, bltdv}, {NO_ENTRY, SUB_BLTMD, bltmd},
        {NO_ENTRY, SUB_BLTDM, bltdm}, {0},
    };
    bios_bind(fw, entries);
}
