/* The BIOS's cassette routines, on the deck's whole bytes. */
#include "firmware/tape/cassette.h"

#include "firmware/bios/entries.h"
#include "firmware/bios/install.h"
#include "firmware/bios/keyboard.h"
#include "firmware/costs.h"

/* In LOW, which holds 53h at 1200 baud and 25h at 2400. */
enum { SLOWEST_FAST_HALF_CYCLE = 0x3C };

void cassette_set_speed(Firmware *fw, int speed)
{
    fw_move(fw, LOW, speed == CASSETTE_SLOW ? CS120 : CS240, CS240 - CS120);
}

void cassette_set_motor(Firmware *fw, uint8_t command)
{
    bool on = command > INT8_MAX ? !fw->machine->tape.motor : command != MOTOR_OFF;
    fw_set_ppi_bit(fw, PPI_MOTOR_OFF, !on);
}

static void start(Firmware *fw)
{
    fw_disable_interrupts(fw);
    fw_charge(fw, COST_TAPE_BLOCK);
    cassette_set_motor(fw, MOTOR_ON);
}

void cassette_stop(Firmware *fw)
{
    cassette_set_motor(fw, MOTOR_OFF);
    fw_enable_interrupts(fw);
}

bool cassette_begin_reading(Firmware *fw)
{
    start(fw);
    return !keyboard_break_held(fw) && tape_deck_find_block(&fw->machine->tape, fw->machine->now);
}

int cassette_read(Firmware *fw)
{
    fw_charge(fw, COST_TAPE_BYTE);
    return tape_deck_read_byte(&fw->machine->tape, fw->machine->now);
}

static unsigned bit_time(Firmware *fw)
{
    return fw_peek(fw, LOW) <= SLOWEST_FAST_HALF_CYCLE ? TAPE_FAST_BIT : TAPE_SLOW_BIT;
}

bool cassette_begin_writing(Firmware *fw, bool long_header)
{
    start(fw);
    return !keyboard_break_held(fw) && tape_deck_write_header(&fw->machine->tape, bit_time(fw), long_header);
}

bool cassette_write(Firmware *fw, uint8_t byte)
{
    fw_charge(fw, COST_TAPE_BYTE);
    return tape_deck_write_byte(&fw->machine->tape, bit_time(fw), byte);
}

static void tapion(Firmware *fw)
{
    fw_set_flags(fw, Z80_CARRY, !cassette_begin_reading(fw));
}

static void tapin(Firmware *fw)
{
    int byte = cassette_read(fw);
    fw->cpu->a = (uint8_t)byte;
    fw_set_flags(fw, Z80_CARRY, byte == TAPE_DECK_NO_BYTE);
}

static void tapoon(Firmware *fw)
{
    fw_set_flags(fw, Z80_CARRY, !cassette_begin_writing(fw, fw->cpu->a != 0));
}

static void tapout(Firmware *fw)
{
    fw_set_flags(fw, Z80_CARRY, !cassette_write(fw, fw->cpu->a));
}

static void stmotr(Firmware *fw)
{
    cassette_set_motor(fw, fw->cpu->a);
}

void tape_install(Firmware *fw)
{
    static const BiosEntry entries[] = {
        {BIOS_TAPION, NO_ENTRY, tapion},        {BIOS_TAPIN, NO_ENTRY, tapin},
        {BIOS_TAPIOF, NO_ENTRY, cassette_stop}, {BIOS_TAPOON, NO_ENTRY, tapoon},
        {BIOS_TAPOUT, NO_ENTRY, tapout},        {BIOS_TAPOOF, NO_ENTRY, cassette_stop},
        {BIOS_STMOTR, NO_ENTRY, stmotr},        {0},
    };
    bios_bind(fw, entries);
}
