/* libttymsx through its public interface. */
#include "rig.h"

enum { FRAME = 262 * 228, CODE = 0x4010 };

static const uint8_t header[] = {'A', 'B', CODE & 0xFF, CODE >> 8};
static Rig rig;
static uint8_t rom[0x20000];

#define START_CARTRIDGE(code, size) start_cartridge(code, sizeof(code) - 1, size)

static void start_cartridge(const char *code, size_t length, size_t size)
{
    memset(rom, 0, sizeof rom);
    memcpy(rom, header, sizeof header);
    memcpy(rom + 0x10, code, length);
    ttymsx_destroy(rig.msx);
    rig_start(&rig, &(TtymsxConfig){.cartridges[0].rom = {rom, size}}, "");
}

static void start_basic(const TtymsxConfig *config, const char *keys)
{
    ttymsx_destroy(rig.msx);
    rig_start(&rig, config, keys);
    rig_run(&rig, 2 * RIG_SECOND);
}

static const char *refusal(TtymsxConfig config)
{
    static TtymsxError error;
    CHECK(!ttymsx_create(&config, NULL, &error));
    return error.text;
}

static void an_impossible_machine_is_refused(void)
{
    CHECK(strstr(refusal((TtymsxConfig){.ram_kb = 100}), "power of two"));
    CHECK(strstr(refusal((TtymsxConfig){.model = TTYMSX_MSX1, .vram_kb = 64}), "16K of VRAM"));
    CHECK(strstr(refusal((TtymsxConfig){.model = TTYMSX_MSX1, .width = 80}), "at most 40"));
    CHECK(strstr(refusal((TtymsxConfig){.kanji = {rom, 5}}), "Kanji"));
    CHECK(strstr(refusal((TtymsxConfig){.roms.main = {rom, 5}}), "32K"));
    CHECK(strstr(refusal((TtymsxConfig){.cartridges[1] = {{rom, sizeof rom}, TTYMSX_MAPPER_PLAIN}}), "64K"));
    CHECK(refusal((TtymsxConfig){.tape = {rom, 100}})[0]);
}

static void text_is_classed_by_why_it_was_printed(void)
{
    start_basic(NULL, "PRINT \"Ok\":PRINT \"O\";\rINPUT A$:PRINT A$\rreply\rX=1/0\r");
    CHECK_TEXT(rig.record.output, "Ok\nO\n? reply\n");
    CHECK(strstr(rig.record.errors, "Division by zero"));
    CHECK(ttymsx_at_empty_prompt(rig.msx));
    rig.record.keys = "P";
    rig_run(&rig, RIG_SECOND);
    CHECK(!ttymsx_at_empty_prompt(rig.msx));
}

static void a_program_can_be_given_to_a_waiting_prompt(void)
{
    static const char program[] = "10 PRINT 6*7\r\n20 CALL EXIT(9)\r\n";
    start_basic(NULL, "");
    CHECK(ttymsx_load_program(rig.msx, (TtymsxBytes){(const uint8_t *)program, sizeof program - 1}, true,
                              NULL));
    TtymsxStop stop = rig_run(&rig, RIG_SECOND);
    CHECK_EQUAL(stop.reason, TTYMSX_STOP_EXIT);
    CHECK_EQUAL(stop.status, 9);
    CHECK_TEXT(rig.record.output, " 42 \n");
}

static void type(const char *text)
{
    while (*text)
        CHECK(ttymsx_type(rig.msx, (uint8_t)*text++));
}

static void typed_keys_arrive_once_on_every_layout(void)
{
    for (TtymsxRegion region = TTYMSX_REGION_US; region <= TTYMSX_REGION_JP; region++) {
        start_basic(&(TtymsxConfig){.region = region}, "");
        type("print \"aaAA  11!!@[_]+*:\"\n");
        size_t keys = ttymsx_typing_left(rig.msx);
        rig_run(&rig, (keys + 1) * RIG_SECOND / 20);
        CHECK_EQUAL(ttymsx_typing_left(rig.msx), 0);
        CHECK_TEXT(rig.record.output, "aaAA  11!!@[_]+*:\n");
    }
    CHECK(!ttymsx_type(rig.msx, 0x1F600));
}

