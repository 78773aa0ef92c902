/* The statements that set the display up: SCREEN, SET PAGE and SET VIDEO. */
#include "firmware/basic/interpreter.h"
#include "firmware/basic/statements.h"
#include "firmware/bios/palette.h"
#include "firmware/bios/screen.h"
#include "firmware/bios/sprite_table.h"
#include "firmware/bios/vram.h"
#include "firmware/costs.h"
#include "firmware/graphics/arguments.h"
#include "firmware/tape/cassette.h"

enum { SPRITE_SIZE_BITS = R1_SI | R1_MAG };
enum { SYNC_MIXED = R9_S0, SYNC_EXTERNAL = R9_S1, SYNC_BITS = R9_S0 | R9_S1 };

/* The AV control port, whose last value is in AVCSAV. */
enum {
    AV_MIX_SOUND = 0x03,
    AV_VIDEO_INPUT = 0x04,
    AV_CONTROL = 0x10,
    AV_HALF_BRIGHT = 0x20,
    AV_NOT_SYNC = 0xC0, /* R#9's two sync bits, inverted */
};

static void select_mode(Firmware *fw)
{
    unsigned mode = (unsigned)basic_eval_range(fw, 0, fw->msx2 ? SCREEN_LAST : SCREEN_LAST_MSX1);
    basic_require(fw, mode < SCREEN_FIRST_BITMAP || canvas_pages(fw, mode) > 0);
    screen_set_mode(fw, mode);
    palette_reset(fw);
    if (fw->msx2) {
        unsigned narrowness = canvas_open(fw).width == CANVAS_MOST_WIDTH ? 2 : 1;
        fw_poke16(fw, ASPCT1, (uint16_t)(ROUND_ASPECT * narrowness));
        fw_poke16(fw, ASPCT2, (uint16_t)(ROUND_ASPECT / narrowness));
    }
    fw_charge(fw, COST_SCREEN_OVER_CHGMOD);
}

static void select_sprite_size(Firmware *fw)
{
    vram_change_register(fw, R_MODE_1, SPRITE_SIZE_BITS, (uint8_t)basic_eval_range(fw, 0, SPRITE_SIZE_BITS));
    sprite_table_clear(fw);
}

static void select_interlace(Firmware *fw)
{
    int choice = basic_eval_range(fw, 0, 3);
    vram_change_register(fw, R_MODE_3, R9_IL | R9_EO, (choice & 1 ? R9_IL : 0) | (choice & 2 ? R9_EO : 0));
}

void stmt_screen(Firmware *fw)
{
    if (text_hook(fw, H_SCRE))
        return;
    fw_charge(fw, COST_OTHER_STATEMENT);
    if (basic_peek(fw) != ',')
        select_mode(fw);
    if (argument_follows(fw))
        select_sprite_size(fw);
    if (argument_follows(fw))
        fw_poke(fw, CLIKSW, basic_eval_byte(fw));
    if (argument_follows(fw))
        cassette_set_speed(fw, basic_eval_range(fw, CASSETTE_SLOW, CASSETTE_FAST));
    if (argument_follows(fw))
        fw_poke(fw, NTMSXP, basic_eval_byte(fw));
    if (fw->msx2 && argument_follows(fw))
        select_interlace(fw);
}

void stmt_set_page(Firmware *fw)
{
    Canvas canvas = bitmap_canvas(fw);
    uint8_t shown = basic_peek(fw) == ',' ? fw_peek(fw, DPPAGE) : argument_page(&canvas);
    uint8_t active = basic_accept(fw, ',') ? argument_page(&canvas) : fw_peek(fw, ACPAGE);
    fw_poke(fw, DPPAGE, shown);
    fw_poke(fw, ACPAGE, active);
    fw_idle(fw);
    screen_show_page(fw);
}

static void change_av_control(Firmware *fw, uint8_t mask, unsigned bits)
{
    uint8_t value = (fw_peek(fw, AVCSAV) & ~mask) | (bits & mask);
    fw_poke(fw, AVCSAV, value);
    fw_out(fw, PORT_AV_CONTROL, value);
}

static void select_sync(Firmware *fw, uint8_t sync)
{
    vram_change_register(fw, R_MODE_3, SYNC_BITS, sync);
    change_av_control(fw, AV_NOT_SYNC, ~((unsigned)sync << 2));
}

/* The computer's picture alone, the same on external sync, superimposed, or the television's alone. */
static void select_video_source(Firmware *fw)
{
    static const uint8_t syncs[] = {0, SYNC_MIXED, SYNC_MIXED, SYNC_EXTERNAL};
    int source = basic_eval_range(fw, 0, 3);
    select_sync(fw, syncs[source]);
    vram_change_register(fw, R_MODE_2, R8_TP, source == 1 ? R8_TP : 0);
}

/* 0 or 1, as no bits or as `bits`. */
static uint8_t argument_switch(Firmware *fw, uint8_t bits)
{
    return basic_eval_range(fw, 0, 1) ? bits : 0;
}

void stmt_set_video(Firmware *fw)
{
    fw_charge(fw, COST_OTHER_STATEMENT);
    if (basic_peek(fw) != ',')
        select_video_source(fw);
    if (argument_follows(fw))
        change_av_control(fw, AV_HALF_BRIGHT, argument_switch(fw, AV_HALF_BRIGHT));
    if (argument_follows(fw))
        vram_change_register(fw, R_MODE_2, R8_CB, argument_switch(fw, R8_CB));
    if (argument_follows(fw))
        select_sync(fw, argument_switch(fw, SYNC_MIXED));
    if (argument_follows(fw))
        change_av_control(fw, AV_MIX_SOUND, (unsigned)basic_eval_range(fw, 0, AV_MIX_SOUND));
    if (argument_follows(fw))
        change_av_control(fw, AV_VIDEO_INPUT, argument_switch(fw, AV_VIDEO_INPUT));
    if (argument_follows(fw))
        change_av_control(fw, AV_CONTROL, argument_switch(fw, AV_CONTROL));
}
