/* The traps through which a PLAY statement waits for room in the queues. */
#ifndef TTYMSX_FIRMWARE_SOUND_STATEMENTS_H
#define TTYMSX_FIRMWARE_SOUND_STATEMENTS_H

#include "firmware/firmware.h"

void play_install(Firmware *fw);

#endif