static void typing_waits_for_room_in_the_key_buffer(void)
{
    start_basic(NULL, "FOR I=1 TO 5000:NEXT:LINE INPUT A$:PRINT LEN(A$)\r");
    for (int i = 0; i < 10; i++)
        type("0123456789");
    type("\n");
    rig_run(&rig, 20 * RIG_SECOND);
    CHECK_TEXT(rig.record.output, " 100 \n");
}

static void the_text_view_shows_cells_and_the_cursor(void)
{
    static TtymsxTextView view;
    start_basic(NULL, "CLS:VPOKE &H800+8*65,1:PRINT \"AB\"\rxy\x1D");
    ttymsx_text_view(rig.msx, &view);
    CHECK(view.screen == 0 && view.columns == 40 && view.rows == 24 && !view.blanked && !view.sprites);
    CHECK(view.cells[0][2].code == 'A' && view.cells[0][2].redefined && !view.cells[0][3].redefined);
    CHECK_EQUAL(view.cells[0][2].foreground, 0xFFFFFF);
    CHECK(view.cursor_shown && view.cursor_row == 2 && view.cursor_column == 3);
    CHECK_EQUAL(view.cells[2][3].code, 'y');
}

static void a_frame_ends_at_the_retrace(void)
{
    start_basic(NULL, "");
    for (int i = 0; i < 3; i++) {
        TtymsxMoment before = ttymsx_now(rig.msx);
        uint64_t due = ttymsx_next_retrace(rig.msx);
        ttymsx_run_frame(rig.msx);
        CHECK_EQUAL(ttymsx_now(rig.msx).frames, before.frames + 1);
        CHECK(ttymsx_now(rig.msx).cycles - due < 30);
    }
}

static void check_stop(TtymsxStop stop, TtymsxStopReason reason, uint16_t address)
{
    CHECK_EQUAL(stop.reason, reason);
    CHECK_EQUAL(stop.address, address);
}

/* 4010 INC B; 4011 LD (C000),A; 4014 LD A,(C001); 4017 JR 4010 */
#define LOOP "\x04\x32\x00\xC0\x3A\x01\xC0\x18\xF7"

static void breakpoints_and_watchpoints_stop_the_run(void)
{
    START_CARTRIDGE(LOOP, 0x4000);
    ttymsx_set_break(rig.msx, CODE, TTYMSX_BREAK_EXECUTE);
    check_stop(rig_run(&rig, RIG_SECOND), TTYMSX_STOP_BREAKPOINT, CODE);
    TtymsxRegisters before = ttymsx_registers(rig.msx);
    check_stop(rig_run(&rig, RIG_SECOND), TTYMSX_STOP_BREAKPOINT, CODE);
    CHECK_EQUAL(ttymsx_registers(rig.msx).bc, (uint16_t)(before.bc + 0x100));

    ttymsx_set_break(rig.msx, CODE, 0);
    ttymsx_set_break(rig.msx, 0xC000, TTYMSX_BREAK_READ);
    ttymsx_set_break(rig.msx, 0xC001, TTYMSX_BREAK_WRITE);
    check_stop(rig_run(&rig, FRAME), TTYMSX_STOP_DEADLINE, 0);
    ttymsx_set_break(rig.msx, 0xC000, TTYMSX_BREAK_WRITE);
    check_stop(rig_run(&rig, FRAME), TTYMSX_STOP_WATCHPOINT, 0xC000);
    CHECK_EQUAL(ttymsx_registers(rig.msx).pc, CODE + 4);
    ttymsx_set_break(rig.msx, 0xC001, TTYMSX_BREAK_READ);
    check_stop(rig_run(&rig, FRAME), TTYMSX_STOP_WATCHPOINT, 0xC001);
}

static void a_watchpoint_sees_basic_too(void)
{
    start_basic(NULL, "");
    ttymsx_set_break(rig.msx, 0xC000, TTYMSX_BREAK_WRITE);
    rig.record.keys = "POKE &HC000,7:PRINT 1\r";
    check_stop(rig_run(&rig, RIG_SECOND), TTYMSX_STOP_WATCHPOINT, 0xC000);
    CHECK_EQUAL(ttymsx_peek(rig.msx, 0xC000), 7);
    CHECK_TEXT(rig.record.output, "");
}

