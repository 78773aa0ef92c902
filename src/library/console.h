/* The console as a host sees it: what is printed and why, and when a key is wanted. It listens only at
 * documented hooks and entries, so it is the same for the built-in firmware, a user's ROMs and C-BIOS. */
#ifndef TTYMSX_LIBRARY_CONSOLE_H
#define TTYMSX_LIBRARY_CONSOLE_H

#include <ttymsx/ttymsx.h>

#include "firmware/firmware.h"

enum { KEY_BUFFER_SIZE = 40 };

typedef struct {
    bool prompted; /* since start-up */
    bool in_banner, in_error, in_dos, at_prompt, editing;
    bool line_touched; /* something has been echoed */
    uint8_t held;      /* characters of what may become the "Ok" prompt */

    /* With ROMs that tell us nothing. */
    uint16_t editor_return;
    bool waiting;
    uint16_t waiting_getpnt;
} Console;

/* Starts listening to a user's ROMs. */
void console_attach(Ttymsx *msx);
void console_restart(Ttymsx *msx);
void console_hear_firmware(Ttymsx *msx, FirmwareEvent event, unsigned value);
/* With a user's ROMs, a guest that waits is offered a key every frame. */
void console_end_frame(Ttymsx *msx);
void console_serialize(Ttymsx *msx, StateIo *io);

/* How many keys the BIOS's buffer holds; negative if the work area is not set up. */
int console_buffered_keys(const Ttymsx *msx);
void console_buffer_key(Ttymsx *msx, uint8_t code);

#endif
