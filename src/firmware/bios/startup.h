/* Start-up, from the jump at 0000h to the hand-over to BASIC. */
#ifndef TTYMSX_FIRMWARE_BIOS_STARTUP_H
#define TTYMSX_FIRMWARE_BIOS_STARTUP_H

#include "firmware/firmware.h"

/* Selects the text mode and the function key row that the settings ask for, in no time. */
void startup_text_screen(Firmware *fw);

/* Gives the work area its first values, but for the slot tables. */
void startup_fill_work_area(Firmware *fw);
/* Shows the title or asks for the password, if either is set, and goes on to start the cartridges. */
_Noreturn void startup_show_title(Firmware *fw);
_Noreturn void startup_start_cartridges(Firmware *fw);

#endif
