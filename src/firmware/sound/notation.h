/* PLAY's macro language: notes become items in a voice's queue, and the other commands its settings. */
#ifndef TTYMSX_FIRMWARE_SOUND_NOTATION_H
#define TTYMSX_FIRMWARE_SOUND_NOTATION_H

#include "firmware/basic/macro.h"

/* Translates the next command, if there is one. The queue must have room for ITEM_MAX_BYTES. */
void notation_translate(Firmware *fw, unsigned voice, Macro *macro);

#endif
