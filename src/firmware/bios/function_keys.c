/* The texts of the function keys, and the bottom row that shows them. */
#include <string.h>

#include "firmware/bios/console.h"
#include "firmware/bios/install.h"
#include "firmware/bios/key_layout.h"
#include "firmware/bios/screen.h"
#include "firmware/bios/window.h"
#include "formats/charset.h"

enum { KEYS_SHOWN = 5, SHOWN = 0xFF, GRAPHIC_MASK = 0x1F };

void function_keys_reset(Firmware *fw)
{
    static const char texts[FUNCTION_KEYS][FUNCTION_KEY_SIZE] = {
        "color ",         "auto ",   "goto ",  "list ",           "run\r",
        "color 15,4,4\r", "cload\"", "cont\r", "list.\r\x1E\x1E", "\frun\r",
    };
    fw_write(fw, FNKSTR, texts, sizeof texts);
}

static bool shift_is_up(Firmware *fw)
{
    return fw_peek(fw, NEWKEY + MATRIX_SHIFT / MATRIX_ROW_KEYS) & MODIFIER_SHIFT;
}

static void lay_out_text(Firmware *fw, unsigned key, uint8_t *cells, unsigned room)
{
    uint16_t text = (uint16_t)(FNKSTR + key * FUNCTION_KEY_SIZE), end = text + FUNCTION_KEY_SIZE;
    for (unsigned i = 0; i < room && text < end; i++) {
        uint8_t code = fw_peek(fw, text++);
        if (code == CHARSET_GRAPHIC_PREFIX)
            cells[i] = fw_peek(fw, text++) & GRAPHIC_MASK;
        else if (code > ' ' && code != CHAR_DELETE)
            cells[i] = code;
    }
}

static void draw_row(Firmware *fw)
{
    uint8_t cells[WINDOW_MOST_COLUMNS];
    memset(cells, ' ', sizeof cells);
    size_t field = (window_width(fw) + 1) / KEYS_SHOWN;
    bool first_five = shift_is_up(fw);
    fw_poke(fw, FNKSWI, first_five);
    for (unsigned key = 0; key < KEYS_SHOWN && field > 0; key++)
        lay_out_text(fw, first_five ? key : key + KEYS_SHOWN, cells + key * field, (unsigned)field - 1);
    window_write_row(fw, fw_peek(fw, CRTCNT), cells);
    window_continue_row(fw, fw_peek(fw, CRTCNT), false);
}

void function_keys_show(Firmware *fw)
{
    if (bios_hook(fw, H_DSPF, 0))
        return;
    fw_poke(fw, CNSDFG, SHOWN);
    if (!screen_is_text(fw))
        return;
    if (fw_peek(fw, CSRY) > window_last_row(fw))
        console_put(fw, CHAR_LINE_FEED);
    draw_row(fw);
}

void function_keys_hide(Firmware *fw)
{
    if (bios_hook(fw, H_ERAF, 0))
        return;
    fw_poke(fw, CNSDFG, 0);
    if (screen_is_text(fw))
        window_erase_from(fw, (Place){1, fw_peek(fw, CRTCNT)});
}

void function_keys_refresh(Firmware *fw)
{
    if (fw_peek(fw, CNSDFG))
        function_keys_show(fw);
}

void function_keys_follow_shift(Firmware *fw)
{
    if (screen_is_text(fw) && shift_is_up(fw) != (fw_peek(fw, FNKSWI) != 0))
        function_keys_refresh(fw);
}
