/* The VDP alone: its timing, its pictures, and that being watched, synced or saved changes nothing. */
#include "check.h"
#include "video/picture.h"
#include "video/registers.h"
#include "video/text.h"

enum { FRAME = VDP_LINES_60_HZ * VDP_LINE_CYCLES, WHITE = 0xFFFFFF, RED = 0xFF2424, BLACK = 0 };
enum { GRAPHIC_4 = R0_M4 | R0_M3 };
enum { ATTRIBUTES = 0x7600, SPRITE_COLOURS = 0x7400, SPRITE_PATTERNS = 0x7800 };

static Vdp vdp, twin;
static VdpCanvas canvas;
static uint64_t now;

static void set(unsigned number, uint8_t value)
{
    vdp_write_register(&vdp, number, value, now);
}

static void fill(uint32_t address, uint8_t value, unsigned count)
{
    while (count--)
        vdp_poke(&vdp, address++, value, now);
}

static uint8_t status(unsigned number)
{
    return vdp_read_status(&vdp, number, now);
}

static void power_on(VdpChip chip, uint32_t vram_size)
{
    now = 0;
    vdp_init(&vdp, chip, vram_size, now);
}

static void to_retrace(void)
{
    for (uint64_t frames = vdp_frames(&vdp); vdp_frames(&vdp) == frames;)
        vdp_sync(&vdp, now = vdp_next_event(&vdp));
}

/* From the retrace of a 192-row frame to the start of a row of the next. */
static void on_to_row(unsigned row)
{
    now += (VDP_LINES_60_HZ - VDP_SHORT_HEIGHT + row) * VDP_LINE_CYCLES;
}

static void screen_5(void)
{
    power_on(VDP_V9938, VDP_VRAM_MAX);
    set(R_MODE_0, GRAPHIC_4);
    set(R_MODE_1, R1_BL);
    set(R_NAMES, 0x1F);
    set(R_SPRITE_ATTRIBUTES, 0xEF);
    set(R_SPRITE_PATTERNS, 0x0F);
    fill(ATTRIBUTES, 216, 128);
    fill(SPRITE_PATTERNS, 0xFF, 8);
    to_retrace();
}

static void put_sprite(unsigned number, uint8_t x, uint8_t y, uint8_t colour)
{
    fill(ATTRIBUTES + 4 * number, y, 1);
    fill(ATTRIBUTES + 4 * number + 1, x, 1);
    fill(ATTRIBUTES + 4 * number + 2, 0, 1);
    fill(SPRITE_COLOURS + 16 * number, colour, 16);
}

static void start_fill(unsigned y, unsigned rows, uint8_t byte)
{
    const uint8_t operands[] = {0, 0, y & 0xFF, y >> 8, 0, 0, rows & 0xFF, rows >> 8, byte, 0, VDP_HMMV << 4};
    for (unsigned i = 0; i < sizeof operands; i++)
        set(R_DX + i, operands[i]);
}

static uint32_t pixel(unsigned x, unsigned y)
{
    return canvas.picture.pixels[y * canvas.picture.width + x];
}

static uint64_t frame_length(void)
{
    to_retrace();
    to_retrace();
    uint64_t start = now;
    to_retrace();
    return now - start;
}

static void frames_have_their_lengths(void)
{
    power_on(VDP_V9938, VDP_VRAM_MAX);
    CHECK_EQUAL(frame_length(), 59736);
    set(R_MODE_3, R9_NT);
    CHECK_EQUAL(frame_length(), 71364);
    power_on(VDP_TMS9929A, 0x4000);
    CHECK_EQUAL(frame_length(), 71364);
}

static void interrupt_line_is_a_level(void)
{
    screen_5();
    CHECK(!vdp_irq(&vdp));
    set(R_MODE_1, R1_IE0);
    CHECK(vdp_irq(&vdp));
    CHECK_EQUAL(status(0) & S0_F, S0_F);
    CHECK(!vdp_irq(&vdp));
}

