/* Passes control between the host, the Z80 and the firmware's C routines.
 *
 * Level 0 runs the Z80 for the host; each fw_call runs it one level deeper. The called code returns to a
 * marker, a trap opcode that lies on the guest's own stack and so is there whatever the slots have become.
 * A level whose marker has been overwritten, or left behind by the stack pointer, will never be returned
 * to, and is dropped. */
#include "firmware/kernel.h"

#include <setjmp.h>
#include <stdlib.h>

#include "firmware/basic/basic.h"
#include "firmware/bios/vram.h"
#include "firmware/coroutine.h"
#include "firmware/disk/system.h"
#include "firmware/dos/dos.h"
#include "firmware/rom_images.h"

enum {
    MOST_LEVELS = 32,
    MARKER = Z80_TRAP_BYTE << 8 | Z80_TRAP_BYTE,
    ABANDONED_WITHIN = 256,    /* a stack pointer further above a marker is taken for another stack */
    STRAY_TRAP_CYCLES = 10,    /* on a real Z80 the opcode does nothing */
    MOST_TIMELESS_TRAPS = 256, /* in a row; then time is made to pass, for the host to regain control */

};

typedef struct {
    jmp_buf resume;
    uint16_t markers, markers_end; /* where they lie on the guest's stack */
    const uint8_t *marker_page;
} Level;

struct Kernel {
    Coroutine *coroutine;
    Level levels[MOST_LEVELS];
    unsigned depth;
    bool in_z80; /* the pause is between two instructions */
    FirmwareStop stop;
    uint64_t last_trap_time;
    unsigned timeless_traps;
};

_Static_assert((int)ROM_MAIN == SLOT_MAIN_ROM && (int)ROM_SUB == SLOT_SUB_ROM &&
                   (int)ROM_DISK == SLOT_DISK_ROM,
               "a slot's content names its ROM");

/* ---- Back to the host ---- */

static void pause_for_host(Firmware *fw, FirmwareStop stop, bool in_z80)
{
    Kernel *kernel = fw->kernel;
    kernel->stop = stop;
    kernel->in_z80 = in_z80;
    coroutine_suspend(kernel->coroutine);
}

static void pause_if_due(Firmware *fw, bool in_z80)
{
    const Machine *machine = fw->machine;
    if (machine->stop_asked)
        pause_for_host(fw, (FirmwareStop){.reason = FW_STOP_ASKED}, in_z80);
    else if (machine->now >= machine->deadline || (in_z80 && fw->save_wanted && fw->kernel->depth == 0))
        pause_for_host(fw, (FirmwareStop){.reason = FW_STOP_DEADLINE}, in_z80);
}

void fw_exit(Firmware *fw, uint8_t status)
{
    vram_await_command(fw);
    pause_for_host(fw, (FirmwareStop){.reason = FW_STOP_EXIT, .status = status}, false);
}

/* Where a run may end, the VDP first finishes what it is drawing, so that the last picture is whole. */
void fw_notify(Firmware *fw, FirmwareEvent event, unsigned value)
{
    if (event == FW_EVENT_KEY_AWAITED || event == FW_EVENT_PROGRAM_ENDS || event == FW_EVENT_IDLE_LINE)
        vram_await_command(fw);
    if (fw->listener)
        fw->listener(fw->listener_context, event, value);
    if (fw->machine->stop_asked)
        pause_if_due(fw, false);
}

/* ---- From the Z80 to C ---- */

static _Noreturn void resume_level(Firmware *fw, unsigned depth, uint16_t address)
{
    fw->cpu->pc = address;
    fw->kernel->depth = depth;
    _longjmp(fw->kernel->levels[depth].resume, 1);
}

void fw_jump(Firmware *fw, uint16_t address)
{
    resume_level(fw, fw->kernel->depth, address);
}

void fw_continue_with(Firmware *fw, uint16_t subroutine, uint16_t continuation)
{
    fw_push(fw, continuation);
    fw_jump(fw, subroutine);
}

void fw_restart(Firmware *fw, uint16_t address)
{
    resume_level(fw, 0, address);
}

bool fw_is_nested(const Firmware *fw)
{
    return fw->kernel->depth > 0;
}

static bool is_marker_of(const Level *level, uint16_t address)
{
    return (uint16_t)(address - level->markers) < (uint16_t)(level->markers_end - level->markers);
}

static bool is_abandoned(const Level *level, uint16_t stack_pointer)
{
    bool overwritten =
        level->marker_page && level->marker_page[level->markers & Z80_PAGE_MASK] != Z80_TRAP_BYTE;
    return overwritten || (uint16_t)(stack_pointer - level->markers_end) < ABANDONED_WITHIN;
}

