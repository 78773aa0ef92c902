/* The start-up settings, in blocks 2 and 3 of the clock as the handbook lays them out. */
#include "firmware/bios/settings.h"

#include "firmware/bios/clock.h"
#include "firmware/bios/palette.h"
#include "firmware/bios/vram.h"
#include "firmware/bios/window.h"
#include "firmware/tape/cassette.h"

enum { VALID_MARK = 0x0A, DIGEST_NIBBLES = 4 };
enum { PASSWORD_MARKS = 3, PASSWORD_DIGEST = CLOCK_TEXT + 1 + PASSWORD_MARKS };
enum { SAVED_SCREEN_1 = 0x01, SAVED_INTERLACE = 0x02, SAVED_ALTERNATE = 0x04 };
enum { SWITCH_KEYS = 0x01, SWITCH_CLICK = 0x02, SWITCH_OTHER_PRINTER = 0x04, SWITCH_FAST_TAPE = 0x08 };

static const uint8_t defaults[CLOCK_CHIP_DIGITS] = {
    [CLOCK_VALID - CLOCK_SETTINGS] = VALID_MARK,
    [CLOCK_WIDTH_LOW - CLOCK_SETTINGS] = DEFAULT_WIDTH % 16,
    [CLOCK_WIDTH_HIGH - CLOCK_SETTINGS] = DEFAULT_WIDTH / 16,
    [CLOCK_FOREGROUND - CLOCK_SETTINGS] = COLOUR_WHITE,
    [CLOCK_BACKGROUND - CLOCK_SETTINGS] = COLOUR_BLUE,
    [CLOCK_BORDER - CLOCK_SETTINGS] = COLOUR_BLUE,
    [CLOCK_SWITCHES - CLOCK_SETTINGS] = SWITCH_KEYS | SWITCH_CLICK,
    [CLOCK_BEEP - CLOCK_SETTINGS] = CLOCK_DEFAULT_BEEP,
};

static uint8_t setting(Firmware *fw, uint8_t address)
{
    return fw->msx2 ? clock_read(fw, address) : defaults[address - CLOCK_SETTINGS];
}

void settings_validate(Firmware *fw)
{
    if (setting(fw, CLOCK_VALID) == VALID_MARK)
        return;
    for (unsigned i = 0; i < CLOCK_CHIP_DIGITS; i++)
        clock_write(fw, (uint8_t)(CLOCK_SETTINGS + i), defaults[i]);
    settings_write_text(fw, TEXT_TITLE, NULL, 0);
}

static uint8_t bit_if(bool condition, uint8_t bit)
{
    return condition ? bit : 0;
}

void settings_save_screen(Firmware *fw)
{
    uint8_t display = vram_register(fw, R_MODE_3), width = fw_peek(fw, LINLEN);
    clock_write(fw, CLOCK_SCREEN,
                bit_if(fw_peek(fw, OLDSCR), SAVED_SCREEN_1) | bit_if(display & R9_IL, SAVED_INTERLACE) |
                    bit_if(display & R9_EO, SAVED_ALTERNATE));
    clock_write(fw, CLOCK_WIDTH_LOW, width);
    clock_write(fw, CLOCK_WIDTH_HIGH, width >> 4);
    clock_write(fw, CLOCK_FOREGROUND, fw_peek(fw, FORCLR));
    clock_write(fw, CLOCK_BACKGROUND, fw_peek(fw, BAKCLR));
    clock_write(fw, CLOCK_BORDER, fw_peek(fw, BDRCLR));
    clock_write(fw, CLOCK_SWITCHES,
                bit_if(fw_peek(fw, CNSDFG), SWITCH_KEYS) | bit_if(fw_peek(fw, CLIKSW), SWITCH_CLICK) |
                    bit_if(fw_peek(fw, NTMSXP), SWITCH_OTHER_PRINTER) |
                    bit_if(fw_peek(fw, LOW) == fw_peek(fw, CS240), SWITCH_FAST_TAPE));
}

unsigned settings_text_mode(Firmware *fw)
{
    return fw->config->width ? 0 : setting(fw, CLOCK_SCREEN) & SAVED_SCREEN_1;
}

bool settings_keys_shown(Firmware *fw)
{
    return setting(fw, CLOCK_SWITCHES) & SWITCH_KEYS;
}

