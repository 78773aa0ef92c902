/* The rings of bytes that QUEUES describes: one for each voice, and a fourth for RS-232C. */
#ifndef TTYMSX_FIRMWARE_SOUND_QUEUE_H
#define TTYMSX_FIRMWARE_SOUND_QUEUE_H

#include "firmware/firmware.h"

/* Lays out a voice's queue, empty. */
void queue_reset(Firmware *fw, unsigned voice);
unsigned queue_room(Firmware *fw, unsigned queue);
/* Both are false if they cannot. */
bool queue_put(Firmware *fw, unsigned queue, uint8_t byte);
bool queue_get(Firmware *fw, unsigned queue, uint8_t *byte);

#endif
