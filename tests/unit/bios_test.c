/* The BIOS as an owner meets it: keys pressed on the matrix, devices in the ports, and the battery's
 * settings. */
#include <ttymsx/ttymsx.h>

#include "check.h"
#include "firmware/bios/key_layout.h"
#include "firmware/work_area.h"

enum { KEY_A = 0x16, KEY_E = 0x1A, KEY_X = 0x2D, SETTLING_FRAMES = 30 };

typedef struct {
    Ttymsx *msx;
    char printed[2048];
    size_t length;
} Bench;

static void collect(void *context, TtymsxTextKind kind, uint8_t code)
{
    Bench *bench = context;
    if (kind <= TTYMSX_TEXT_ERROR && code != '\r' && bench->length + 1 < sizeof bench->printed) {
        bench->printed[bench->length++] = (char)code;
        bench->printed[bench->length] = '\0';
    }
}

static void run(Bench *bench, unsigned frames)
{
    while (frames-- > 0)
        ttymsx_run_frame(bench->msx);
}

static void switch_on(Bench *bench, TtymsxConfig config)
{
    *bench = (Bench){0};
    bench->msx = ttymsx_create(&config, &(TtymsxHost){.context = bench, .print = collect}, NULL);
    run(bench, SETTLING_FRAMES);
}

static void finish_typing(Bench *bench)
{
    for (unsigned frame = 0; frame < 10000 && ttymsx_typing_left(bench->msx); frame++)
        run(bench, 1);
    run(bench, SETTLING_FRAMES);
}

static void type(Bench *bench, const char *text)
{
    while (*text)
        ttymsx_type(bench->msx, (uint8_t)*text++);
    finish_typing(bench);
}

static void press(Bench *bench, uint8_t key, uint8_t modifiers)
{
    ttymsx_type_chord(bench->msx, (TtymsxChord){key, modifiers});
    finish_typing(bench);
}

/* Checks what has been printed since the last such check. */
#define CHECK_PRINTED(bench, text)                                                                           \
    (CHECK_TEXT((bench)->printed, text), (bench)->printed[(bench)->length = 0] = '\0')

static bool screen_shows(Bench *bench, unsigned row, const char *text)
{
    TtymsxTextView view;
    char cells[TTYMSX_MOST_COLUMNS + 1] = "";
    ttymsx_text_view(bench->msx, &view);
    for (unsigned column = 0; column < view.columns; column++)
        cells[column] = (char)view.cells[row][column].code;
    return strstr(cells, text);
}

static const char key_printer[] = "10 PRINT HEX$(ASC(INPUT$(1)));\" \";:GOTO 10\rRUN\r";

/* ---- The keyboard ---- */

static unsigned type_every_character(TtymsxRegion region, KeyLayout layout)
{
    Bench bench;
    switch_on(&bench, (TtymsxConfig){.region = region});
    type(&bench, key_printer);
    unsigned typed = 0;
    for (int character = 0; character < KEY_GRAPHIC + ' '; character++) {
        KeyStroke strokes[KEY_STROKES_MAX];
        size_t count = key_layout_strokes(layout, character, strokes);
        if (count == 0 || character == 3)
            continue;
        for (size_t i = 0; i < count; i++)
            press(&bench, strokes[i].key, strokes[i].modifiers);
        char expected[16];
        snprintf(expected, sizeof expected, "%s%X ", character < KEY_GRAPHIC ? "" : "1 ",
                 (unsigned)(character < KEY_GRAPHIC ? character : character - KEY_GRAPHIC + 0x40));
        CHECK_PRINTED(&bench, expected);
        typed++;
    }
    ttymsx_destroy(bench.msx);
    return typed;
}

/* Not typed: CTRL-C, which would break, and the codes that have no character. */
static void every_character_can_be_typed(void)
{
    CHECK_EQUAL(type_every_character(TTYMSX_REGION_US, KEY_LAYOUT_INTERNATIONAL), 256 + 31 - 2);
    CHECK_EQUAL(type_every_character(TTYMSX_REGION_JP, KEY_LAYOUT_JAPANESE), 256 + 31 - 5);
}

