/* The printer port and its entries. */
#include "firmware/bios/printer.h"

#include "firmware/basic/errors.h"
#include "firmware/bios/console.h"
#include "firmware/bios/install.h"
#include "firmware/bios/region.h"

enum { STROBE_ON = 0x00, STROBE_OFF = 0xFF };

void printer_reset(Firmware *fw)
{
    fw_out(fw, PORT_PRINTER, STROBE_OFF);
}

static bool is_ready(Firmware *fw)
{
    if (fw_hook(fw, H_LPTS))
        return !(fw->cpu->f & Z80_ZERO);
    return !(fw_in(fw, PORT_PRINTER) & PRINTER_BUSY);
}

/* The original waits for a busy printer until CTRL+STOP. Ours is busy only when there is none, for ever. */
static bool send(Firmware *fw, uint8_t byte)
{
    fw->cpu->a = byte;
    if (fw_hook(fw, H_LPTO))
        return !(fw->cpu->f & Z80_CARRY);
    if (!is_ready(fw)) {
        fw_poke(fw, LPTPOS, 0);
        return false;
    }
    fw_out(fw, PORT_PRINTER_DATA, byte);
    fw_out(fw, PORT_PRINTER, STROBE_ON);
    fw_out(fw, PORT_PRINTER, STROBE_OFF);
    return true;
}

bool printer_send(Firmware *fw, uint8_t byte)
{
    uint16_t af = fw->cpu->af;
    bool sent = send(fw, byte);
    fw->cpu->af = af;
    fw_charge(fw, COST_PRINTER_BYTE);
    return sent;
}

static void send_or_fail(Firmware *fw, uint8_t byte)
{
    if (!printer_send(fw, byte))
        basic_error(fw, ERR_DEVICE_IO);
}

static void send_counted(Firmware *fw, uint8_t character)
{
    if (character == CHAR_RETURN)
        fw_poke(fw, LPTPOS, 0);
    else if (character >= ' ')
        fw_poke(fw, LPTPOS, fw_peek(fw, LPTPOS) + 1);
    if (fw_peek(fw, NTMSXP)) {
        GraphicResult graphic = console_convert_graphic(fw, &character);
        if (graphic == GRAPHIC_HEADER)
            return;
        if (graphic == GRAPHIC_CONVERTED)
            character = ' ';
        else if (region_is_japanese(fw))
            character = key_layout_katakana(character);
    }
    send_or_fail(fw, character);
}

void printer_put(Firmware *fw, uint8_t character)
{
    if (fw_peek(fw, RAWPRT))
        send_or_fail(fw, character);
    else if (character != CHAR_TAB)
        send_counted(fw, character);
    else
        for (unsigned blanks = CONSOLE_TAB_STOP - fw_peek(fw, LPTPOS) % CONSOLE_TAB_STOP; blanks > 0;
             blanks--)
            send_counted(fw, ' ');
}

void printer_finish(Firmware *fw)
{
    fw_poke(fw, PRTFLG, 0);
    if (fw_peek(fw, LPTPOS) == 0)
        return;
    fw_poke(fw, LPTPOS, 0);
    if (printer_send(fw, CHAR_RETURN))
        printer_send(fw, CHAR_LINE_FEED);
}

static void lptout(Firmware *fw)
{
    fw_set_flags(fw, Z80_CARRY, !printer_send(fw, fw->cpu->a));
}

static void lptstt(Firmware *fw)
{
    bios_return_tested(fw, is_ready(fw) ? 0xFF : 0);
    fw_charge(fw, COST_SHORT_ENTRY);
}

static void outdlp(Firmware *fw)
{
    printer_put(fw, fw->cpu->a);
    fw_set_flags(fw, Z80_CARRY, false);
}

void printer_install(Firmware *fw)
{
    static const BiosEntry entries[] = {
        {BIOS_LPTOUT, NO_ENTRY, lptout},
        {BIOS_LPTSTT, NO_ENTRY, lptstt},
        {BIOS_OUTDLP, NO_ENTRY, outdlp},
        {0},
    };
    bios_bind(fw, entries);
}
