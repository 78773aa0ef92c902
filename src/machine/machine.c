/* Putting the machine together, and running it from one event to the next. */
#include "machine/machine.h"

#include <stdlib.h>
#include <string.h>

enum { AUDIO_CHUNK = 1024 };

/* Times in a loaded state leave room for any sum. This one is over 600 years. */
#define LATEST_TIME (INT64_C(1) << 56)

static Machine *machine_at(void *context, uint64_t now)
{
    Machine *machine = context;
    machine->now = now;
    return machine;
}

static int bus_fetch(void *context, uint64_t now)
{
    return debugger_fetch(machine_at(context, now));
}

static uint8_t bus_operand(void *context, uint16_t address)
{
    const Machine *machine = context;
    return machine->slots.read_pages[address >> Z80_PAGE_BITS][address & Z80_PAGE_MASK];
}

static uint8_t bus_read(void *context, uint16_t address, uint64_t now)
{
    return machine_read_slowly(machine_at(context, now), address);
}

static void bus_write(void *context, uint16_t address, uint8_t value, uint64_t now)
{
    machine_write_slowly(machine_at(context, now), address, value);
}

static uint8_t bus_in(void *context, uint16_t port, uint64_t now)
{
    return machine_in(machine_at(context, now), (uint8_t)port);
}

static void bus_out(void *context, uint16_t port, uint8_t value, uint64_t now)
{
    machine_out(machine_at(context, now), (uint8_t)port, value);
}

static VdpChip video_chip(const TtymsxConfig *config)
{
    if (config->model == TTYMSX_MSX2)
        return VDP_V9938;
    return config->region == TTYMSX_REGION_EU ? VDP_TMS9929A : VDP_TMS9918A;
}

Machine *machine_create(const TtymsxConfig *config)
{
    Machine *machine = calloc(1, sizeof *machine);
    if (!machine)
        return NULL;
    Slots *slots = &machine->slots;
    slots->ram_size = (size_t)config->ram_kb * KILOBYTE;
    slots->ram = calloc(slots->ram_size, 1);
    machine->debugger.marks = calloc(Z80_PAGES, Z80_PAGE_SIZE);
    if (!slots->ram || !machine->debugger.marks) {
        machine_destroy(machine);
        return NULL;
    }
    machine->bus = (Z80Bus){.context = machine,
                            .fetch = bus_fetch,
                            .operand = bus_operand,
                            .read = bus_read,
                            .write = bus_write,
                            .in = bus_in,
                            .out = bus_out};
    machine->deadline = NEVER;
    machine->msx2 = slots->has_mapper = slots->expanded = config->model == TTYMSX_MSX2;
    machine->japanese = config->region == TTYMSX_REGION_JP;
    machine->kanji.image = config->kanji;
    machine->serial.fitted = config->serial;
    memset(slots->open_bus, OPEN_BUS, sizeof slots->open_bus);
    for (unsigned port = 0; port < TTYMSX_PORTS; port++)
        joystick_port_plug(&machine->ports[port], config->ports[port]);
    clock_chip_init(&machine->clock, config->clock, config->battery);
    mixer_init(&machine->mixer);
    vdp_init(&machine->vdp, video_chip(config), config->vram_kb * KILOBYTE, 0);
    machine_reset(machine);
    return machine;
}

void machine_destroy(Machine *machine)
{
    if (!machine)
        return;
    floppy_store(&machine->floppy);
    for (unsigned slot = 0; slot < TTYMSX_CARTRIDGES; slot++)
        cartridge_free(&machine->cartridges[slot]);
    tape_deck_free(&machine->tape);
    free(machine->debugger.marks);
    free(machine->slots.ram);
    free(machine);
}

void machine_reset(Machine *machine)
{
    machine_flush_audio(machine);
    z80_reset(&machine->cpu);
    ppi_reset(&machine->ppi);
    mixer_set_click(&machine->mixer, false, machine->now);
    tape_deck_set_motor(&machine->tape, false, machine->now);
    machine->slots.secondary = 0;
    for (unsigned page = 0; page < SLOT_PAGES; page++)
        machine->slots.segments[page] = (uint8_t)(SLOT_PAGES - 1 - page);
    for (unsigned slot = 0; slot < TTYMSX_CARTRIDGES; slot++)
        cartridge_reset(&machine->cartridges[slot], machine->now);
    machine->printer_strobe = true;
    machine->debugger.held = false;
    psg_reset(&machine->psg, machine->now);
    serial_reset(&machine->serial);
    floppy_reset(&machine->floppy);
    vdp_reset(&machine->vdp, machine->now);
    machine_map(machine);
    machine_schedule(machine);
}

