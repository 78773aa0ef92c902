/* The I/O map, and the wiring between the chips. Ports that nothing answers read FFh. */
#include "machine/ports.h"
#include "machine/machine.h"

/* Ports are decoded in groups of four. */
#define GROUP(port) ((port) >> 2)

static uint8_t read_psg(Machine *machine)
{
    if (machine->psg.selected != PSG_PORT_A)
        return psg_read(&machine->psg);
    JoystickPort *port = &machine->ports[machine->psg.registers[PSG_PORT_B] & PSG_B_SECOND_PORT ? 1 : 0];
    return (uint8_t)(joystick_port_read(port, machine->now) | (machine->japanese ? PSG_A_JIS_KEYBOARD : 0) |
                     (tape_deck_read(&machine->tape, machine->now) ? PSG_A_TAPE : 0));
}

static void write_psg(Machine *machine, uint8_t value)
{
    psg_write(&machine->psg, &machine->mixer, value, machine->now);
    if (machine->psg.selected != PSG_PORT_B)
        return;
    for (unsigned port = 0; port < TTYMSX_PORTS; port++) {
        unsigned pins =
            (value >> 2 * port & PSG_B_PINS_6_AND_7) | (value >> port & PSG_B_PIN_8 ? OUT_PIN_8 : 0);
        joystick_port_write(&machine->ports[port], (uint8_t)pins, machine->now);
    }
}

static void write_ppi(Machine *machine, unsigned port, uint8_t value)
{
    if (port == PPI_SLOTS) {
        slots_select_primary(machine, value);
        return;
    }
    uint8_t changed = ppi_write_control(&machine->ppi, port, value), control = machine->ppi.control;
    if (changed & PPI_MOTOR_OFF)
        tape_deck_set_motor(&machine->tape, !(control & PPI_MOTOR_OFF), machine->now);
    if (changed & PPI_TAPE_OUT)
        tape_deck_write(&machine->tape, control & PPI_TAPE_OUT, machine->now);
    if (changed & PPI_CLICK)
        mixer_set_click(&machine->mixer, control & PPI_CLICK, machine->now);
}

static void strobe_printer(Machine *machine, bool high)
{
    if (machine->printer_strobe && !high && machine->host.printer)
        machine->host.printer(machine->host.context, machine->printer_data);
    machine->printer_strobe = high;
}

static bool has_vdp_port(const Machine *machine, uint8_t port)
{
    return machine->msx2 || port <= PORT_VDP_CONTROL;
}

/* Most accesses move data, and leave the schedule as it is. */
static void follow_vdp(Machine *machine)
{
    if (vdp_next_event(&machine->vdp) != machine->device_event || vdp_irq(&machine->vdp) != machine->bus.irq)
        machine_schedule(machine);
}

static const JoystickPort *light_pen_holder(const Machine *machine)
{
    for (unsigned port = 0; port < TTYMSX_PORTS; port++)
        if (machine->ports[port].device == TTYMSX_DEVICE_LIGHT_PEN)
            return &machine->ports[port];
    return NULL;
}

static uint8_t read_other_port(Machine *machine, uint8_t port)
{
    switch (GROUP(port)) {
    case GROUP(PORT_SERIAL):
    case GROUP(PORT_SERIAL_TIMER): {
        uint8_t value = serial_read(&machine->serial, port - PORT_SERIAL, machine->now);
        machine_schedule(machine);
        return value;
    }
    case GROUP(PORT_PRINTER):
        return port == PORT_PRINTER && machine->host.printer ? OPEN_BUS & ~PRINTER_BUSY : OPEN_BUS;
    case GROUP(PORT_PSG):
        return port == PORT_PSG_READ ? read_psg(machine) : OPEN_BUS;
    case GROUP(PORT_PPI):
        return ppi_read(&machine->ppi, port - PORT_PPI);
    case GROUP(PORT_CLOCK):
        return port == PORT_CLOCK_DATA && machine->msx2 ? clock_chip_read(&machine->clock, machine->now)
                                                        : OPEN_BUS;
    case GROUP(PORT_LIGHT_PEN):
        return light_pen_read(light_pen_holder(machine), port - PORT_LIGHT_PEN);
    case GROUP(PORT_KANJI):
        return kanji_rom_read(&machine->kanji, port - PORT_KANJI);
    case GROUP(PORT_MAPPER):
        return slots_read_segment(&machine->slots, port - PORT_MAPPER);
    default:
        return OPEN_BUS;
    }
}

static void write_other_port(Machine *machine, uint8_t port, uint8_t value)
{
    switch (GROUP(port)) {
    case GROUP(PORT_DEBUG):
        /* C-BIOS reports its own gaps here, which is of no use to whoever runs a program. */
        if (port >= PORT_DEBUG &&
            (machine->bus.traps || !slot_is_system_rom(machine_slot_at(machine, machine->cpu.pc))))
            debug_port_write(&machine->debug_port, &machine->host, port - PORT_DEBUG, value, machine->now);
        break;
    case GROUP(PORT_SERIAL):
    case GROUP(PORT_SERIAL_TIMER):
        serial_write(&machine->serial, &machine->host, port - PORT_SERIAL, value, machine->now);
        machine_schedule(machine);
        break;
    case GROUP(PORT_PRINTER):
        if (port == PORT_PRINTER)
            strobe_printer(machine, value & PRINTER_STROBE);
        else if (port == PORT_PRINTER_DATA)
            machine->printer_data = value;
        break;
    case GROUP(PORT_PSG):
        if (port == PORT_PSG)
            psg_select(&machine->psg, value);
        else if (port == PORT_PSG_WRITE)
            write_psg(machine, value);
        break;
    case GROUP(PORT_PPI):
        write_ppi(machine, port - PORT_PPI, value);
        break;
    case GROUP(PORT_CLOCK):
        if (port == PORT_CLOCK)
            clock_chip_select(&machine->clock, value);
        else if (port == PORT_CLOCK_DATA && machine->msx2)
            clock_chip_write(&machine->clock, value, machine->now);
        break;
    case GROUP(PORT_KANJI):
        kanji_rom_write(&machine->kanji, port - PORT_KANJI, value);
        break;
    case GROUP(PORT_MAPPER):
        slots_select_segment(machine, port - PORT_MAPPER, value);
        break;
    default:
        break;
    }
}

uint8_t machine_in(Machine *machine, uint8_t port)
{
    if (GROUP(port) != GROUP(PORT_VDP) || !has_vdp_port(machine, port))
        return read_other_port(machine, port);
    uint8_t value = vdp_read(&machine->vdp, port, machine->now);
    follow_vdp(machine);
    return value;
}

void machine_out(Machine *machine, uint8_t port, uint8_t value)
{
    if (GROUP(port) != GROUP(PORT_VDP) || !has_vdp_port(machine, port)) {
        write_other_port(machine, port, value);
        return;
    }
    vdp_write(&machine->vdp, port, value, machine->now);
    follow_vdp(machine);
}
