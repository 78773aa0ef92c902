/* The Z80's main instructions, and its run loop. Each quarter of the opcode table is decoded once, by its
 * octal fields; the loop's switch calls that code with constants, and the compiler folds it to 256 short
 * cases. */
#include "cpu/z80.h"

#include "cpu/z80_prefixed.h"
#include "formats/bus.h"

enum { MODE_1_ENTRY = 0x0038 };
/* The acknowledge has two waits of its own, in which the one of the MSX is lost: measured on openMSX. */
enum { ACKNOWLEDGE_WAITS = 1 };

Z80_INLINE void exchange(uint16_t *one, uint16_t *other)
{
    uint16_t kept = *one;
    *one = *other;
    *other = kept;
}

/* ---- Opcodes 00 to 3F ---- */

Z80_INLINE void jump_relative(Core *core, bool taken)
{
    int8_t distance = (int8_t)next_byte(core);
    if (taken) {
        spend(core, 5);
        jump(core, (uint16_t)(core->pc + distance));
    }
}

/* NOP, EX AF, DJNZ and JR. */
Z80_INLINE void execute_relative(Core *core, unsigned y)
{
    if (y == 1) {
        exchange(&core->cpu->af, &core->cpu->af2);
    } else if (y == 2) {
        spend(core, 1);
        jump_relative(core, --core->cpu->b != 0);
    } else if (y >= 3) {
        jump_relative(core, y == 3 || condition(core, y & 3));
    }
}

/* MEMPTR after A has been sent to an address or a port. */
Z80_INLINE uint16_t a_over_next(const Core *core, uint16_t address)
{
    return (uint16_t)(core->cpu->a << 8 | (uint8_t)(address + 1));
}

/* A to or from (BC), (DE) or (nn); HL to or from (nn). */
Z80_INLINE void execute_indirect(Core *core, unsigned p, bool load, Index index)
{
    Z80 *cpu = core->cpu;
    if (p == 2) {
        transfer_pair(core, index_pair(core, index), load);
        return;
    }
    uint16_t address = p == 3 ? next_word(core) : *pair(core, p, index);
    cpu->memptr = load ? (uint16_t)(address + 1) : a_over_next(core, address);
    if (load)
        cpu->a = read_byte(core, address);
    else
        write_byte(core, address, cpu->a);
}

Z80_INLINE void execute_count(Core *core, unsigned y, bool down, Index index)
{
    if (y != OPERAND_MEMORY) {
        uint8_t *operand = byte_register(core, y, index);
        *operand = increment_or_decrement(core, *operand, down);
        return;
    }
    uint16_t address = memory_operand(core, index, ADDING_CYCLES);
    uint8_t value = read_byte(core, address);
    spend(core, 1);
    write_byte(core, address, increment_or_decrement(core, value, down));
}

Z80_INLINE void execute_load_immediate(Core *core, unsigned y, Index index)
{
    if (y != OPERAND_MEMORY) {
        *byte_register(core, y, index) = next_byte(core);
        return;
    }
    uint16_t address = memory_operand(core, index, OVERLAPPED_ADDING_CYCLES);
    write_byte(core, address, next_byte(core));
}

Z80_INLINE void execute_on_a(Core *core, unsigned y)
{
    if (y < 4)
        rotate_a(core, y);
    else if (y == 4)
        decimal_adjust(core);
    else if (y == 5)
        complement_a(core);
    else
        change_carry(core, y == 7 && carry(core) ? Z80_HALF : Z80_CARRY);
}

Z80_INLINE void execute_assorted(Core *core, unsigned y, unsigned z, Index index)
{
    uint16_t *registers = pair(core, y >> 1, index);
    switch (z) {
    case 0:
        execute_relative(core, y);
        break;
    case 1:
        if (y & 1)
            *index_pair(core, index) = add16(core, *index_pair(core, index), *registers);
        else
            *registers = next_word(core);
        break;
    case 2:
        execute_indirect(core, y >> 1, y & 1, index);
        break;
    case 3:
        spend(core, 2);
        *registers = (uint16_t)(*registers + (y & 1 ? -1 : 1));
        break;
    case 4:
    case 5:
        execute_count(core, y, z == 5, index);
        break;
    case 6:
        execute_load_immediate(core, y, index);
        break;
    default:
        execute_on_a(core, y);
    }
}

/* ---- Opcodes 40 to BF ---- */

/* Beside (IX+d), H and L are themselves. */
Z80_INLINE void execute_load(Core *core, unsigned y, unsigned z, Index index)
{
    if (y == OPERAND_MEMORY && z == OPERAND_MEMORY) {
        core->cpu->halted = true;
        pause_after_this(core);
    } else if (y == OPERAND_MEMORY) {
        write_byte(core, memory_operand(core, index, ADDING_CYCLES), *byte_register(core, z, INDEX_HL));
    } else {
        *byte_register(core, y, z == OPERAND_MEMORY ? INDEX_HL : index) = byte_operand(core, z, index);
    }
}