void machine_set_host(Machine *machine, const TtymsxHost *host)
{
    machine->host = *host;
    mixer_listen(&machine->mixer, host->audio != NULL, machine->now);
}

void machine_flush_audio(Machine *machine)
{
    if (!machine->host.audio)
        return;
    psg_run(&machine->psg, &machine->mixer, machine->now);
    for (unsigned slot = 0; slot < TTYMSX_CARTRIDGES; slot++)
        if (cartridge_has_scc(&machine->cartridges[slot]))
            scc_run(&machine->cartridges[slot].scc, &machine->mixer, machine->now);
    int16_t samples[AUDIO_CHUNK];
    size_t count;
    while ((count = mixer_take(&machine->mixer, machine->now, samples, AUDIO_CHUNK)) != 0)
        machine->host.audio(machine->host.context, samples, count);
}

void machine_schedule(Machine *machine)
{
    Z80Bus *bus = &machine->bus;
    bool frame_unseen = machine->frames_seen != vdp_frames(&machine->vdp);
    bus->irq = vdp_irq(&machine->vdp) || serial_irq(&machine->serial);
    machine->device_event =
        frame_unseen ? machine->now : earlier(vdp_next_event(&machine->vdp), machine->serial.next_event);
    bus->deadline = machine->stop_asked ? 0 : earlier(machine->device_event, machine->deadline);
    machine->next_event = bus->irq && machine->cpu.iff1 ? 0 : bus->deadline;
}

static void end_frame(Machine *machine)
{
    machine->frames_seen = vdp_frames(&machine->vdp);
    machine_flush_audio(machine);
    floppy_end_frame(&machine->floppy);
    if (machine->frame_listener)
        machine->frame_listener(machine->frame_context);
}

void machine_service(Machine *machine)
{
    if (machine->now >= vdp_next_event(&machine->vdp))
        vdp_sync(&machine->vdp, machine->now);
    if (machine->now >= machine->serial.next_event)
        serial_listen(&machine->serial, &machine->host, machine->now);
    if (machine->frames_seen != vdp_frames(&machine->vdp))
        end_frame(machine);
    machine_schedule(machine);
}

void machine_ask_stop(Machine *machine)
{
    machine->stop_asked = true;
    machine_schedule(machine);
}

MachineStop machine_run(Machine *machine)
{
    for (;;) {
        machine_service(machine);
        if (machine->stop_asked)
            return MACHINE_STOPPED;
        if (machine->now >= machine->deadline)
            return MACHINE_DEADLINE;
        if (z80_run(&machine->cpu, &machine->bus, &machine->now) == Z80_TRAP) {
            machine_schedule(machine);
            return MACHINE_TRAP;
        }
    }
}

static void serialize_board(Machine *machine, StateIo *io)
{
    state_begin_block(io, "BORD", 1);
    STATE_RANGED(io, machine->now, 0, LATEST_TIME);
    state_u64(io, &machine->frames_seen);
    state_u8(io, &machine->printer_data);
    state_bool(io, &machine->printer_strobe);
    state_u8(io, &machine->debug_port.mode);
    ppi_serialize(&machine->ppi, io);
    kanji_rom_serialize(&machine->kanji, io);
    for (unsigned port = 0; port < TTYMSX_PORTS; port++)
        joystick_port_serialize(&machine->ports[port], io);
    state_end_block(io);
}

void machine_serialize(Machine *machine, StateIo *io)
{
    serialize_board(machine, io);
    z80_serialize(&machine->cpu, io);
    slots_serialize(&machine->slots, io);
    for (unsigned slot = 0; slot < TTYMSX_CARTRIDGES; slot++)
        cartridge_serialize(&machine->cartridges[slot], slot, io, machine->now);
    clock_chip_serialize(&machine->clock, io, machine->now);
    serial_serialize(&machine->serial, io);
    floppy_serialize(&machine->floppy, io);
    state_begin_block(io, "TAPE", 1);
    tape_deck_serialize(&machine->tape, io);
    state_end_block(io);
    psg_serialize(&machine->psg, io, machine->now);
    mixer_serialize(&machine->mixer, io, machine->now);
    vdp_serialize(&machine->vdp, io, machine->now);
    if (!io->loading || !state_ok(io))
        return;
    machine->debugger.held = false;
    mixer_listen(&machine->mixer, machine->host.audio != NULL, machine->now);
    machine_map(machine);
    machine_schedule(machine);
}