static void trace(void *context, const TtymsxRegisters *registers)
{
    char *text = ((RigRecord *)context)->output + strlen(rig.record.output);
    ttymsx_disassemble(rig.msx, registers->pc, text);
    text[strlen(text)] = ';';
}

static void steps_are_traced_once_each(void)
{
    static const uint16_t path[] = {CODE + 1, CODE + 4, CODE + 7, CODE, CODE + 1};
    START_CARTRIDGE(LOOP, 0x4000);
    TtymsxHost host = {.context = &rig.record, .trace = trace};
    ttymsx_set_host(rig.msx, &host);
    ttymsx_set_trace(rig.msx, CODE, CODE + 3);
    ttymsx_set_break(rig.msx, CODE, TTYMSX_BREAK_EXECUTE);
    rig_run(&rig, RIG_SECOND);
    for (size_t i = 0; i < sizeof path / sizeof *path; i++)
        check_stop(ttymsx_step(rig.msx, 2 * RIG_SECOND), TTYMSX_STOP_BREAKPOINT, path[i]);
    CHECK_TEXT(rig.record.output, "INC B;LD ($C000),A;INC B;");
}

static void a_missing_entry_names_its_caller(void)
{
    START_CARTRIDGE("\x00\xCD\x23\x31", 0x4000);
    TtymsxStop stop = rig_run(&rig, RIG_SECOND);
    check_stop(stop, TTYMSX_STOP_MISSING_ENTRY, 0x3123);
    CHECK_EQUAL(stop.caller, CODE + 1);
}

static void only_a_guessed_cartridge_is_said_to_have_crashed(void)
{
    START_CARTRIDGE("\x32\x00\x90\xF3\x76", sizeof rom);
    rig_run(&rig, RIG_SECOND);
    CHECK(strstr(rig.record.warning, "guessed to be konami-scc"));
    START_CARTRIDGE("\x32\x00\x90\xC7", sizeof rom);
    rig_run(&rig, RIG_SECOND);
    CHECK(strstr(rig.record.warning, "crashed"));
    START_CARTRIDGE("\x32\x00\x90\xFB\x18\xFE", sizeof rom);
    rig_run(&rig, RIG_SECOND);
    ttymsx_reset(rig.msx);
    rig_run(&rig, RIG_SECOND);
    CHECK_TEXT(rig.record.warning, "");
    START_CARTRIDGE("\xF3\x76", 0x4000);
    rig_run(&rig, RIG_SECOND);
    CHECK_TEXT(rig.record.warning, "");
}

static void the_profile_adds_up_to_the_run(void)
{
    start_basic(NULL, "10 FOR I=1 TO 20\r20 A=SIN(I)\r30 NEXT\r");
    CHECK(ttymsx_start_profile(rig.msx));
    uint64_t start = ttymsx_now(rig.msx).cycles, sum = 0;
    rig.record.keys = "RUN\r";
    rig_run(&rig, 5 * RIG_SECOND);
    for (unsigned line = 0; line <= UINT16_MAX; line++)
        sum += ttymsx_line_cycles(rig.msx, (uint16_t)line);
    CHECK_EQUAL(sum, ttymsx_now(rig.msx).cycles - start);
    CHECK(ttymsx_line_cycles(rig.msx, 20) > 10 * ttymsx_line_cycles(rig.msx, 30));
    CHECK(ttymsx_line_cycles(rig.msx, 30) > 0);
}

