/* Characters on a graphics screen: GRPPRT, the GRP: device and PUT KANJI. */
#include "firmware/graphics/lettering.h"

#include "firmware/basic/statements.h"
#include "firmware/bios/console.h"
#include "firmware/bios/font.h"
#include "firmware/bios/screen.h"
#include "firmware/files/device.h"
#include "firmware/graphics/arguments.h"

enum { KANJI_SIDE = 16, KANJI_QUARTERS = 4, LEFTMOST_DOT = 0x8000 };

enum {
    JIS_ORIGIN = 0x20,
    JIS_ROW_LENGTH = 96,
    JIS_FIRST_KANJI_ROW = 0x30,
    JIS_SECOND_LEVEL_ROW = 0x50,
    KANJI_ROM_GAP = 512, /* the ROM leaves out the unused rows before the first kanji */
    KANJI_PORT_BITS = 6,
};

typedef struct {
    int width, height;
    uint16_t rows[KANJI_SIDE];
} Glyph;

static bool is_set(const Glyph *glyph, int x, int y)
{
    return glyph->rows[y] & LEFTMOST_DOT >> x;
}

static void draw_set_dots(const Canvas *canvas, const Glyph *glyph, Point corner, Ink ink)
{
    int side = 1 << canvas->cell_shift;
    for (int y = 0; y < glyph->height; y++) {
        for (int x = 0; x < glyph->width; x++) {
            Point dot = {corner.x + x * side, corner.y + y * side};
            if (is_set(glyph, x, y) && canvas_holds(canvas, dot))
                canvas_plot(canvas, canvas_cell(canvas, dot), ink);
        }
    }
}

static void draw_whole_cell(const Canvas *canvas, const Glyph *glyph, Point corner, Ink ink)
{
    uint8_t background = fw_peek(canvas->fw, BAKCLR);
    Area area = {{corner.x, canvas->page_top + corner.y}, glyph->width, glyph->height, 0};
    engine_start_transfer(canvas->fw, area,
                          (Ink){is_set(glyph, 0, 0) ? ink.colour : background, ink.operation});
    for (int y = 0; y < glyph->height; y++)
        for (int x = y == 0; x < glyph->width; x++)
            engine_send(canvas->fw, is_set(glyph, x, y) ? ink.colour : background);
}

static void start_new_row(const Canvas *canvas, int glyph_height)
{
    int y = last_point(canvas->fw).y + (glyph_height << canvas->cell_shift);
    last_point_set(canvas->fw, (Point){0, y >= 0 && y < canvas->height ? y : 0});
}

static void print_glyph(const Canvas *canvas, const Glyph *glyph, Ink ink)
{
    Point corner = last_point(canvas->fw);
    if (!canvas_holds(canvas, corner))
        return;
    if (canvas->kind == CANVAS_BITMAP)
        draw_whole_cell(canvas, glyph, corner, ink);
    else
        draw_set_dots(canvas, glyph, corner, ink);
    corner.x += glyph->width << canvas->cell_shift;
    if (corner.x < canvas->width)
        last_point_set(canvas->fw, corner);
    else
        start_new_row(canvas, glyph->height);
}

static Glyph font_glyph(Firmware *fw, uint8_t character)
{
    uint8_t bytes[GLYPH_SIZE];
    screen_read_glyph(fw, character, bytes);
    fw_write(fw, PATWRK, bytes, sizeof bytes);
    Glyph glyph = {.width = GLYPH_SIZE, .height = GLYPH_SIZE};
    for (int y = 0; y < GLYPH_SIZE; y++)
        glyph.rows[y] = (uint16_t)(bytes[y] << 8);
    return glyph;
}

void graphics_print(Firmware *fw, uint8_t character)
{
    Canvas canvas = canvas_open(fw);
    if (canvas.mode <= SCREEN_LAST_TEXT)
        return;
    GraphicResult result = console_convert_graphic(fw, &character);
    if (result == GRAPHIC_CONVERTED || (result == GRAPHIC_PLAIN && character >= ' ')) {
        Glyph glyph = font_glyph(fw, character);
        fw_poke(fw, ATRBYT, fw_peek(fw, FORCLR));
        fw_charge(fw, canvas.costs->character);
        print_glyph(&canvas, &glyph, current_ink(fw));
    } else if (character == CHAR_RETURN) {
        start_new_row(&canvas, GLYPH_SIZE);
    }
}

static void put_on_device(Firmware *fw, uint16_t block, uint8_t byte)
{
    (void)block;
    basic_require(fw, fw_peek(fw, SCRMOD) > SCREEN_LAST_TEXT);
    graphics_print(fw, byte);
}

const FileDevice graphic_device = {.modes = FILE_OUTPUT | FILE_RANDOM, .put = put_on_device};

/* Selects a character in the kanji ROM, and gives the port that its bytes then come from. */
static uint8_t select_kanji(Firmware *fw, uint16_t code)
{
    unsigned row = code >> 8, column = (code & 0xFFU) - JIS_ORIGIN;
    bool second_level = row >= JIS_SECOND_LEVEL_ROW;
    unsigned index = (row - (second_level ? JIS_SECOND_LEVEL_ROW : JIS_ORIGIN)) * JIS_ROW_LENGTH + column;
    if (!second_level && row >= JIS_FIRST_KANJI_ROW)
        index -= KANJI_ROM_GAP;
    uint8_t port = second_level ? PORT_KANJI_SECOND_LEVEL : PORT_KANJI;
    fw_out(fw, port, index & ((1U << KANJI_PORT_BITS) - 1));
    fw_out(fw, port + 1, (uint8_t)(index >> KANJI_PORT_BITS));
    return port + 1;
}

/* The ROM gives four squares of eight bytes: top left, top right, bottom left, bottom right. */
static Glyph kanji_glyph(Firmware *fw, uint16_t code, KanjiRows rows)
{
    uint8_t port = select_kanji(fw, code);
    Glyph glyph = {.width = KANJI_SIDE, .height = KANJI_SIDE};
    for (int quarter = 0; quarter < KANJI_QUARTERS; quarter++)
        for (int y = 0; y < GLYPH_SIZE; y++)
            glyph.rows[quarter / 2 * GLYPH_SIZE + y] |= fw_in(fw, port) << (quarter % 2 ? 0 : 8);
    if (rows != KANJI_WHOLE) {
        glyph.height /= 2;
        for (int y = 0; y < glyph.height; y++)
            glyph.rows[y] = glyph.rows[2 * y + (rows == KANJI_ODD_ROWS)];
    }
    return glyph;
}

void draw_kanji(const Canvas *canvas, uint16_t code, Ink ink, KanjiRows rows)
{
    Glyph glyph = kanji_glyph(canvas->fw, code, rows);
    fw_charge(canvas->fw, (uint64_t)canvas->costs->character * KANJI_QUARTERS);
    print_glyph(canvas, &glyph, ink);
}

void stmt_put_kanji(Firmware *fw)
{
    Canvas canvas = bitmap_canvas(fw);
    if (basic_peek(fw) != ',')
        argument_point(fw);
    basic_expect(fw, ',');
    uint16_t code = basic_eval_address(fw);
    Ink ink = {.colour = argument_colour(&canvas, FORCLR)};
    ink.operation = argument_operation(&canvas);
    KanjiRows rows = argument_follows(fw) ? (KanjiRows)basic_eval_range(fw, 0, KANJI_ODD_ROWS) : KANJI_WHOLE;
    draw_kanji(&canvas, code, ink, rows);
}
