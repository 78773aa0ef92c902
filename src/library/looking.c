/* Memory, registers and the screen, as a host sees them. */
#include "library/instance.h"
#include "video/text.h"

enum {
    FONT_POINTER = 0x0004,
    FONT_BYTES = 256 * TTYMSX_GLYPH_ROWS,
    CURSOR_CODE = 0xFF,
    LAST_TEXT_SCREEN = 1
};

static Vdp *synced_vdp(Ttymsx *msx)
{
    vdp_sync(&msx->machine->vdp, msx->machine->now);
    return &msx->machine->vdp;
}

uint8_t ttymsx_peek(const Ttymsx *msx, uint16_t address)
{
    return machine_peek(msx->machine, address);
}

void ttymsx_poke(Ttymsx *msx, uint16_t address, uint8_t value)
{
    machine_poke(msx->machine, address, value);
}

size_t ttymsx_vram_size(const Ttymsx *msx)
{
    return msx->machine->vdp.vram_size;
}

uint8_t ttymsx_peek_vram(Ttymsx *msx, uint32_t address)
{
    return vdp_peek(synced_vdp(msx), address);
}

void ttymsx_poke_vram(Ttymsx *msx, uint32_t address, uint8_t value)
{
    vdp_poke(&msx->machine->vdp, address, value, msx->machine->now);
}

uint8_t ttymsx_vdp_register(const Ttymsx *msx, unsigned number)
{
    return msx->machine->vdp.registers[number % VDP_REGISTERS];
}

void ttymsx_set_vdp_register(Ttymsx *msx, unsigned number, uint8_t value)
{
    vdp_write_register(&msx->machine->vdp, number % VDP_REGISTERS, value, msx->machine->now);
    machine_schedule(msx->machine);
}

uint8_t ttymsx_psg_register(const Ttymsx *msx, unsigned number)
{
    return msx->machine->psg.registers[number % PSG_REGISTERS];
}

TtymsxRegisters ttymsx_registers(const Ttymsx *msx)
{
    return debugger_registers(&msx->machine->cpu);
}

void ttymsx_set_registers(Ttymsx *msx, const TtymsxRegisters *registers)
{
    Z80 *cpu = &msx->machine->cpu;
    cpu->halted &= cpu->pc == registers->pc;
    cpu->af = registers->af;
    cpu->bc = registers->bc;
    cpu->de = registers->de;
    cpu->hl = registers->hl;
    cpu->af2 = registers->af2;
    cpu->bc2 = registers->bc2;
    cpu->de2 = registers->de2;
    cpu->hl2 = registers->hl2;
    cpu->ix = registers->ix;
    cpu->iy = registers->iy;
    cpu->sp = registers->sp;
    cpu->pc = registers->pc;
    cpu->i = registers->i;
    cpu->r = registers->r;
    cpu->im = registers->im % 3;
    cpu->iff1 = registers->iff1;
    cpu->iff2 = registers->iff2;
    machine_schedule(msx->machine);
}

void ttymsx_watch_picture(Ttymsx *msx, bool on)
{
    Vdp *vdp = &msx->machine->vdp;
    VdpCanvas *canvas = on ? msx->canvas : NULL;
    if (vdp->canvas != canvas)
        vdp_watch(vdp, canvas, msx->machine->now);
    machine_schedule(msx->machine);
}

static const VdpPicture *current_picture(Ttymsx *msx)
{
    const Vdp *vdp = synced_vdp(msx);
    if (!vdp->canvas)
        vdp_snapshot(vdp, msx->canvas);
    return &msx->canvas->picture;
}

TtymsxPicture ttymsx_picture(Ttymsx *msx)
{
    const VdpPicture *picture = current_picture(msx);
    return (TtymsxPicture){picture->pixels, picture->width, picture->height, picture->border};
}

uint64_t ttymsx_picture_changes(Ttymsx *msx)
{
    return current_picture(msx)->changes;
}

const uint8_t *ttymsx_font(const Ttymsx *msx)
{
    uint16_t address = read_le16(msx->main_rom + FONT_POINTER);
    return msx->main_rom + (address <= MAIN_ROM_SIZE - FONT_BYTES ? address : 0);
}

uint32_t ttymsx_unicode(const Ttymsx *msx, uint8_t code)
{
    return charset_to_unicode(charset_of_region(msx->config.region), code);
}

static unsigned screen_number(VdpMode mode)
{
    static const uint8_t numbers[VDP_NO_MODE + 1] = {
        [VDP_GRAPHIC_1] = 1,          [VDP_GRAPHIC_2] = 2, [VDP_MULTICOLOUR] = 3,
        [VDP_MULTICOLOUR_BANKED] = 3, [VDP_GRAPHIC_3] = 4, [VDP_GRAPHIC_4] = 5,
        [VDP_GRAPHIC_5] = 6,          [VDP_GRAPHIC_6] = 7, [VDP_GRAPHIC_7] = 8,
    };
    return numbers[mode];
}

static bool is_redefined(const Vdp *vdp, VdpCell cell, const uint8_t *font)
{
    for (unsigned line = 0; line < TTYMSX_GLYPH_ROWS; line++)
        if (vdp_peek(vdp, cell.glyph + line) != font[cell.code * TTYMSX_GLYPH_ROWS + line])
            return true;
    return false;
}

/* The BIOS shows its cursor by putting a character of its own in the name table. */
static void find_cursor(const Ttymsx *msx, TtymsxTextView *view)
{
    unsigned width = ttymsx_peek(msx, LINLEN);
    unsigned row = ttymsx_peek(msx, CSRY) - 1U;
    unsigned column = (view->columns - width + 1) / 2 + ttymsx_peek(msx, CSRX) - 1;
    if (view->screen > LAST_TEXT_SCREEN || width > view->columns || row >= view->rows ||
        column >= view->columns)
        return;
    view->cursor_row = row;
    view->cursor_column = column;
    TtymsxCell *cell = &view->cells[row][column];
    if (cell->code != CURSOR_CODE)
        return;
    view->cursor_shown = true;
    view->cursor_inserts = ttymsx_peek(msx, CSTYLE) != 0;
    cell->code = ttymsx_peek(msx, CODSAV);
    cell->redefined = false;
}

void ttymsx_text_view(Ttymsx *msx, TtymsxTextView *view)
{
    const Vdp *vdp = synced_vdp(msx);
    const uint8_t *font = ttymsx_font(msx);
    *view = (TtymsxTextView){.screen = screen_number(vdp->mode),
                             .columns = vdp_text_columns(vdp),
                             .blanked = !vdp_displaying(vdp),
                             .sprites = vdp_sprites_visible(vdp),
                             .border = vdp_border_rgb(vdp)};
    view->rows = view->columns ? vdp_text_rows(vdp) : 0;
    for (unsigned row = 0; row < view->rows; row++) {
        for (unsigned column = 0; column < view->columns; column++) {
            VdpCell cell = vdp_text_cell(vdp, column, row);
            view->cells[row][column] =
                (TtymsxCell){cell.code, is_redefined(vdp, cell, font), vdp_rgb(vdp, cell.foreground),
                             vdp_rgb(vdp, cell.background)};
        }
    }
    find_cursor(msx, view);
}
