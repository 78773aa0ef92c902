/* DOS's console: the BIOS's screen and keyboard, with TAB, the printer echo and the control keys. */
#ifndef TTYMSX_FIRMWARE_DOS_CONSOLE_H
#define TTYMSX_FIRMWARE_DOS_CONSOLE_H

#include "firmware/firmware.h"

/* Whoever waits for a key names the trap to run again when one comes, with BC, DE and HL as they are now.
 * The wait then leaves C, and a state can be saved during it. With this value it nests instead. */
enum { DOS_NESTED = 0 };

/* Straight to the screen, or to the printer. */
void dos_put_raw(Firmware *fw, uint8_t character);
void dos_put_printer(Firmware *fw, uint8_t character);
/* Expands TAB, counts the column and obeys the control keys. */
void dos_put(Firmware *fw, uint8_t character);
void dos_print(Firmware *fw, const char *format, ...) __attribute__((format(printf, 2, 3)));
void dos_new_line(Firmware *fw);
/* A new line, unless the cursor is at the start of one. */
void dos_fresh_line(Firmware *fw);

bool dos_has_key(Firmware *fw);
uint8_t dos_key_raw(Firmware *fw, uint16_t restart);
/* CTRL-C, CTRL-S, CTRL-P and CTRL-N are obeyed and never returned. */
uint8_t dos_key(Firmware *fw, uint16_t restart);
/* Obeys the next key if it is one of those. */
void dos_check_keys(Firmware *fw);
/* Asks until one of the capitals in `choices` is pressed. The end of input counts as the first. */
char dos_ask(Firmware *fw, const char *question, const char *choices);

/* The routine of TRAP_KEY_ARRIVED. */
void dos_key_arrived(Firmware *fw);

#endif