Z80_INLINE void execute_arithmetic(Core *core, unsigned y, unsigned z, Index index)
{
    alu(core, y, byte_operand(core, z, index));
}

/* ---- Opcodes C0 to FF ---- */

Z80_INLINE void call(Core *core, uint16_t target)
{
    push(core, core->pc);
    jump(core, target);
}

Z80_INLINE void jump_if(Core *core, bool taken)
{
    uint16_t target = core->cpu->memptr = next_word(core);
    if (taken)
        core->pc = target;
}

Z80_INLINE void call_if(Core *core, bool taken)
{
    uint16_t target = core->cpu->memptr = next_word(core);
    if (taken)
        call(core, target);
}

/* POP, RET, EXX, JP (HL) and LD SP,HL. */
Z80_INLINE void execute_pop(Core *core, unsigned y, Index index)
{
    Z80 *cpu = core->cpu;
    if (!(y & 1)) {
        *stacked_pair(core, y >> 1, index) = pop(core);
    } else if (y == 1) {
        jump(core, pop(core));
    } else if (y == 3) {
        exchange(&cpu->bc, &cpu->bc2);
        exchange(&cpu->de, &cpu->de2);
        exchange(&cpu->hl, &cpu->hl2);
    } else if (y == 5) {
        core->pc = *index_pair(core, index);
    } else {
        spend(core, 2);
        cpu->sp = *index_pair(core, index);
    }
}

/* OUT (n),A and IN A,(n). */
Z80_INLINE void transfer_port_n(Core *core, bool in)
{
    Z80 *cpu = core->cpu;
    uint16_t port = (uint16_t)(cpu->a << 8 | next_byte(core));
    cpu->memptr = in ? (uint16_t)(port + 1) : a_over_next(core, port);
    if (in)
        cpu->a = port_in(core, port);
    else
        port_out(core, port, cpu->a);
}

Z80_INLINE void exchange_with_stack(Core *core, uint16_t *registers)
{
    uint16_t top = pop(core);
    push(core, *registers);
    spend(core, 2);
    core->cpu->memptr = *registers = top;
}

Z80_INLINE void execute_singles(Core *core, unsigned y, Index index)
{
    Z80 *cpu = core->cpu;
    if (y == 0) {
        jump_if(core, true);
    } else if (y == 2 || y == 3) {
        transfer_port_n(core, y == 3);
    } else if (y == 4) {
        exchange_with_stack(core, index_pair(core, index));
    } else if (y == 5) {
        exchange(&cpu->de, &cpu->hl);
    } else if (y == 6) {
        cpu->iff1 = cpu->iff2 = false;
    } else if (y == 7) {
        cpu->iff1 = cpu->iff2 = true;
        core->after = Z80_AFTER_EI;
        heed_callback(core);
    }
}

/* The four prefixes, which lie in this quarter, do nothing here. */
Z80_INLINE void execute_control(Core *core, unsigned y, unsigned z, Index index)
{
    switch (z) {
    case 0:
        spend(core, 1);
        if (condition(core, y))
            jump(core, pop(core));
        break;
    case 1:
        execute_pop(core, y, index);
        break;
    case 2:
        jump_if(core, condition(core, y));
        break;
    case 3:
        execute_singles(core, y, index);
        break;
    case 4:
        call_if(core, condition(core, y));
        break;
    case 5:
        if (y == 1)
            call_if(core, true);
        else if (!(y & 1))
            push(core, *stacked_pair(core, y >> 1, index));
        break;
    case 6:
        alu(core, y, next_byte(core));
        break;
    default:
        call(core, (uint16_t)(y * 8));
    }
}

/* ---- Dispatch ---- */

/* clang-format off */
#define OPCODE(run, x, y, z) case (x) << 6 | (y) << 3 | (z): run(core, y, z, index); break;
#define ROW(run, x, y) \
    OPCODE(run, x, y, 0) OPCODE(run, x, y, 1) OPCODE(run, x, y, 2) OPCODE(run, x, y, 3) \
    OPCODE(run, x, y, 4) OPCODE(run, x, y, 5) OPCODE(run, x, y, 6) OPCODE(run, x, y, 7)
#define QUARTER(run, x) \
    ROW(run, x, 0) ROW(run, x, 1) ROW(run, x, 2) ROW(run, x, 3) \
    ROW(run, x, 4) ROW(run, x, 5) ROW(run, x, 6) ROW(run, x, 7)
/* clang-format on */

