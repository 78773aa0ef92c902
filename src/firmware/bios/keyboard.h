/* The keyboard as programs see it: the key buffer, the matrix and the STOP key. */
#ifndef TTYMSX_FIRMWARE_BIOS_KEYBOARD_H
#define TTYMSX_FIRMWARE_BIOS_KEYBOARD_H

#include "firmware/firmware.h"

/* Values of INTFLG. */
enum { INTFLG_BREAK = 3, INTFLG_PAUSE = 4 };

/* Whether the buffer is empty, without asking the host for a key. */
static inline bool keyboard_is_empty(Firmware *fw)
{
    return fw_peek16(fw, GETPNT) == fw_peek16(fw, PUTPNT);
}

/* CHSNS: true if a key waits in the buffer. Charges nothing. */
bool keyboard_has_key(Firmware *fw);
/* CHGET as a restartable wait: leaves C, and goes on at the ROM address `continuation` with the key in A. */
_Noreturn void keyboard_wait(Firmware *fw, uint16_t continuation);
/* CHGET for a caller that cannot leave C: the wait nests. CTRL+STOP gives 03h with INTFLG still set. */
uint8_t keyboard_get(Firmware *fw);
/* Adds a character to the buffer, unless that is full. */
void keyboard_put(Firmware *fw, uint8_t character);
/* KILBUF. */
void keyboard_clear(Firmware *fw);
/* SNSMAT: one row of the matrix, a 0 bit for each key that is down. */
uint8_t keyboard_read_row(Firmware *fw, unsigned row);
/* BREAKX: true if CTRL and STOP are down now. It needs no interrupts. */
bool keyboard_break_held(Firmware *fw);
/* The test of ISCNTC, worth calling when INTFLG is not 0. STOP pauses in here until the next STOP. CTRL+STOP
 * goes to ON STOP if that is armed in a running program; otherwise the result is true and the
 * caller breaks. */
bool keyboard_check_stop(Firmware *fw);
/* CHGCAP. */
void keyboard_light_caps(Firmware *fw, bool lit);
/* The interrupt's scan: turns keys newly pressed, or held for long, into characters and events. */
void keyboard_scan(Firmware *fw);

#endif
