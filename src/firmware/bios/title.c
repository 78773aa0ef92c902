/* The start-up screen, which appears only if SET TITLE or SET PASSWORD has asked for one. */
#include <string.h>

#include "firmware/bios/clock.h"
#include "firmware/bios/console.h"
#include "firmware/bios/install.h"
#include "firmware/bios/keyboard.h"
#include "firmware/bios/palette.h"
#include "firmware/bios/screen.h"
#include "firmware/bios/settings.h"
#include "firmware/bios/startup.h"
#include "firmware/bios/window.h"

enum { TITLE_ROW = 11, TITLE_FRAMES = 120 };

static void show(Firmware *fw, const char *text)
{
    static const uint8_t colours[] = {COLOUR_BLUE, COLOUR_GREEN, COLOUR_RED, COLOUR_ORANGE};
    uint8_t colour = colours[clock_read(fw, CLOCK_TITLE_COLOUR) % sizeof colours];
    fw_poke(fw, FORCLR, COLOUR_WHITE);
    fw_poke(fw, BAKCLR, colour);
    fw_poke(fw, BDRCLR, colour);
    screen_set_up(fw, 1);
    palette_reset(fw);
    console_locate(fw, (window_width(fw) - (unsigned)strlen(text)) / 2 + 1, TITLE_ROW);
    console_print(fw, text);
    fw_enable_interrupts(fw);
}

static _Noreturn void go_on(Firmware *fw)
{
    settings_load_screen(fw);
    startup_start_cartridges(fw);
}

/* DE holds the digest of what has been typed so far. */
static void take_password_key(Firmware *fw)
{
    Z80 *cpu = fw->cpu;
    uint16_t wanted;
    if (cpu->a != CHAR_RETURN)
        cpu->de = settings_digest(cpu->de, cpu->a);
    else if (!settings_read_password(fw, &wanted) || cpu->de == wanted)
        go_on(fw);
    else
        cpu->de = 0;
    keyboard_wait(fw, CODE_PASSWORD_KEY);
}

void startup_show_title(Firmware *fw)
{
    uint16_t digest;
    if (settings_read_password(fw, &digest)) {
        show(fw, "Password:");
        fw->cpu->de = 0;
        keyboard_wait(fw, CODE_PASSWORD_KEY);
    }
    char title[SETTINGS_TEXT_LENGTH + 1];
    if (settings_read_text(fw, TEXT_TITLE, title) && title[0] != '\0') {
        show(fw, title);
        if (strlen(title) == SETTINGS_TEXT_LENGTH)
            keyboard_wait(fw, CODE_AFTER_TITLE);
        for (unsigned frame = 0; frame < TITLE_FRAMES; frame++)
            fw_idle(fw);
    }
    go_on(fw);
}

void title_install(Firmware *fw)
{
    fw_bind(fw, ROM_MAIN, CODE_AFTER_TITLE, go_on);
    fw_bind(fw, ROM_MAIN, CODE_PASSWORD_KEY, take_password_key);
}