static void report_missing(Firmware *fw, FirmwareRom rom)
{
    uint16_t after_call = fw_peek16(fw, fw->cpu->sp), call = (uint16_t)(after_call - JUMP_SIZE);
    uint16_t caller = machine_peek(fw->machine, call) == OPCODE_CALL ? call : after_call;
    pause_for_host(fw, (FirmwareStop){FW_STOP_MISSING, .rom = rom, .address = fw->cpu->pc, .caller = caller},
                   true);
}

static void make_time_pass(Firmware *fw)
{
    Kernel *kernel = fw->kernel;
    kernel->timeless_traps = fw->machine->now == kernel->last_trap_time ? kernel->timeless_traps + 1 : 0;
    if (kernel->timeless_traps > MOST_TIMELESS_TRAPS)
        fw->machine->now += (uint64_t)MOST_TIMELESS_TRAPS * STRAY_TRAP_CYCLES;
    kernel->last_trap_time = fw->machine->now;
}

static void run_routine(Firmware *fw, FirmwareRoutine *routine)
{
    make_time_pass(fw);
    fw->cpu->after = 0;
    routine(fw);
    fw->cpu->pc = fw_pop(fw);
}

static void pass_stray_trap(Firmware *fw)
{
    Z80 *cpu = fw->cpu;
    /* A return to the marker of a level that was dropped, or not saved, has nowhere to go but the prompt. */
    bool is_marker = cpu->pc == cpu->sp && machine_slot_at(fw->machine, BASIC_READY) == SLOT_MAIN_ROM;
    cpu->pc = is_marker ? BASIC_READY : (uint16_t)(cpu->pc + TRAP_SIZE);
    fw->machine->now += STRAY_TRAP_CYCLES;
}

/* True if the trap is the marker that ends the current level. */
static bool take_trap(Firmware *fw)
{
    Kernel *kernel = fw->kernel;
    const Z80 *cpu = fw->cpu;
    SlotContent slot = machine_slot_at(fw->machine, cpu->pc);
    if (kernel->depth > 0 && is_marker_of(&kernel->levels[kernel->depth], cpu->pc))
        return true;
    for (unsigned depth = kernel->depth; depth > 1; depth--)
        if (is_marker_of(&kernel->levels[depth - 1], cpu->pc))
            resume_level(fw, depth - 1, cpu->pc);
    if (kernel->depth > 0 && is_abandoned(&kernel->levels[kernel->depth], cpu->sp))
        resume_level(fw, kernel->depth - 1, cpu->pc);
    bool in_rom = slot <= SLOT_DISK_ROM;
    FirmwareRoutine *routine =
        in_rom ? rom_routine(fw->roms, (FirmwareRom)slot, cpu->pc) : dos_routine_at(fw, cpu->pc);
    if (routine)
        run_routine(fw, routine);
    else if (in_rom)
        report_missing(fw, (FirmwareRom)slot);
    else
        pass_stray_trap(fw);
    return false;
}

static void run_until_marker(Firmware *fw)
{
    do {
        pause_if_due(fw, true);
    } while (machine_run(fw->machine) != MACHINE_TRAP || !take_trap(fw));
}

static void run_level(Firmware *fw)
{
    _setjmp(fw->kernel->levels[fw->kernel->depth].resume);
    run_until_marker(fw);
}

/* ---- From C to the Z80 ---- */

/* Runs the Z80 from `address` until it comes to one of `count` markers, and gives that one's number. The
 * first is returned to unless the code drops a return address. With no address, the Z80 takes
 * an interrupt. */
static unsigned run_nested(Firmware *fw, const uint16_t *address, unsigned count)
{
    Kernel *kernel = fw->kernel;
    Z80 *cpu = fw->cpu;
    uint16_t outer_pc = cpu->pc, outer_sp = cpu->sp;
    for (unsigned i = 0; i < count; i++)
        fw_push(fw, MARKER);
    uint16_t markers = cpu->sp;
    for (unsigned i = count; address && i-- > 0;)
        fw_push(fw, (uint16_t)(markers + 2 * i));
    cpu->pc = address ? *address : markers;
    cpu->after = 0;
    if (kernel->depth + 1 == MOST_LEVELS)
        fw_restart(fw, cpu->pc);

    Level *level = &kernel->levels[++kernel->depth];
    level->markers = markers;
    level->markers_end = outer_sp;
    level->marker_page = fw->machine->slots.read_pages[markers >> Z80_PAGE_BITS];
    run_level(fw);
    kernel->depth--;

    unsigned reached = (uint16_t)(cpu->pc - markers) / 2;
    cpu->pc = outer_pc;
    cpu->sp = outer_sp;
    return reached;
}

void fw_call(Firmware *fw, uint16_t address)
{
    run_nested(fw, &address, 1);
}

bool fw_call_hook(Firmware *fw, uint16_t hook)
{
    return run_nested(fw, &hook, 2) == 1;
}

/* ---- Time ---- */