static void caps_and_the_dead_key_change_letters(void)
{
    Bench bench;
    switch_on(&bench, (TtymsxConfig){0});
    type(&bench, key_printer);
    press(&bench, MATRIX_DEAD, 0);
    press(&bench, KEY_A, 0);
    press(&bench, KEY_A, 0);
    press(&bench, MATRIX_DEAD, MODIFIER_SHIFT);
    press(&bench, KEY_X, 0);
    CHECK_PRINTED(&bench, "85 61 78 ");
    press(&bench, MATRIX_CAPS, 0);
    press(&bench, KEY_A, 0);
    press(&bench, MATRIX_DEAD, MODIFIER_SHIFT);
    press(&bench, KEY_E, 0);
    press(&bench, MATRIX_CAPS, 0);
    press(&bench, KEY_A, 0);
    CHECK_PRINTED(&bench, "41 90 61 ");
    ttymsx_destroy(bench.msx);
}

static void a_held_key_repeats_after_a_delay(void)
{
    Bench bench;
    switch_on(&bench, (TtymsxConfig){0});
    type(&bench, "10 PRINT INPUT$(1);:GOTO 10\rRUN\r");
    ttymsx_set_key(bench.msx, KEY_A, true);
    run(&bench, 35);
    CHECK_PRINTED(&bench, "a");
    run(&bench, 21);
    ttymsx_set_key(bench.msx, KEY_A, false);
    run(&bench, 60);
    CHECK(bench.length >= 5 && bench.length <= 6);
    ttymsx_destroy(bench.msx);
}

static void function_keys_type_their_text_or_spring_their_trap(void)
{
    Bench bench;
    switch_on(&bench, (TtymsxConfig){0});
    type(&bench, "KEY 7,\"?6*7\"+CHR$(13)\r10 ON KEY GOSUB ,30:KEY(2) ON\r20 GOTO 20\r30 ?\"trap\":END\r");
    press(&bench, MATRIX_F2, MODIFIER_SHIFT);
    CHECK_PRINTED(&bench, " 42 \n");
    press(&bench, MATRIX_F5, 0);
    press(&bench, MATRIX_F2, 0);
    CHECK_PRINTED(&bench, "trap\n");
    ttymsx_set_key(bench.msx, MATRIX_SHIFT, true);
    run(&bench, 3);
    CHECK(screen_shows(&bench, 23, "color  ?6*7   cont"));
    ttymsx_destroy(bench.msx);
}

static void stop_pauses_and_with_ctrl_breaks(void)
{
    Bench bench;
    switch_on(&bench, (TtymsxConfig){0});
    type(&bench, "10 POKE &HD000,PEEK(&HFC9E):GOTO 10\rRUN\r");
    press(&bench, MATRIX_STOP, 0);
    uint8_t paused_at = ttymsx_peek(bench.msx, 0xD000);
    run(&bench, 10);
    CHECK_EQUAL(ttymsx_peek(bench.msx, 0xD000), paused_at);
    press(&bench, MATRIX_STOP, 0);
    CHECK(ttymsx_peek(bench.msx, 0xD000) != paused_at);
    press(&bench, MATRIX_STOP, MODIFIER_CTRL);
    CHECK(strstr(bench.printed, "Break in 10\n"));
    ttymsx_destroy(bench.msx);
}

static void ctrl_stop_breaks_every_kind_of_wait(void)
{
    static const char *const programs[] = {"10 INPUT A\rRUN\r", "10 A$=INPUT$(3)\rRUN\r",
                                           "10 IF INKEY$=\"\" THEN 10\rRUN\r"};
    for (size_t i = 0; i < sizeof programs / sizeof *programs; i++) {
        Bench bench;
        switch_on(&bench, (TtymsxConfig){0});
        type(&bench, programs[i]);
        press(&bench, MATRIX_STOP, MODIFIER_CTRL);
        type(&bench, "?1\r");
        CHECK(strstr(bench.printed, "Break in 10\n 1 \n"));
        ttymsx_destroy(bench.msx);
    }
}

