/* What is in the machine's slots, drives and deck. */
#ifndef TTYMSX_APP_MEDIA_MEDIA_H
#define TTYMSX_APP_MEDIA_MEDIA_H

#include <ttymsx/ttymsx.h>

#include "app/host/host_files.h"
#include "app/media/content.h"
#include "app/media/start_plan.h"

typedef struct {
    const Options *options;
    Content cartridges[TTYMSX_CARTRIDGES];
    Buffer srams[TTYMSX_CARTRIDGES]; /* as found at the start */
    HostDisk *disks[TTYMSX_DRIVES];
    Content tape;
    Content program; /* the FILE that is started from BASIC or the DOS */
    uint8_t *kanji;
    StartPlan plan;
} Media;

/* Opens all that the options name and fills in `config`. After a failure too, media_close is due. */
bool media_open(Media *media, const Options *options, TtymsxConfig *config);
/* A disk image or folder goes in `drive`, a tape in the deck, a cartridge in slot 1 with a reset. */
bool media_insert(Media *media, Ttymsx *msx, unsigned drive, const char *path);
/* Writes the cartridges' battery RAM and the recorded tape. */
bool media_store(Media *media, Ttymsx *msx);
/* For a run that is cut short: files that are being written keep their old contents. */
void media_abandon_writes(Media *media);
/* After the machine is gone. False if some change to a disk could not be stored. */
bool media_close(Media *media);

#endif
