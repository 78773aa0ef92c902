/* The background music player, which takes PLAY's notes from the voices' queues. */
#ifndef TTYMSX_FIRMWARE_SOUND_PLAYER_H
#define TTYMSX_FIRMWARE_SOUND_PLAYER_H

#include "firmware/firmware.h"

/* Once every timer interrupt. Returns the cycles that it took, for the interrupt to charge. */
unsigned player_tick(Firmware *fw);
/* STRTMS: starts the next queued statement, unless one is playing. */
void player_start(Firmware *fw);

#endif
