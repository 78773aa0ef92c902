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
} Console;

void console_restart(Ttymsx *msx);
/* Events come from the built-in firmware, or are made up for other ROMs by rom_watch. */
void console_hear(Ttymsx *msx, FirmwareEvent event, unsigned value);
void console_serialize(Console *console, StateIo *io);

/* How many keys the BIOS's buffer holds; negative if the work area is not set up. */
int console_buffered_keys(const Ttymsx *msx);
void console_buffer_key(Ttymsx *msx, uint8_t code);

#endif
