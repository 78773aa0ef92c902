/* CON, AUX, NUL, LST and PRN. */
#include "firmware/dos/devices.h"

#include "firmware/dos/console.h"
#include "firmware/dos/layout.h"
#include "firmware/dos/line_editor.h"
#include "formats/short_name.h"

enum { CONSOLE_ROOM = 253, LINE_END_SIZE = 2 };

DosDevice dos_device_named(const TtymsxName *name)
{
    static const TtymsxName patterns[] = {
        {"PRN     ???"}, {"LST     ???"}, {"NUL     ???"}, {"AUX     ???"}, {"CON     ???"}};
    for (unsigned i = 0; i < sizeof patterns / sizeof *patterns; i++)
        if (short_name_matches(&patterns[i], name))
            return DOS_PRN + i;
    return DOS_NO_DEVICE;
}

uint8_t dos_auxiliary_read(Firmware *fw)
{
    fw_call(fw, DOS_AUXILIARY_IN);
    return fw->cpu->a;
}

void dos_auxiliary_write(Firmware *fw, uint8_t byte)
{
    fw->cpu->a = byte;
    fw_call(fw, DOS_AUXILIARY_OUT);
}

static void read_console_line(Firmware *fw)
{
    fw_poke(fw, DOS_CONSOLE_LINE + LINE_ROOM, CONSOLE_ROOM);
    dos_edit_line(fw, DOS_CONSOLE_LINE, DOS_NESTED, END_MARK_ENDS_LINE);
    dos_put(fw, CHAR_LINE_FEED);
    uint8_t length = fw_peek(fw, DOS_CONSOLE_LINE + LINE_LENGTH);
    fw_poke16(fw, DOS_CONSOLE_LINE + LINE_TEXT + length, CHAR_LINE_FEED << 8 | CHAR_RETURN);
    fw_poke(fw, DOS_CONSOLE_LEFT, length + LINE_END_SIZE);
}

static size_t read_console(Firmware *fw, uint8_t *bytes, size_t room)
{
    if (fw_peek(fw, DOS_CONSOLE_LEFT) == 0)
        read_console_line(fw);
    uint16_t end = DOS_CONSOLE_LINE + LINE_TEXT + fw_peek(fw, DOS_CONSOLE_LINE + LINE_LENGTH) + LINE_END_SIZE;
    uint8_t left = fw_peek(fw, DOS_CONSOLE_LEFT);
    size_t count = 0;
    for (; count < room && left > 0 && fw_peek(fw, end - left) != CHAR_END_MARK; left--)
        bytes[count++] = fw_peek(fw, end - left);
    fw_poke(fw, DOS_CONSOLE_LEFT, count > 0 ? left : 0);
    return count;
}

size_t dos_device_read(Firmware *fw, DosDevice device, uint8_t *bytes, size_t room)
{
    if (device == DOS_CON)
        return read_console(fw, bytes, room);
    size_t count = 0;
    while (device == DOS_AUX && count < room && (bytes[count] = dos_auxiliary_read(fw)) != CHAR_END_MARK)
        count++;
    return count;
}

bool dos_device_write(Firmware *fw, DosDevice device, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (bytes[i] == CHAR_END_MARK)
            return false;
        if (device == DOS_CON)
            dos_put(fw, bytes[i]);
        else if (device == DOS_AUX)
            dos_auxiliary_write(fw, bytes[i]);
        else if (device != DOS_NUL)
            dos_put_printer(fw, bytes[i]);
    }
    return true;
}