/* A prefix that another follows is an instruction of its own, which lets no interrupt in. */
Z80_INLINE void execute_indexed(Core *core, Index index)
{
    uint8_t opcode = next_opcode(core);
    unsigned y = opcode >> 3 & 7, z = opcode & 7;
    if (opcode >> 6 == 0) {
        execute_assorted(core, y, z, index);
    } else if (opcode >> 6 == 1) {
        execute_load(core, y, z, index);
    } else if (opcode >> 6 == 2) {
        execute_arithmetic(core, y, z, index);
    } else if (opcode == PREFIX_CB) {
        execute_cb(core, index);
    } else if (opcode == PREFIX_IX || opcode == PREFIX_IY || opcode == PREFIX_ED) {
        unfetch_opcode(core);
        core->after = Z80_AFTER_EI;
    } else {
        execute_control(core, y, z, index);
    }
}

Z80_INLINE void execute(Core *core, uint8_t opcode)
{
    const Index index = INDEX_HL;
    switch (opcode) {
        QUARTER(execute_assorted, 0)
        QUARTER(execute_load, 1)
        QUARTER(execute_arithmetic, 2)
        QUARTER(execute_control, 3)
    }
    if (opcode == PREFIX_CB)
        execute_cb(core, INDEX_HL);
    else if (opcode == PREFIX_ED)
        execute_ed(core);
    else if (opcode == PREFIX_IX || opcode == PREFIX_IY)
        execute_indexed(core, opcode == PREFIX_IX ? INDEX_IX : INDEX_IY);
}

Z80_INLINE void store_core(const Core *core)
{
    core->cpu->pc = core->pc;
    core->cpu->r = r_register(core);
    core->cpu->after = (uint16_t)core->after;
}

/* Negative if the bus stops the run instead. */
Z80_INLINE int fetch_opcode(Core *core)
{
    const uint8_t *page = core->bus->code_pages[core->pc >> Z80_PAGE_BITS];
    if (Z80_USUALLY(page))
        return page[core->pc & Z80_PAGE_MASK];
    store_core(core);
    int opcode = core->bus->fetch(core->bus->context, core->now);
    heed_callback(core);
    return opcode;
}

Z80_INLINE void run_to_pause(Core *core)
{
    do {
        int opcode = fetch_opcode(core);
        if (opcode < 0) {
            core->stop = Z80_STOPPED;
            return;
        }
        core->pc++;
        count_m1(core);
        core->before = core->after;
        core->after = 0;
        execute(core, (uint8_t)opcode);
    } while (core->now < core->pause);
}

Z80_INLINE void take_interrupt(Core *core)
{
    Z80 *cpu = core->cpu;
    /* On the NMOS chip, IFF2 is cleared before LD A,I has copied it. */
    if (core->after & Z80_AFTER_LD_A_IR)
        cpu->f &= (uint8_t)~Z80_PARITY;
    cpu->iff1 = cpu->iff2 = cpu->halted = false;
    core->after = 0;
    count_m1(core);
    spend(core, ACKNOWLEDGE_WAITS);
    push(core, core->pc);
    jump(core, cpu->im == 2 ? read_word(core, (uint16_t)(cpu->i << 8 | OPEN_BUS)) : MODE_1_ENTRY);
}

/* A halted CPU runs NOPs. */
Z80_INLINE void skip_to_deadline(Core *core)
{
    uint64_t nops = (core->bus->deadline - core->now - 1) / M1_CYCLES + 1;
    core->now += nops * M1_CYCLES;
    core->refresh = (uint8_t)(core->refresh + nops);
    core->after = 0;
}

Z80Stop z80_run(Z80 *cpu, Z80Bus *bus, uint64_t *now)
{
    Core core = {.cpu = cpu, .bus = bus, .now = *now, .pc = cpu->pc, .refresh = cpu->r, .after = cpu->after};
    while (core.stop == Z80_DEADLINE && core.now < bus->deadline) {
        bool interrupt = bus->irq && cpu->iff1;
        core.pause = interrupt ? 0 : bus->deadline;
        if (interrupt && (cpu->halted || !(core.after & Z80_AFTER_EI)))
            take_interrupt(&core);
        else if (cpu->halted)
            skip_to_deadline(&core);
        else
            run_to_pause(&core);
    }
    store_core(&core);
    *now = core.now;
    return core.stop;
}

void z80_reset(Z80 *cpu)
{
    *cpu = (Z80){.af = 0xFFFF, .sp = 0xFFFF};
}

void z80_serialize(Z80 *cpu, StateIo *io)
{
    uint16_t *words[] = {&cpu->af, &cpu->bc,  &cpu->de,  &cpu->hl,  &cpu->ix,  &cpu->iy,     &cpu->sp,
                         &cpu->pc, &cpu->af2, &cpu->bc2, &cpu->de2, &cpu->hl2, &cpu->memptr, &cpu->after};
    state_begin_block(io, "Z80 ", 1);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        state_u16(io, words[i]);
    state_u8(io, &cpu->i);
    state_u8(io, &cpu->r);
    STATE_RANGED(io, cpu->im, 0, 2);
    state_bool(io, &cpu->iff1);
    state_bool(io, &cpu->iff2);
    state_bool(io, &cpu->halted);
    state_end_block(io);
}
