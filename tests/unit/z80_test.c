/* The Z80 alone, on 64K of RAM. TTYMSX_Z80_VECTORS may name a folder that holds vectors.txt.gz, a sample of
 * SingleStepTests/z80: one instruction a line, with the whole state before and after it. */
#include <stdlib.h>
#include <zlib.h>

#include "check.h"
#include "cpu/disassembler.h"
#include "cpu/z80.h"

enum { MOST_TRANSFERS = 4, STATE_FIELDS = 25 };

typedef struct {
    unsigned port, value, is_write;
} Transfer;

typedef struct {
    Z80 cpu;
    Z80Bus bus;
    uint64_t now;
    uint8_t memory[0x10000];
    Transfer transfers[MOST_TRANSFERS];
    unsigned transfers_done;
} Rig;

static Rig rig;

static uint8_t read_memory(void *context, uint16_t address, uint64_t now)
{
    (void)context, (void)now;
    return rig.memory[address];
}

static void write_memory(void *context, uint16_t address, uint8_t value, uint64_t now)
{
    (void)context, (void)now;
    rig.memory[address] = value;
}

static uint8_t transfer(uint16_t port, bool is_write)
{
    const Transfer *expected = &rig.transfers[rig.transfers_done++ % MOST_TRANSFERS];
    CHECK_EQUAL(port, expected->port);
    CHECK_EQUAL(is_write, expected->is_write);
    return (uint8_t)expected->value;
}

static uint8_t port_in(void *context, uint16_t port, uint64_t now)
{
    (void)context, (void)now;
    return transfer(port, false);
}

static void port_out(void *context, uint16_t port, uint8_t value, uint64_t now)
{
    (void)context, (void)now;
    CHECK_EQUAL(value, transfer(port, true));
}

static void start(const char *code, size_t size)
{
    rig = (Rig){.bus = {.read = read_memory, .write = write_memory, .in = port_in, .out = port_out}};
    for (size_t page = 0; page < Z80_PAGES; page++)
        rig.bus.code_pages[page] = rig.bus.read_pages[page] = rig.bus.write_pages[page] =
            rig.memory + page * Z80_PAGE_SIZE;
    z80_reset(&rig.cpu);
    rig.cpu.sp = 0x8000;
    memcpy(rig.memory, code, size);
}

#define START(code) start(code, sizeof(code) - 1)

/* One instruction or interrupt; returns its cycles. */
static uint64_t step(void)
{
    uint64_t before = rig.now;
    rig.bus.deadline = before + 1;
    z80_run(&rig.cpu, &rig.bus, &rig.now);
    return rig.now - before;
}

static unsigned number(char **text)
{
    return (unsigned)strtoul(*text, text, 16);
}

static Z80 parse_registers(char **text)
{
    uint16_t v[STATE_FIELDS];
    for (int i = 0; i < STATE_FIELDS; i++)
        v[i] = (uint16_t)number(text);
    Z80 cpu = {
        .pc = v[0], .sp = v[1], .ix = v[10], .iy = v[11], .memptr = v[18], .iff1 = v[20], .iff2 = v[21]};
    cpu.af = (uint16_t)(v[2] << 8 | v[3]), cpu.bc = (uint16_t)(v[4] << 8 | v[5]);
    cpu.de = (uint16_t)(v[6] << 8 | v[7]), cpu.hl = (uint16_t)(v[8] << 8 | v[9]);
    cpu.af2 = v[12], cpu.bc2 = v[13], cpu.de2 = v[14], cpu.hl2 = v[15];
    cpu.i = (uint8_t)v[16], cpu.r = (uint8_t)v[17], cpu.im = (uint8_t)v[19];
    cpu.after = (uint16_t)(v[22] * Z80_AFTER_EI | v[23] * Z80_AFTER_LD_A_IR | v[24]);
    return cpu;
}

static void check_registers(const Z80 *want)
{
#define SAME(field) CHECK_EQUAL(rig.cpu.field, want->field)
    SAME(af), SAME(bc), SAME(de), SAME(hl), SAME(ix), SAME(iy), SAME(sp), SAME(pc), SAME(memptr), SAME(after);
    SAME(af2), SAME(bc2), SAME(de2), SAME(hl2), SAME(i), SAME(r), SAME(im), SAME(iff1), SAME(iff2);
}