/* Whatever the keys and however the console's variables have been poked, the machine must keep time. */
static void the_editor_survives_random_keys_and_pokes(void)
{
    static const uint16_t variables[] = {LINLEN,     CRTCNT, CSRX,  CSRY,   CNSDFG, FSTPOS,
                                         FSTPOS + 1, ESCCNT, CSRSW, INSFLG, LINTTB, LINTTB + 22};
    uint64_t seed = 1983;
    Bench bench;
    switch_on(&bench, (TtymsxConfig){0});
    for (unsigned round = 0; round < 4000; round++) {
        if (round % 16 == 0)
            ttymsx_poke(bench.msx, variables[check_random(&seed) % (sizeof variables / sizeof *variables)],
                        (uint8_t)(check_random(&seed) >> check_random(&seed) % 8 * 9));
        ttymsx_poke(bench.msx, KEYBUF, (uint8_t)(check_random(&seed) % 0x30));
        ttymsx_poke(bench.msx, GETPNT, KEYBUF & 0xFF);
        ttymsx_poke(bench.msx, PUTPNT, (KEYBUF & 0xFF) + 1);
        if (!CHECK_EQUAL(ttymsx_run_frame(bench.msx).reason, TTYMSX_STOP_DEADLINE))
            break;
    }
    ttymsx_destroy(bench.msx);
}

/* ---- The ports ---- */

static void sticks_and_triggers_read_true(void)
{
    Bench bench;
    switch_on(&bench, (TtymsxConfig){0});
    ttymsx_set_buttons(bench.msx, 0, TTYMSX_JOY_UP | TTYMSX_JOY_LEFT | TTYMSX_JOY_B);
    ttymsx_set_buttons(bench.msx, 1, TTYMSX_JOY_DOWN | TTYMSX_JOY_A);
    type(&bench, "?STICK(1)STICK(2)STRIG(1)STRIG(2)STRIG(3)STRIG(4)\r");
    CHECK_PRINTED(&bench, " 8  5  0 -1 -1  0 \n");
    type(&bench, "10 ON STRIG GOSUB ,,,,30:STRIG(4) ON\r20 GOTO 20\r30 ?STICK(0):END\rRUN\r");
    ttymsx_set_key(bench.msx, MATRIX_RIGHT, true);
    ttymsx_set_key(bench.msx, MATRIX_DOWN, true);
    ttymsx_set_buttons(bench.msx, 1, TTYMSX_JOY_B);
    run(&bench, SETTLING_FRAMES);
    CHECK_PRINTED(&bench, " 4 \n");
    ttymsx_destroy(bench.msx);
}

static void mice_and_trackballs_give_their_movement(void)
{
    Bench bench;
    switch_on(&bench, (TtymsxConfig){.ports = {TTYMSX_DEVICE_MOUSE, TTYMSX_DEVICE_TRACKBALL}});
    type(&bench, "10 ?PAD(12)PAD(13)PAD(14)PAD(16)PAD(17)PAD(18)\r");
    ttymsx_move_pointer(bench.msx, 0, 100, -37);
    ttymsx_move_pointer(bench.msx, 1, -11, 5);
    type(&bench, "RUN\r");
    CHECK_PRINTED(&bench, "-1  100 -37 -1 -11  5 \n");
    type(&bench, "RUN\r");
    CHECK_PRINTED(&bench, "-1  0  0 -1  0  0 \n");
    ttymsx_destroy(bench.msx);
}

