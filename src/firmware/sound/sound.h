/* The firmware's use of the PSG and the 1-bit port. */
#ifndef TTYMSX_FIRMWARE_SOUND_SOUND_H
#define TTYMSX_FIRMWARE_SOUND_SOUND_H

#include "firmware/firmware.h"
#include "sound/psg.h"

/* Both go through the ports, leave the register selected and charge nothing. */
void sound_write_psg(Firmware *fw, uint8_t number, uint8_t value);
uint8_t sound_read_psg(Firmware *fw, uint8_t number);

/* At power-on: lays out QUEUES and QUETAB, gives the PSG what it holds at the first prompt, and resets. */
void sound_power_on(Firmware *fw);
/* GICINI: silence, empty queues and PLAY's default settings. Also for the end of INITIO. Charges its time. */
void sound_reset(Firmware *fw);
/* BEEP, CHR$(7), and before the message of an error or a break: waits out the sound, then resets. */
void sound_beep(Firmware *fw);
/* CHGSND: the 1-bit port. */
void sound_set_click(Firmware *fw, bool high);
/* The click of a key put in the buffer, if CLIKSW allows. For the interrupt: it serves none itself. */
void sound_key_click(Firmware *fw);

/* The part of sound_install that binds the traps through which PLAY waits for room in the queues. */
void play_install(Firmware *fw);

#endif