static void basic_reads_each_pointing_device(void)
{
    static const struct {
        TtymsxDevice device;
        const char *line, *output;
    } cases[] = {
        {TTYMSX_DEVICE_JOYSTICK, "?STICK(2)STRIG(2)STRIG(4)STICK(1)\r", " 1 -1  0  0 \n"},
        {TTYMSX_DEVICE_MOUSE, "?PAD(16)PAD(17)PAD(18)STRIG(2)\r", "-1  5 -3 -1 \n"},
        {TTYMSX_DEVICE_TRACKBALL, "?PAD(16)PAD(17)PAD(18)\r", "-1  5 -3 \n"},
        {TTYMSX_DEVICE_PADDLE, "?ABS(PDL(2)-133)<4\r", "-1 \n"},
        {TTYMSX_DEVICE_TOUCH_PAD, "?PAD(4)PAD(5)PAD(6)PAD(7)\r", "-1  133  125  0 \n"},
        {TTYMSX_DEVICE_LIGHT_PEN, "?PAD(8)PAD(9)PAD(10)PAD(11)\r", "-1  133  125  0 \n"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        start_basic(&(TtymsxConfig){.ports[1] = cases[i].device}, "");
        ttymsx_set_buttons(rig.msx, 1, TTYMSX_JOY_A | TTYMSX_JOY_UP);
        ttymsx_move_pointer(rig.msx, 1, 5, -3);
        rig.record.keys = cases[i].line;
        rig_run(&rig, RIG_SECOND);
        CHECK_TEXT(rig.record.output, cases[i].output);
    }
}

static void reset_starts_afresh_but_keeps_the_battery(void)
{
    uint8_t battery[TTYMSX_BATTERY_SIZE];
    start_basic(NULL, "10 REM\rSET PROMPT \"Hi\":FOR I=0 TO 1 STEP 0:NEXT\r");
    ttymsx_reset(rig.msx);
    rig.record.keys = "LIST\r";
    rig_run(&rig, RIG_SECOND);
    CHECK_TEXT(rig.record.output, "Hi\nHi\n");
    ttymsx_battery(rig.msx, battery);
    start_basic(&(TtymsxConfig){.battery = {battery, sizeof battery}}, "");
    CHECK_TEXT(rig.record.output, "Hi\n");
}

/* Random code soon sticks in a loop, so it is sent somewhere else every frame. */
static void random_bytes_harm_only_the_machine(void)
{
    uint64_t seed = 11;
    for (TtymsxMapper mapper = TTYMSX_MAPPER_KONAMI; mapper < TTYMSX_MAPPER_COUNT; mapper++) {
        for (size_t i = 0; i < sizeof rom; i++)
            rom[i] = (uint8_t)check_random(&seed);
        memcpy(rom, header, sizeof header);
        ttymsx_destroy(rig.msx);
        rig_start(&rig,
                  &(TtymsxConfig){
                      .model = mapper & 1, .serial = true, .cartridges[0] = {{rom, sizeof rom}, mapper}},
                  "");
        ttymsx_watch_picture(rig.msx, mapper & 2);
        for (int frame = 0; frame < 240; frame++) {
            uint64_t before = ttymsx_now(rig.msx).cycles;
            TtymsxStop stop = rig_run(&rig, FRAME);
            CHECK(stop.reason != TTYMSX_STOP_DEADLINE || ttymsx_now(rig.msx).cycles >= before + FRAME);
            if (frame % 30 == 29) {
                ttymsx_reset(rig.msx);
                continue;
            }
            TtymsxRegisters registers = ttymsx_registers(rig.msx);
            registers.pc = (uint16_t)(CODE + check_random(&seed) % 0x3000);
            ttymsx_set_registers(rig.msx, &registers);
        }
    }
}

int main(void)
{
    RUN(an_impossible_machine_is_refused);
    RUN(text_is_classed_by_why_it_was_printed);
    RUN(a_program_can_be_given_to_a_waiting_prompt);
    RUN(typed_keys_arrive_once_on_every_layout);
    RUN(typing_waits_for_room_in_the_key_buffer);
    RUN(the_text_view_shows_cells_and_the_cursor);
    RUN(a_frame_ends_at_the_retrace);
    RUN(breakpoints_and_watchpoints_stop_the_run);
    RUN(a_watchpoint_sees_basic_too);
    RUN(steps_are_traced_once_each);
    RUN(a_missing_entry_names_its_caller);
    RUN(only_a_guessed_cartridge_is_said_to_have_crashed);
    RUN(the_profile_adds_up_to_the_run);
    RUN(basic_reads_each_pointing_device);
    RUN(reset_starts_afresh_but_keeps_the_battery);
    RUN(random_bytes_harm_only_the_machine);
    ttymsx_destroy(rig.msx);
    return check_status();
}