static void pointing_devices_give_their_place(void)
{
    static const struct {
        TtymsxDevice device;
        const char *line, *printed;
    } cases[] = {
        {TTYMSX_DEVICE_PADDLE, "?PDL(2)\r", " 200 \n"},
        {TTYMSX_DEVICE_TOUCH_PAD, "?PAD(4)PAD(5)PAD(6)PAD(7)\r", "-1  200  57  0 \n"},
        {TTYMSX_DEVICE_LIGHT_PEN, "?PAD(8)PAD(9)PAD(10)PAD(11)\r", "-1  200  57  0 \n"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Bench bench;
        switch_on(&bench, (TtymsxConfig){.ports = {[1] = cases[i].device}});
        ttymsx_place_pointer(bench.msx, 1, 200, 57);
        ttymsx_set_buttons(bench.msx, 1, TTYMSX_JOY_A);
        type(&bench, cases[i].line);
        CHECK_PRINTED(&bench, cases[i].printed);
        ttymsx_destroy(bench.msx);
    }
}

/* ---- The battery's settings ---- */

static void restart_after(Bench *bench, const char *lines)
{
    uint8_t battery[TTYMSX_BATTERY_SIZE];
    switch_on(bench, (TtymsxConfig){0});
    type(bench, lines);
    run(bench, SETTLING_FRAMES);
    ttymsx_battery(bench->msx, battery);
    ttymsx_destroy(bench->msx);
    switch_on(bench, (TtymsxConfig){.battery = {battery, sizeof battery}});
}

static void the_saved_screen_and_prompt_come_back(void)
{
    Bench bench;
    restart_after(
        &bench,
        "SET ADJUST(1,-2):SET PROMPT\"Go on\":SCREEN 1,,0:WIDTH 30:COLOR 10,1,6:KEY OFF:SET SCREEN\r");
    const uint16_t variables[] = {SCRMOD, LINLEN, FORCLR, BAKCLR, BDRCLR, CNSDFG, CLIKSW};
    const uint8_t expected[] = {1, 30, 10, 1, 6, 0, 0};
    for (size_t i = 0; i < sizeof expected; i++)
        CHECK_EQUAL(ttymsx_peek(bench.msx, variables[i]), expected[i]);
    CHECK_EQUAL(ttymsx_vdp_register(bench.msx, 18), 0x2F);
    CHECK(screen_shows(&bench, 3, "Go on"));
    ttymsx_destroy(bench.msx);
}

static void a_title_shows_and_a_full_one_waits_for_a_key(void)
{
    Bench bench;
    restart_after(&bench, "SET TITLE\"Hi\",2\r");
    CHECK(screen_shows(&bench, 10, "Hi"));
    run(&bench, 200);
    CHECK(ttymsx_at_empty_prompt(bench.msx));
    ttymsx_destroy(bench.msx);

    restart_after(&bench, "SET TITLE\"Sesame\"\r");
    run(&bench, 200);
    CHECK(screen_shows(&bench, 10, "Sesame"));
    type(&bench, " ");
    CHECK(ttymsx_at_empty_prompt(bench.msx));
    ttymsx_destroy(bench.msx);
}

static void only_the_password_starts_the_machine(void)
{
    Bench bench;
    restart_after(&bench, "SET PASSWORD\"open up\"\r");
    type(&bench, "open\r\r");
    CHECK(screen_shows(&bench, 10, "Password:"));
    type(&bench, "open up\r");
    CHECK(ttymsx_at_empty_prompt(bench.msx));
    ttymsx_destroy(bench.msx);
}

int main(void)
{
    RUN(every_character_can_be_typed);
    RUN(caps_and_the_dead_key_change_letters);
    RUN(a_held_key_repeats_after_a_delay);
    RUN(function_keys_type_their_text_or_spring_their_trap);
    RUN(stop_pauses_and_with_ctrl_breaks);
    RUN(ctrl_stop_breaks_every_kind_of_wait);
    RUN(the_editor_survives_random_keys_and_pokes);
    RUN(sticks_and_triggers_read_true);
    RUN(mice_and_trackballs_give_their_movement);
    RUN(pointing_devices_give_their_place);
    RUN(the_saved_screen_and_prompt_come_back);
    RUN(a_title_shows_and_a_full_one_waits_for_a_key);
    RUN(only_the_password_starts_the_machine);
    return check_status();
}