static void load_width(Firmware *fw)
{
    unsigned width = fw->config->width;
    if (width == 0)
        width = setting(fw, CLOCK_WIDTH_HIGH) * 16U + setting(fw, CLOCK_WIDTH_LOW);
    unsigned mode = settings_text_mode(fw);
    if (width >= 1 && width <= window_widest(fw, mode))
        fw_poke(fw, mode == 0 ? LINL40 : LINL32, (uint8_t)width);
}

void settings_apply_adjust(Firmware *fw)
{
    vram_set_register(fw, R_ADJUST,
                      (uint8_t)(setting(fw, CLOCK_ADJUST_Y) << 4 | setting(fw, CLOCK_ADJUST_X)));
}

void settings_load_screen(Firmware *fw)
{
    uint8_t switches = setting(fw, CLOCK_SWITCHES), screen = setting(fw, CLOCK_SCREEN);
    load_width(fw);
    fw_poke(fw, FORCLR, setting(fw, CLOCK_FOREGROUND));
    fw_poke(fw, ATRBYT, setting(fw, CLOCK_FOREGROUND));
    fw_poke(fw, BAKCLR, setting(fw, CLOCK_BACKGROUND));
    fw_poke(fw, BDRCLR, setting(fw, CLOCK_BORDER));
    fw_poke(fw, CLIKSW, bit_if(switches & SWITCH_CLICK, 0xFF));
    fw_poke(fw, NTMSXP, bit_if(switches & SWITCH_OTHER_PRINTER, 0xFF));
    cassette_set_speed(fw, switches & SWITCH_FAST_TAPE ? CASSETTE_FAST : CASSETTE_SLOW);
    if (!fw->msx2)
        return;
    vram_change_register(fw, R_MODE_3, R9_IL | R9_EO,
                         bit_if(screen & SAVED_INTERLACE, R9_IL) | bit_if(screen & SAVED_ALTERNATE, R9_EO));
    settings_apply_adjust(fw);
}

static bool holds(Firmware *fw, SettingsText kind)
{
    return fw->msx2 && clock_read(fw, CLOCK_TEXT) == kind;
}

bool settings_read_text(Firmware *fw, SettingsText kind, char text[SETTINGS_TEXT_LENGTH + 1])
{
    if (!holds(fw, kind))
        return false;
    uint8_t address = CLOCK_TEXT + 1;
    for (unsigned i = 0; i < SETTINGS_TEXT_LENGTH; i++, address += 2)
        text[i] = (char)(clock_read(fw, address) | clock_read(fw, address + 1) << 4);
    text[SETTINGS_TEXT_LENGTH] = '\0';
    return true;
}

void settings_write_text(Firmware *fw, SettingsText kind, const uint8_t *text, size_t length)
{
    uint8_t address = CLOCK_TEXT;
    clock_write(fw, address++, kind);
    for (size_t i = 0; i < SETTINGS_TEXT_LENGTH; i++) {
        uint8_t character = i < length ? text[i] : 0;
        clock_write(fw, address++, character);
        clock_write(fw, address++, character >> 4);
    }
}

uint16_t settings_digest(uint16_t digest, uint8_t character)
{
    return (uint16_t)(digest * 31 + character);
}

/* A password is marked by the numbers 1, 2 and 3, so that chance cannot lock a machine. */
bool settings_read_password(Firmware *fw, uint16_t *digest)
{
    if (!holds(fw, TEXT_PASSWORD))
        return false;
    for (unsigned mark = 1; mark <= PASSWORD_MARKS; mark++)
        if (clock_read(fw, (uint8_t)(CLOCK_TEXT + mark)) != mark)
            return false;
    *digest = 0;
    for (unsigned i = 0; i < DIGEST_NIBBLES; i++)
        *digest |= (uint16_t)(clock_read(fw, (uint8_t)(PASSWORD_DIGEST + i)) << 4 * i);
    return true;
}

void settings_write_password(Firmware *fw, uint16_t digest)
{
    settings_write_text(fw, TEXT_PASSWORD, NULL, 0);
    for (unsigned mark = 1; mark <= PASSWORD_MARKS; mark++)
        clock_write(fw, (uint8_t)(CLOCK_TEXT + mark), (uint8_t)mark);
    for (unsigned i = 0; i < DIGEST_NIBBLES; i++)
        clock_write(fw, (uint8_t)(PASSWORD_DIGEST + i), (uint8_t)(digest >> 4 * i));
}
