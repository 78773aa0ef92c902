/* BASIC's side of the RS-232C interface: the device COM:, and CALL COMINI and its kin. */
#include <string.h>

#include "firmware/basic/interpreter.h"
#include "firmware/bios/console.h"
#include "firmware/bios/keyboard.h"
#include "firmware/files/channel.h"
#include "firmware/serial/serial.h"

enum { DEFAULT_BREAK_LENGTH = 10, LEAST_BREAK_LENGTH = 3 };

static void check(Firmware *fw, SerialResult result)
{
    if (result != SERIAL_DONE)
        basic_error(fw, ERR_DEVICE_IO);
}

/* ---- COM: ---- */

static void open_file(Firmware *fw, uint16_t block, const FileRequest *request)
{
    if (!serial_open(fw, block, request->mode, SERIAL_MOST_BUFFER))
        basic_error(fw, ERR_FILE_ALREADY_OPEN);
    if (request->mode == FILE_RANDOM)
        fw_poke(fw, block + BLOCK_FLAGS, FLAG_BINARY);
}

static void close_file(Firmware *fw, uint16_t block, FileMode mode)
{
    (void)block, (void)mode;
    check(fw, serial_close(fw));
}

static void put(Firmware *fw, uint16_t block, uint8_t byte)
{
    (void)block;
    check(fw, serial_put(fw, byte));
}

static int get(Firmware *fw, uint16_t block)
{
    (void)block;
    uint8_t byte = 0;
    check(fw, serial_get(fw, &byte));
    return byte;
}

static void push_back(Firmware *fw, uint16_t block, uint8_t byte)
{
    (void)block;
    serial_put_back(fw, byte);
}

static bool at_end(Firmware *fw, uint16_t block)
{
    (void)block;
    return serial_at_end(fw);
}

static uint32_t waiting(Firmware *fw, uint16_t block)
{
    (void)block;
    return serial_waiting(fw);
}

static uint32_t room(Firmware *fw, uint16_t block)
{
    (void)block;
    return serial_room(fw);
}

const FileDevice serial_device = {
    .modes = FILE_INPUT | FILE_OUTPUT | FILE_RANDOM,
    .open = open_file,
    .close = close_file,
    .put = put,
    .get = get,
    .push_back = push_back,
    .at_end = at_end,
    .location = waiting,
    .length = room,
};

/* ---- CALL. The first argument, which may be left out, names the port as "0:". ---- */

static bool has_argument(Firmware *fw)
{
    return basic_has_argument(fw) && basic_peek(fw) != ')';
}

static bool has_next_argument(Firmware *fw)
{
    return basic_accept(fw, ',') && has_argument(fw);
}

/* Gives what follows the port's name in the first argument. */
static BasicText read_port(Firmware *fw)
{
    BasicText text = {0};
    if (has_argument(fw))
        basic_eval_text(fw, &text);
    if (text.length >= 2 && text.bytes[1] == ':') {
        basic_require(fw, text.bytes[0] == '0');
        text.length -= 2;
        memmove(text.bytes, text.bytes + 2, text.length);
    }
    return text;
}

static void call_comini(Firmware *fw, const BasicText *format)
{
    SerialSettings settings = serial_defaults;
    basic_require(fw, format->length <= FORMAT_LETTERS);
    for (unsigned i = 0; i < format->length; i++)
        if (format->bytes[i] != ' ')
            settings.format[i] = (char)to_capital(format->bytes[i]);
    if (has_next_argument(fw))
        settings.receive_baud = settings.send_baud = basic_eval_integer(fw);
    if (has_next_argument(fw))
        settings.send_baud = basic_eval_integer(fw);
    if (has_next_argument(fw))
        settings.timeout = basic_eval_byte(fw);
    basic_require(fw, serial_configure(fw, &settings));
}

static void call_comstat(Firmware *fw)
{
    basic_expect(fw, ',');
    Variable variable = basic_variable(fw);
    basic_assign(fw, variable, value_integer((int16_t)serial_status(fw)));
}

static void call_comdtr(Firmware *fw)
{
    basic_expect(fw, ',');
    serial_set_dtr(fw, basic_eval_integer(fw) != 0);
}

static void call_combreak(Firmware *fw)
{
    int length =
        has_next_argument(fw) ? basic_eval_range(fw, LEAST_BREAK_LENGTH, INT16_MAX) : DEFAULT_BREAK_LENGTH;
    check(fw, serial_send_break(fw, (unsigned)length));
}

/* A terminal, until CTRL+STOP. It borrows the buffer of file #0. */
static void call_comterm(Firmware *fw)
{
    if (!serial_open(fw, channel_block(fw, 0), FILE_RANDOM, SERIAL_MOST_BUFFER))
        basic_error(fw, ERR_FILE_ALREADY_OPEN);
    while (fw_peek(fw, INTFLG) != INTFLG_BREAK) {
        uint8_t byte;
        fw_charge(fw, COST_TERMINAL_POLL);
        if (keyboard_has_key(fw))
            serial_put(fw, keyboard_get(fw));
        if (serial_waiting(fw) && serial_get(fw, &byte) == SERIAL_DONE)
            console_put(fw, byte);
    }
    fw_poke(fw, INTFLG, 0);
    serial_close(fw);
}

static void call_com(Firmware *fw)
{
    basic_expect(fw, ',');
    trap_read_handlers(fw, SERIAL_TRAP_INDEX, 1);
}

static void call_comon(Firmware *fw)
{
    trap_switch(fw, SERIAL_TRAP_INDEX, TOKEN_ON);
}

static void call_comoff(Firmware *fw)
{
    trap_switch(fw, SERIAL_TRAP_INDEX, TOKEN_OFF);
}

static void call_comstop(Firmware *fw)
{
    trap_switch(fw, SERIAL_TRAP_INDEX, TOKEN_STOP);
}

/* `routine` takes the arguments after the first; COMINI alone has none, as it wants the first too. */
static void run_call(Firmware *fw, FirmwareRoutine *routine)
{
    bool bracketed = basic_accept(fw, '(');
    BasicText rest = bracketed ? read_port(fw) : (BasicText){0};
    if (routine) {
        basic_require(fw, rest.length == 0);
        routine(fw);
    } else {
        call_comini(fw, &rest);
    }
    if (bracketed)
        basic_expect(fw, ')');
}

bool serial_call(Firmware *fw, const char *name)
{
    static const struct {
        const char *name;
        FirmwareRoutine *routine;
    } calls[] = {
        {"COMINI", NULL},          {"COMSTAT", call_comstat},
        {"COMDTR", call_comdtr},   {"COMBREAK", call_combreak},
        {"COMTERM", call_comterm}, {"COM", call_com},
        {"COMON", call_comon},     {"COMOFF", call_comoff},
        {"COMSTOP", call_comstop},
    };
    for (size_t i = 0; fw->config->serial && i < sizeof calls / sizeof *calls; i++) {
        if (strcmp(name, calls[i].name) == 0) {
            run_call(fw, calls[i].routine);
            return true;
        }
    }
    return false;
}