static void line_interrupt_comes_at_the_right_border(void)
{
    screen_5();
    set(R_SCROLL, 10);
    set(R_INTERRUPT_LINE, 60);
    set(R_MODE_0, GRAPHIC_4 | R0_IE1);
    on_to_row(50);
    vdp_sync(&vdp, now + 179);
    CHECK(!vdp_irq(&vdp));
    CHECK_EQUAL(vdp_next_event(&vdp), now + 180);
    vdp_sync(&vdp, now += 180);
    CHECK(vdp_irq(&vdp));
    CHECK_EQUAL(status(1), S1_FH);
    CHECK(!vdp_irq(&vdp));
}

static void overscan_skips_the_interrupt_but_counts_the_frame(void)
{
    screen_5();
    set(R_MODE_3, R9_LN);
    status(0);
    on_to_row(190); /* row 200 of the taller picture */
    set(R_MODE_3, 0);
    to_retrace();
    CHECK_EQUAL(status(0) & S0_F, 0);
    to_retrace();
    CHECK_EQUAL(status(0) & S0_F, S0_F);
}

static void absent_vram_reads_as_ones(void)
{
    power_on(VDP_V9938, 0x10000);
    set(R_MODE_0, GRAPHIC_4);
    start_fill(511, 2, 0x12);
    vdp_sync(&vdp, now += FRAME);
    fill(0x10100, 0x34, 1);
    CHECK_EQUAL(vdp_peek(&vdp, 0xFFFF), 0x12);
    CHECK_EQUAL(vdp_peek(&vdp, 0x10000), 0xFF);
    CHECK_EQUAL(vdp_peek(&vdp, 0x10100), 0xFF);
}

static void vram_of_16k_repeats_through_the_first_bank(void)
{
    power_on(VDP_V9938, 0x4000);
    set(R_MODE_0, GRAPHIC_4);
    start_fill(128, 1, 0x12);
    vdp_sync(&vdp, now += FRAME);
    fill(0xC100, 0x34, 1);
    fill(0x10100, 0x56, 1);
    CHECK_EQUAL(vdp_peek(&vdp, 0x8000), 0x12);
    CHECK_EQUAL(vdp_peek(&vdp, 0x0100), 0x34);
    CHECK_EQUAL(vdp_peek(&vdp, 0x10100), 0xFF);
    set(R_MODE_0, R0_M5 | GRAPHIC_4);
    CHECK_EQUAL(vdp_peek(&vdp, 0x18200), 0x34);
    CHECK_EQUAL(vdp_peek(&vdp, 0x18201), 0xFF);
}

static void busy_until_ends_with_the_command(void)
{
    screen_5();
    start_fill(0, 200, 0xFF);
    twin = vdp;
    uint64_t polled = now;
    while (vdp_read_status(&twin, 2, polled) & S2_CE)
        polled++;
    for (uint64_t until; (until = vdp_busy_until(&vdp, now)) != now;)
        now = until;
    CHECK_EQUAL(now, polled);
}

static void collision_rises_on_its_row(void)
{
    screen_5();
    put_sprite(0, 100, 49, 15);
    put_sprite(1, 104, 52, 15);
    on_to_row(53);
    CHECK_EQUAL(vdp_read_status(&vdp, 0, now - 1) & S0_C, 0);
    CHECK_EQUAL(status(0) & S0_C, S0_C);
    CHECK_EQUAL(status(3), 104 + 12);
    CHECK_EQUAL(status(5), 53 + 7);
}

static void sprite_colours_are_ored(void)
{
    screen_5();
    put_sprite(0, 0, 9, 8);
    put_sprite(1, 4, 9, 0x40 | 7);
    put_sprite(2, 8, 9, 2);
    vdp_snapshot(&vdp, &canvas);
    CHECK_EQUAL(pixel(0, 10), vdp_rgb(&vdp, 8));
    CHECK_EQUAL(pixel(4, 10), vdp_rgb(&vdp, 15));
    CHECK_EQUAL(pixel(8, 10), vdp_rgb(&vdp, 7));
    CHECK_EQUAL(pixel(12, 10), vdp_rgb(&vdp, 2));
    CHECK_EQUAL(pixel(0, 9), BLACK);
    CHECK(vdp_sprites_visible(&vdp));
}