static void run_vector(char *line)
{
    char *text = strchr(line, ' ');
    rig.cpu = parse_registers(&text);
    for (unsigned count = number(&text); count; count--) {
        uint16_t address = (uint16_t)number(&text);
        rig.memory[address] = (uint8_t)number(&text);
    }
    Z80 want = parse_registers(&text);
    char *memory_after = text;
    for (unsigned count = 2 * number(&text); count; count--)
        number(&text);
    uint8_t first = rig.memory[rig.cpu.pc];
    unsigned cycles =
        number(&text) + (first == 0xCB || first == 0xDD || first == 0xED || first == 0xFD ? 2 : 1);
    unsigned transfers = number(&text);
    for (unsigned i = 0; i < transfers && i < MOST_TRANSFERS; i++) {
        rig.transfers[i].port = number(&text);
        rig.transfers[i].value = number(&text);
        rig.transfers[i].is_write = number(&text);
    }
    rig.transfers_done = 0;

    CHECK_EQUAL(step(), cycles);
    CHECK_EQUAL(rig.transfers_done, transfers);
    check_registers(&want);
    for (unsigned count = number(&memory_after); count; count--) {
        uint16_t address = (uint16_t)number(&memory_after);
        CHECK_EQUAL(rig.memory[address], number(&memory_after));
    }
}

static void every_vector_gives_its_result(void)
{
    const char *folder = getenv("TTYMSX_Z80_VECTORS");
    char line[1024];
    snprintf(line, sizeof line, "%s/vectors.txt.gz", folder ? folder : "");
    gzFile file = folder ? gzopen(line, "rb") : NULL;
    if (!file) {
        check_skip();
        return;
    }
    unsigned count = 0;
    START("");
    for (; gzgets(file, line, sizeof line); count++) {
        unsigned failures = check_failures;
        run_vector(line);
        if (check_failures != failures && failures < CHECK_MOST_REPORTS)
            printf("# in %.*s\n", (int)strcspn(line, " "), line);
    }
    gzclose(file);
    printf("# %u vectors\n", count);
    CHECK(count > 0);
}

static void each_m1_has_a_wait_state(void)
{
    START("\x00\x3E\x01\x03\xDD\xCB\x00\x46\xDD\xFD\x23\xC3\x00\x00");
    static const unsigned cycles[] = {5, 8, 7, 22, 5, 12, 11};
    for (size_t i = 0; i < sizeof cycles / sizeof *cycles; i++)
        CHECK_EQUAL(step(), cycles[i]);
    CHECK_EQUAL(rig.cpu.r, 9);
    CHECK_EQUAL(rig.cpu.iy, 1);
    CHECK_EQUAL(rig.cpu.ix, 0);
}

static void no_interrupt_follows_ei_or_a_prefix(void)
{
    START("\xFB\xFB\xDD\xDD\x00\x00");
    rig.bus.irq = true;
    for (int i = 0; i < 4; i++)
        step();
    CHECK_EQUAL(rig.cpu.pc, 5);
    CHECK_EQUAL(step(), 13);
    CHECK_EQUAL(rig.cpu.pc, 0x38);
    CHECK_EQUAL(rig.memory[rig.cpu.sp], 5);
    CHECK(!rig.cpu.iff1 && !rig.cpu.iff2);
}

static void mode_2_reads_its_vector_at_ff(void)
{
    START("\xED\x5E\xFB\xED\x57");
    rig.cpu.i = 0x40;
    rig.memory[0x40FF] = 0x34, rig.memory[0x4100] = 0x12;
    step(), step(), step();
    CHECK(rig.cpu.f & Z80_PARITY);
    rig.bus.irq = true;
    CHECK_EQUAL(step(), 19);
    CHECK_EQUAL(rig.cpu.pc, 0x1234);
    CHECK(!(rig.cpu.f & Z80_PARITY));
}

