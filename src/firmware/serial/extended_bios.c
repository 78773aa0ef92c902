/* The extended BIOS of the RS-232C interface, device 8: EXTBIO gives a table of jumps, which lies in the
 * MAIN-ROM here. Each routine reports failure in the carry flag. */
#include "firmware/bios/slots.h"
#include "firmware/serial/serial.h"
#include "formats/buffer.h"

enum { DEVICE_ALL = 0, DEVICE_SERIAL = 8, FUNCTION_LIST = 0, FUNCTION_COUNT = 1 };
enum { MAIN_ROM_SLOT = 0 };
enum {
    TABLE = MAIN_SERIAL_AREA,
    TRAPS = TABLE + 0x40,
    EXTBIO_TRAP = TABLE + 0x80,
    INTERRUPT_TRAP = TABLE + 0x82,
};

/* What the table's first byte says that the interface has. */
enum { HAS_CARRIER_DETECT = 0x20, HAS_RING_INDICATOR = 0x40 };
enum { SETTINGS_SIZE = FORMAT_LETTERS + 5 };

static void fail_unless(Firmware *fw, bool done)
{
    fw_set_flags(fw, Z80_CARRY, !done);
}

/* The slot of the caller's data is in B. The handbook's own example gives only its primary number, and then
 * the secondary slot is the one that is selected. */
static uint8_t callers_slot(Firmware *fw)
{
    uint8_t slot = fw->cpu->b;
    unsigned primary = slot & 3U, page = fw->cpu->hl >> SLOT_PAGE_BITS;
    if (slot != primary || !fw_peek(fw, (uint16_t)(EXPTBL + primary)))
        return slot;
    unsigned secondary = fw_peek(fw, (uint16_t)(SLTTBL + primary)) >> 2 * page & 3U;
    return (uint8_t)(SLOT_EXPANDED | secondary << 2 | primary);
}

/* The settings are at HL in slot B: the format's letters, two speeds and the time-out. */
static void init(Firmware *fw)
{
    uint8_t bytes[SETTINGS_SIZE];
    SerialSettings settings;
    for (unsigned i = 0; i < sizeof bytes; i++)
        bytes[i] = slot_read(fw, callers_slot(fw), (uint16_t)(fw->cpu->hl + i));
    for (unsigned i = 0; i < FORMAT_LETTERS; i++)
        settings.format[i] = (char)bytes[i];
    settings.receive_baud = (int16_t)read_le(bytes + FORMAT_LETTERS, 2);
    settings.send_baud = (int16_t)read_le(bytes + FORMAT_LETTERS + 2, 2);
    settings.timeout = bytes[SETTINGS_SIZE - 1];
    fail_unless(fw, serial_configure(fw, &settings));
}

/* HL is the control block, C the size of its buffer and E the mode. */
static void open_port(Firmware *fw)
{
    const Z80 *cpu = fw->cpu;
    fail_unless(fw, (cpu->e == FILE_INPUT || cpu->e == FILE_OUTPUT || cpu->e == FILE_RANDOM) &&
                        cpu->c >= SERIAL_LEAST_BUFFER && cpu->c <= SERIAL_MOST_BUFFER &&
                        serial_open(fw, cpu->hl, (FileMode)cpu->e, cpu->c));
}

static void status(Firmware *fw)
{
    fw->cpu->hl = serial_status(fw);
}

/* Carry is the end of the file; the sign flag is an error. */
static void get_character(Firmware *fw)
{
    uint8_t byte = 0;
    bool done = serial_is_open(fw) && serial_get(fw, &byte) == SERIAL_DONE;
    fail_unless(fw, !serial_ends_file(fw, byte));
    fw_set_flags(fw, Z80_SIGN, !done);
    fw->cpu->a = byte;
}

static void report(Firmware *fw, SerialResult result)
{
    fail_unless(fw, result != SERIAL_INTERRUPTED);
    fw_set_flags(fw, Z80_ZERO, result == SERIAL_TIMED_OUT);
}

static void send_character(Firmware *fw)
{
    report(fw, serial_put(fw, fw->cpu->a));
}

static void close_port(Firmware *fw)
{
    fail_unless(fw, serial_close(fw) == SERIAL_DONE);
}

static void end_of_file(Firmware *fw)
{
    fw->cpu->hl = serial_at_end(fw) ? UINT16_MAX : 0;
    fail_unless(fw, fw->cpu->hl == 0);
}

static void count_waiting(Firmware *fw)
{
    fw->cpu->hl = (uint16_t)serial_waiting(fw);
}

static void count_room(Firmware *fw)
{
    fw->cpu->hl = (uint16_t)serial_room(fw);
}

static void back_up(Firmware *fw)
{
    serial_put_back(fw, fw->cpu->c);
}

static void send_break(Firmware *fw)
{
    report(fw, serial_send_break(fw, fw->cpu->de));
}

static void set_dtr(Firmware *fw)
{
    serial_set_dtr(fw, fw->cpu->a != 0);
}

static void set_channel(Firmware *fw)
{
    fail_unless(fw, fw->cpu->a == 0);
}

/* The caller's list is at HL in slot B. */
static void add_to_list(Firmware *fw, const uint8_t *bytes, size_t count)
{
    for (; count--; fw->cpu->hl++)
        slot_write(fw, callers_slot(fw), fw->cpu->hl, *bytes++);
}

static void extbio(Firmware *fw)
{
    static const uint8_t device[] = {DEVICE_SERIAL, 0}, table[] = {MAIN_ROM_SLOT, WORD_BYTES(TABLE), 0};
    Z80 *cpu = fw->cpu;
    if (cpu->d != DEVICE_ALL && cpu->d != DEVICE_SERIAL)
        return;
    if (cpu->e == FUNCTION_COUNT)
        cpu->a++;
    else if (cpu->e == FUNCTION_LIST && cpu->d == DEVICE_ALL)
        add_to_list(fw, device, sizeof device);
    else if (cpu->e == FUNCTION_LIST)
        add_to_list(fw, table, sizeof table);
}

void serial_install(Firmware *fw)
{
    static FirmwareRoutine *const routines[] = {
        init,          open_port,  status,  get_character, send_character, close_port, end_of_file,
        count_waiting, count_room, back_up, send_break,    set_dtr,        set_channel};
    static const uint8_t description[JUMP_SIZE] = {HAS_CARRIER_DETECT | HAS_RING_INDICATOR};
    if (!fw->config->serial)
        return;
    fw_rom_bytes(fw, ROM_MAIN, TABLE, description, sizeof description);
    for (unsigned i = 0; i < sizeof routines / sizeof *routines; i++) {
        uint16_t trap = (uint16_t)(TRAPS + i * TRAP_SIZE);
        fw_rom_jump(fw, ROM_MAIN, (uint16_t)(TABLE + (i + 1) * JUMP_SIZE), trap);
        fw_bind(fw, ROM_MAIN, trap, routines[i]);
    }
    fw_bind(fw, ROM_MAIN, EXTBIO_TRAP, extbio);
    fw_bind(fw, ROM_MAIN, INTERRUPT_TRAP, serial_take_interrupt);
}

/* This comes before any cartridge, so there is no earlier hook to pass calls on to. */
void serial_start(Firmware *fw)
{
    if (!fw->config->serial)
        return;
    fw_open_extension_hooks(fw);
    fw_take_hook(fw, EXTBIO, MAIN_ROM_SLOT, EXTBIO_TRAP);
    fw_take_hook(fw, H_KEYI, MAIN_ROM_SLOT, INTERRUPT_TRAP);
    serial_configure(fw, &serial_defaults);
    serial_close(fw);
}