static void set_interrupts(Firmware *fw, bool enabled)
{
    Machine *machine = fw->machine;
    machine->cpu.iff1 = machine->cpu.iff2 = enabled;
    machine->next_event = enabled && machine_irq(machine) ? 0 : machine->bus.deadline;
}

void fw_enable_interrupts(Firmware *fw)
{
    set_interrupts(fw, true);
}

void fw_disable_interrupts(Firmware *fw)
{
    set_interrupts(fw, false);
}

static void take_interrupt(Firmware *fw)
{
    bool turbo = fw->turbo;
    fw->turbo = false;
    set_interrupts(fw, false);
    bool served = bios_serve_interrupt(fw);
    set_interrupts(fw, true);
    if (!served)
        run_nested(fw, NULL, 1);
    fw->turbo = turbo;
}

/* Does what is due at machine->next_event. */
static void attend(Firmware *fw)
{
    Machine *machine = fw->machine;
    machine_service(machine);
    pause_if_due(fw, false);
    if (machine_irq(machine) && machine->cpu.iff1)
        take_interrupt(fw);
}

static uint64_t time_to_event(const Machine *machine)
{
    return machine->next_event > machine->now ? machine->next_event - machine->now : 0;
}

void fw_charge_across_events(Firmware *fw, uint64_t cycles)
{
    Machine *machine = fw->machine;
    for (uint64_t gap; cycles >= (gap = time_to_event(machine)); cycles -= gap) {
        machine->now += gap;
        attend(fw);
    }
    machine->now += cycles;
}

void fw_idle(Firmware *fw)
{
    Machine *machine = fw->machine;
    for (uint64_t frame = machine->frames_seen; machine->frames_seen == frame;) {
        machine->now += time_to_event(machine);
        attend(fw);
    }
}

/* ---- The library's side ---- */

static void drive_machine(void *firmware)
{
    run_level(firmware);
}

static void install_parts(Firmware *fw)
{
    bios_install(fw);
    sound_install(fw);
    graphics_install(fw);
    math_install(fw);
    basic_install(fw);
    files_install(fw);
    tape_install(fw);
    serial_install(fw);
    if (fw->has_disk) {
        disk_install(fw);
        dos_install(fw);
    }
}

static void release(Firmware *fw)
{
    if (fw->kernel)
        coroutine_destroy(fw->kernel->coroutine);
    free(fw->kernel);
    free(fw->roms);
    free(fw);
}

Firmware *fw_create(Machine *machine, const TtymsxConfig *config, bool msx2, bool has_disk)
{
    Firmware *fw = calloc(1, sizeof *fw);
    if (!fw)
        return NULL;
    fw->machine = machine;
    fw->cpu = &machine->cpu;
    fw->config = config;
    fw->msx2 = msx2;
    fw->has_disk = has_disk;
    fw->roms = rom_images_create();
    fw->kernel = calloc(1, sizeof *fw->kernel);
    if (fw->kernel)
        fw->kernel->coroutine = coroutine_create(drive_machine, fw);
    if (!fw->roms || !fw->kernel || !fw->kernel->coroutine) {
        release(fw);
        return NULL;
    }
    machine->bus.traps = true;
    fw_abandon(fw);
    install_parts(fw);
    return fw;
}

void fw_destroy(Firmware *fw)
{
    if (!fw)
        return;
    disk_destroy(fw);
    release(fw);
}

void fw_abandon(Firmware *fw)
{
    coroutine_rewind(fw->kernel->coroutine);
    fw->kernel->depth = 0;
    fw->kernel->in_z80 = true;
}

FirmwareStop fw_run(Firmware *fw, uint64_t deadline)
{
    Machine *machine = fw->machine;
    if (machine->now >= deadline)
        return (FirmwareStop){.reason = FW_STOP_DEADLINE};
    machine->deadline = deadline;
    machine->stop_asked = false;
    machine_schedule(machine);
    coroutine_resume(fw->kernel->coroutine);
    machine->stop_asked = false;
    disk_store_settled(fw);
    return fw->kernel->stop;
}

FirmwareStop fw_run_until_savable(Firmware *fw, uint64_t deadline)
{
    if (fw_is_savable(fw))
        return (FirmwareStop){.reason = FW_STOP_DEADLINE};
    fw->save_wanted = true;
    FirmwareStop stop = fw_run(fw, deadline);
    fw->save_wanted = false;
    return stop;
}

bool fw_is_savable(const Firmware *fw)
{
    return fw->kernel->in_z80 && fw->kernel->depth == 0;
}

bool fw_is_in_called_code(const Firmware *fw)
{
    return fw->kernel->in_z80 && fw->kernel->depth > 0;
}

void fw_ask_stop(Firmware *fw)
{
    machine_ask_stop(fw->machine);
}

void fw_serialize(Firmware *fw, StateIo *io)
{
    state_begin_block(io, "FIRM", 1);
    state_bool(io, &fw->turbo);
    state_end_block(io);
    disk_serialize(fw, io);
}
