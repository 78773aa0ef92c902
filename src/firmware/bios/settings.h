/* The start-up settings in the clock's battery RAM. An MSX1 has none, and always gets the defaults. */
#ifndef TTYMSX_FIRMWARE_BIOS_SETTINGS_H
#define TTYMSX_FIRMWARE_BIOS_SETTINGS_H

#include "firmware/firmware.h"

/* The last block holds one of these. */
typedef enum { TEXT_TITLE, TEXT_PASSWORD, TEXT_PROMPT } SettingsText;

enum { SETTINGS_TEXT_LENGTH = 6, DEFAULT_WIDTH = 37 };

/* Fills the battery RAM with the defaults, unless it has been set up before. */
void settings_validate(Firmware *fw);
/* SET SCREEN. */
void settings_save_screen(Firmware *fw);
/* Puts the widths, colours and switches into the work area, and the display's position and interlace into the
 * VDP. The width that the host asks for overrides the saved one. */
void settings_load_screen(Firmware *fw);
void settings_apply_adjust(Firmware *fw);
/* The text mode to start in, and whether the function keys are shown there. */
unsigned settings_text_mode(Firmware *fw);
bool settings_keys_shown(Firmware *fw);

/* False if the block holds another kind of text. */
bool settings_read_text(Firmware *fw, SettingsText kind, char text[SETTINGS_TEXT_LENGTH + 1]);
void settings_write_text(Firmware *fw, SettingsText kind, const uint8_t *text, size_t length);

/* Only a 16-bit digest of a password is kept. That of no characters is 0. */
uint16_t settings_digest(uint16_t digest, uint8_t character);
bool settings_read_password(Firmware *fw, uint16_t *digest);
void settings_write_password(Firmware *fw, uint16_t digest);

#endif
