/* The devices that only pass characters on: CRT:, LPT:, CON and NUL. */
#include "firmware/basic/basic.h"
#include "firmware/bios/console.h"
#include "firmware/bios/keyboard.h"
#include "firmware/bios/printer.h"
#include "firmware/files/device.h"

/* CON's own byte of the control block: how far it is through a line end. */
enum { BLOCK_LINE_END = 1, LINE_FEED_OWED = 1, LINE_FEED_GIVEN = 2 };

static void put_on_screen(Firmware *fw, uint16_t block, uint8_t byte)
{
    (void)block;
    console_put(fw, byte);
}

static void put_on_printer(Firmware *fw, uint16_t block, uint8_t byte)
{
    (void)block;
    printer_put(fw, byte);
}

static void put_nowhere(Firmware *fw, uint16_t block, uint8_t byte)
{
    (void)fw, (void)block, (void)byte;
}

static int get_nothing(Firmware *fw, uint16_t block)
{
    (void)fw, (void)block;
    return FILE_END;
}

/* With no input from the host, CON is the keyboard, and CTRL-Z ends it. */
static int read_console(Firmware *fw)
{
    const TtymsxHost *host = &fw->machine->host;
    if (host->console_file)
        return host->console_file(host->context, true);
    uint8_t key = keyboard_get(fw);
    basic_check_stop(fw);
    console_put(fw, key);
    if (key == '\r')
        console_put(fw, '\n');
    return key;
}

/* Each CR is given its LF without asking the host, which might wait for a line that has not been written yet.
 */
static int get_from_console(Firmware *fw, uint16_t block)
{
    uint8_t line_end = fw_peek(fw, block + BLOCK_LINE_END);
    if (line_end == LINE_FEED_OWED) {
        fw_poke(fw, block + BLOCK_LINE_END, LINE_FEED_GIVEN);
        return '\n';
    }
    int code = read_console(fw);
    if (code == '\n' && line_end == LINE_FEED_GIVEN)
        code = read_console(fw);
    fw_poke(fw, block + BLOCK_LINE_END, code == '\r' ? LINE_FEED_OWED : 0);
    return code == TTYMSX_NO_BYTE ? FILE_END : code;
}

enum { EVERY_MODE = FILE_INPUT | FILE_OUTPUT | FILE_RANDOM | FILE_APPEND };

const FileDevice screen_device = {.modes = FILE_OUTPUT | FILE_RANDOM, .put = put_on_screen};
const FileDevice printer_device = {.modes = FILE_OUTPUT | FILE_RANDOM, .put = put_on_printer};
const FileDevice console_device = {.modes = EVERY_MODE, .put = put_on_screen, .get = get_from_console};
const FileDevice null_device = {.modes = EVERY_MODE, .binary = true, .put = put_nowhere, .get = get_nothing};
