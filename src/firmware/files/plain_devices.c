/* The devices that only pass characters on: CRT:, LPT:, CON and NUL. */
#include "firmware/basic/basic.h"
#include "firmware/bios/console.h"
#include "firmware/bios/keyboard.h"
#include "firmware/bios/printer.h"
#include "firmware/files/device.h"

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

static void open_console(Firmware *fw, uint16_t block, const FileRequest *request)
{
    (void)request;
    fw_poke(fw, block + BLOCK_FLAGS, FLAG_HOST_LINE_ENDS);
}

/* RETURN gives LF, since a reader that met CR would wait to see whether LF follows. */
static int get_from_keyboard(Firmware *fw)
{
    uint8_t key = keyboard_get(fw);
    basic_check_stop(fw);
    console_put(fw, key);
    if (key != '\r')
        return key;
    console_put(fw, '\n');
    return '\n';
}

/* With no input from the host, CON is the keyboard, and CTRL-Z ends it. */
static int get_from_console(Firmware *fw, uint16_t block)
{
    (void)block;
    const TtymsxHost *host = &fw->machine->host;
    int code = host->console_file ? host->console_file(host->context, true) : get_from_keyboard(fw);
    return code == TTYMSX_NO_BYTE ? FILE_END : code;
}

enum { EVERY_MODE = FILE_INPUT | FILE_OUTPUT | FILE_RANDOM | FILE_APPEND };

const FileDevice screen_device = {.modes = FILE_OUTPUT | FILE_RANDOM, .put = put_on_screen};
const FileDevice printer_device = {.modes = FILE_OUTPUT | FILE_RANDOM, .put = put_on_printer};
const FileDevice console_device = {
    .modes = EVERY_MODE, .open = open_console, .put = put_on_screen, .get = get_from_console};
const FileDevice null_device = {.modes = EVERY_MODE, .binary = true, .put = put_nowhere, .get = get_nothing};
