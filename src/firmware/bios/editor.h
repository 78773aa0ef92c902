/* The screen editor, behind PINLIN, INLIN and QINLIN. */
#ifndef TTYMSX_BIOS_EDITOR_H
#define TTYMSX_BIOS_EDITOR_H

#include "firmware/firmware.h"

typedef enum {
    EDITOR_WHOLE_LINE,  /* PINLIN: the prompt's way, which takes the whole logical line */
    EDITOR_FROM_CURSOR, /* INLIN: takes what lies from the cursor's starting place on */
    EDITOR_QUESTION,    /* QINLIN: prints "? " first */
} EditorMode;

/* Edits a line as a restartable wait: leaves C, and goes on at the ROM address `continuation` with the text
 * in BUF ending in 0, HL = BUFMIN, and carry set if CTRL-C or CTRL+STOP ended it. */
_Noreturn void editor_read_line(Firmware *fw, EditorMode mode, uint16_t continuation);

#endif