static void mid_frame_changes_split_the_picture(void)
{
    screen_5();
    fill(0, 0x8F, 192 * 128);
    vdp_watch(&vdp, &canvas, now);
    on_to_row(100);
    set(R_ADJUST, 0x0F);
    now += 50 * VDP_LINE_CYCLES;
    set(R_MODE_0, R0_M5);
    to_retrace();
    CHECK_EQUAL(canvas.picture.width, 512);
    CHECK_EQUAL(pixel(2, 99), WHITE);
    CHECK_EQUAL(pixel(2, 100), RED);
    CHECK_EQUAL(pixel(2, 150), vdp_rgb(&vdp, 2));
}

static void only_a_different_picture_counts_as_a_change(void)
{
    screen_5();
    vdp_watch(&vdp, &canvas, now);
    uint64_t changes = canvas.picture.changes;
    fill(0x10000, 0xFF, 1);
    frame_length();
    CHECK_EQUAL(canvas.picture.changes, changes);
    CHECK_EQUAL(canvas.frames_stale, 0);
    on_to_row(100);
    fill(0, 0xFF, 1); /* behind the beam */
    to_retrace();
    CHECK_EQUAL(pixel(0, 0), BLACK);
    to_retrace();
    CHECK_EQUAL(pixel(0, 0), WHITE);
    CHECK_EQUAL(canvas.picture.changes, changes + 1);
}

static unsigned frames_showing_odd_page(unsigned frames)
{
    unsigned count = 0;
    while (frames--) {
        to_retrace();
        count += pixel(0, 0) == WHITE;
    }
    return count;
}

static void pages_blink_alternate_and_interlace(void)
{
    screen_5();
    fill(0x8000, 0xFF, 1);
    set(R_NAMES, 0x3F);
    vdp_watch(&vdp, &canvas, now);
    set(R_BLINK_PERIODS, 0x12);
    CHECK_EQUAL(frames_showing_odd_page(60), 40);
    set(R_BLINK_PERIODS, 0);
    set(R_MODE_3, R9_EO);
    CHECK_EQUAL(frames_showing_odd_page(10), 5);
    set(R_MODE_3, R9_EO | R9_IL);
    CHECK_EQUAL(frames_showing_odd_page(3), 0);
    CHECK_EQUAL(canvas.picture.height, 384);
    CHECK_EQUAL(pixel(0, 1), WHITE);
}

static void text_cells_follow_the_tables(void)
{
    power_on(VDP_V9938, VDP_VRAM_MAX);
    const uint8_t registers[] = {R0_M4, R1_BL | R1_M1, 0x03, 0x27, 0x02, 0, 0, 0xF4, 0, 0, 0, 0, 0x81, 0x10};
    for (unsigned number = 0; number < sizeof registers; number++)
        set(number, registers[number]);
    fill(81, 'A', 2);
    fill(0x800 + 10, 0x20, 1);
    CHECK_EQUAL(vdp_text_columns(&vdp), 80);
    VdpCell plain = vdp_text_cell(&vdp, 1, 1), blinking = vdp_text_cell(&vdp, 2, 1);
    CHECK_EQUAL(plain.code, 'A');
    CHECK_EQUAL(plain.glyph, 0x1000 + 'A' * 8);
    CHECK_EQUAL(plain.foreground << 4 | plain.background, 0xF4);
    CHECK_EQUAL(blinking.foreground << 4 | blinking.background, 0x81);
}

static void mixed_modes_show_stripes(void)
{
    power_on(VDP_TMS9918A, 0x4000);
    set(R_MODE_1, R1_BL | R1_M1 | R1_M2);
    set(R_BACKDROP, 0xF1);
    vdp_snapshot(&vdp, &canvas);
    CHECK_EQUAL(canvas.picture.width, 256);
    for (unsigned x = 0; x < 256; x++)
        CHECK_EQUAL(pixel(x, 77), x >= 8 && x < 248 && (x - 8) % 6 < 4 ? WHITE : BLACK);
}

static Buffer save(Vdp *chip)
{
    StateIo io = state_saver();
    vdp_serialize(chip, &io, now);
    return io.saved;
}

static bool load(Vdp *chip, const Buffer *state)
{
    StateIo io = state_loader(state->bytes, state->size);
    vdp_serialize(chip, &io, now);
    return state_ok(&io);
}

static void write_both(unsigned port, uint8_t value)
{
    vdp_write(&vdp, port, value, now);
    vdp_write(&twin, port, value, now);
}

