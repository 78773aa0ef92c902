/* A user's ROMs and C-BIOS tell us nothing, so the debugger watches their documented hooks and entries, and
 * the console is given the events that the built-in firmware would have sent. */
#ifndef TTYMSX_LIBRARY_ROM_WATCH_H
#define TTYMSX_LIBRARY_ROM_WATCH_H

#include <ttymsx/ttymsx.h>

#include "formats/state_io.h"

typedef struct {
    uint16_t editor_return; /* where the line editor's caller goes on */
    bool waiting;           /* in CHGET, */
    uint16_t getpnt;        /* which is over once GETPNT has moved on from here */
} RomWatch;

void rom_watch_start(Ttymsx *msx);
/* A guest that waits is offered a key every frame. */
void rom_watch_end_frame(Ttymsx *msx);
void rom_watch_serialize(Ttymsx *msx, StateIo *io);

#endif