static void halt_skips_ahead_and_keeps_refreshing(void)
{
    START("\xFB\x76");
    rig.cpu.r = 0x80;
    rig.bus.deadline = 1001;
    z80_run(&rig.cpu, &rig.bus, &rig.now);
    CHECK_EQUAL(rig.now, 1005);
    CHECK_EQUAL(rig.cpu.r, 0x80 | 201 % 128);
    rig.bus.irq = true;
    step();
    CHECK(!rig.cpu.halted);
    CHECK_EQUAL(rig.memory[rig.cpu.sp], 2);
}

static void a_trap_stops_only_a_bus_that_has_traps(void)
{
    START("\xED\xED\xED\xED");
    CHECK_EQUAL(step(), 10);
    rig.bus.traps = true;
    rig.bus.deadline = 100;
    CHECK_EQUAL(z80_run(&rig.cpu, &rig.bus, &rig.now), Z80_TRAP);
    CHECK_EQUAL(rig.cpu.pc, 2);
    CHECK_EQUAL(rig.now, 10);
}

static void instructions_read_as_zilog_wrote_them(void)
{
    static const struct {
        uint8_t bytes[Z80_LONGEST_INSTRUCTION];
        const char *text;
    } samples[] = {
        {{0x38, 0xFE}, "JR C,$4000"},
        {{0x2A, 0x9E, 0xFC}, "LD HL,($FC9E)"},
        {{0xCE, 0x07}, "ADC A,$07"},
        {{0xF5}, "PUSH AF"},
        {{0xF7}, "RST $30"},
        {{0xCB, 0x36}, "SLL (HL)"},
        {{0xED, 0x73, 0x00, 0xC0}, "LD ($C000),SP"},
        {{0xED, 0xBB}, "OTDR"},
        {{0xED, 0x70}, "IN F,(C)"},
        {{0xED, 0xED}, "DB $ED,$ED"},
        {{0xDD, 0x36, 0xFE, 0x09}, "LD (IX-$02),$09"},
        {{0xDD, 0x66, 0x01}, "LD H,(IX+$01)"},
        {{0xFD, 0x65}, "LD IYH,IYL"},
        {{0xFD, 0x29}, "ADD IY,IY"},
        {{0xFD, 0xCB, 0x80, 0xFC}, "SET 7,(IY-$80),H"},
        {{0xDD, 0xEB}, "DB $DD"},
    };
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++) {
        char text[32];
        z80_disassemble(samples[i].bytes, 0x4000, text, sizeof text);
        CHECK_TEXT(text, samples[i].text);
    }
}

static void the_disassembler_and_the_cpu_agree_on_lengths(void)
{
    static const uint8_t prefixes[] = {0xCB, 0xDD, 0xED, 0xFD};
    static const char *const others[] = {"J",      "DJNZ", "CALL", "RET", "RST", "DB $DD",
                                         "DB $FD", "IN ",  "OUT",  "OT",  "INI", "IND"};
    for (unsigned i = 0; i < 256 * (1 + sizeof prefixes); i++) {
        char text[32];
        START("");
        rig.memory[0] = i >= 256 ? prefixes[i / 256 - 1] : 0;
        rig.memory[i >= 256] = (uint8_t)i;
        rig.cpu.bc = 1;
        unsigned length = z80_disassemble(rig.memory, 0, text, sizeof text);
        bool runs_straight = true;
        for (size_t other = 0; other < sizeof others / sizeof *others; other++)
            runs_straight &= strncmp(text, others[other], strlen(others[other])) != 0;
        if (runs_straight && step())
            CHECK_EQUAL(length, rig.cpu.pc);
    }
}

int main(void)
{
    RUN(every_vector_gives_its_result);
    RUN(each_m1_has_a_wait_state);
    RUN(no_interrupt_follows_ei_or_a_prefix);
    RUN(mode_2_reads_its_vector_at_ff);
    RUN(halt_skips_ahead_and_keeps_refreshing);
    RUN(a_trap_stops_only_a_bus_that_has_traps);
    RUN(instructions_read_as_zilog_wrote_them);
    RUN(the_disassembler_and_the_cpu_agree_on_lengths);
    return check_status();
}
