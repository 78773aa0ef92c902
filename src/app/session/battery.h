/* The file that keeps the clock chip's battery RAM. */
#ifndef TTYMSX_APP_SESSION_BATTERY_H
#define TTYMSX_APP_SESSION_BATTERY_H

#include <limits.h>
#include <ttymsx/ttymsx.h>

#include "formats/buffer.h"

/* Reads the file `chosen`, or with none, and `by_default`, the user's own. `path` becomes the one in use, or
 * empty. A file that does not exist yet leaves `contents` empty. */
bool battery_load(Buffer *contents, char path[PATH_MAX], const char *chosen, bool by_default);
/* Writes it, unless nothing but the time has changed. */
bool battery_store(const Buffer *before, const char *path, const Ttymsx *msx);

#endif