static void write_register_of_both(unsigned number, uint8_t value)
{
    write_both(VDP_PORT_CONTROL, value);
    write_both(VDP_PORT_CONTROL, (uint8_t)(0x80 | number));
}

/* Mostly in the bitmap modes with the display on, where the most can go wrong. */
static void random_access(uint64_t *seed)
{
    uint64_t dice = check_random(seed);
    uint8_t value = (uint8_t)(dice >> 8);
    unsigned number = (unsigned)(dice >> 16) % (R_COMMAND + 1);
    if (dice % 8 < 4) {
        if (dice >> 32 & 7 && number <= R_MODE_1)
            value = number == R_MODE_0 ? value | GRAPHIC_4 : (value & ~(R1_M1 | R1_M2)) | R1_BL;
        write_register_of_both(number, value);
    } else if (dice % 8 == 4) {
        write_both(number, value);
    } else {
        CHECK_EQUAL(vdp_read_status(&twin, number % 10, now), status(number % 10));
    }
}

static void watching_syncing_and_saving_change_nothing(void)
{
    for (uint64_t round = 1; round <= 6; round++) {
        uint64_t seed = round * 0x9E3779B97F4A7C15U;
        power_on(round == 6 ? VDP_TMS9918A : VDP_V9938, round == 6 ? 0x4000 : VDP_VRAM_MAX);
        for (uint32_t address = 0; address < VDP_VRAM_MAX; address++)
            fill(address, (uint8_t)check_random(&seed), 1);
        twin = vdp;
        vdp_watch(&twin, &canvas, now);
        for (unsigned step = 1; step <= 10000; step++) {
            now += check_random(&seed) % 500;
            vdp_sync(&twin, now);
            if (step % 500 == 0) {
                Buffer state = save(&twin);
                vdp_init(&twin, vdp.chip, vdp.vram_size, now);
                twin.canvas = &canvas;
                CHECK(load(&twin, &state));
                buffer_free(&state);
            }
            if (step % 4 == 0 || step % 1000 < 300)
                random_access(&seed);
        }
        vdp_sync(&vdp, now);
        CHECK(memcmp(vdp.vram, twin.vram, sizeof vdp.vram) == 0);
        CHECK_EQUAL(vdp_frames(&twin), vdp_frames(&vdp));
    }
}

/* A damaged state that is accepted must still be a VDP that runs, and retraces once a frame. */
static void damaged_states_are_refused_or_harmless(void)
{
    enum { FIELD_BYTES = 260 };
    uint64_t seed = 7;
    unsigned refused = 0;
    screen_5();
    start_fill(0, 0, 0x55);
    Buffer state = save(&vdp);
    for (unsigned at = 0; at < FIELD_BYTES; at++) {
        uint8_t original = state.bytes[at];
        state.bytes[at] = (uint8_t)check_random(&seed);
        vdp_init(&twin, VDP_V9938, VDP_VRAM_MAX, now);
        if (load(&twin, &state)) {
            uint64_t frames = vdp_frames(&twin);
            vdp_watch(&twin, &canvas, now);
            vdp_sync(&twin, now + 3 * FRAME);
            CHECK(vdp_frames(&twin) - frames >= 2 && vdp_frames(&twin) - frames <= 4);
        } else {
            refused++;
        }
        state.bytes[at] = original;
    }
    CHECK(refused > 50);
    buffer_free(&state);
}

int main(void)
{
    RUN(frames_have_their_lengths);
    RUN(interrupt_line_is_a_level);
    RUN(line_interrupt_comes_at_the_right_border);
    RUN(overscan_skips_the_interrupt_but_counts_the_frame);
    RUN(absent_vram_reads_as_ones);
    RUN(vram_of_16k_repeats_through_the_first_bank);
    RUN(busy_until_ends_with_the_command);
    RUN(collision_rises_on_its_row);
    RUN(sprite_colours_are_ored);
    RUN(mid_frame_changes_split_the_picture);
    RUN(only_a_different_picture_counts_as_a_change);
    RUN(pages_blink_alternate_and_interlace);
    RUN(text_cells_follow_the_tables);
    RUN(mixed_modes_show_stripes);
    RUN(watching_syncing_and_saving_change_nothing);
    RUN(damaged_states_are_refused_or_harmless);
    return check_status();
}
