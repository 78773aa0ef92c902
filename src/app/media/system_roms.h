/* --firmware: C-BIOS where it is installed, or a folder of the user's own ROM images. */
#ifndef TTYMSX_APP_MEDIA_SYSTEM_ROMS_H
#define TTYMSX_APP_MEDIA_SYSTEM_ROMS_H

#include <ttymsx/ttymsx.h>

/* Fills config->roms, which stay empty for the built-in firmware. Reports a failure. */
bool system_roms_load(TtymsxConfig *config, const char *firmware);
void system_roms_free(TtymsxConfig *config);

#endif
