/* Starting a tape the way its owner would. */
#ifndef TTYMSX_APP_MEDIA_TAPE_FILES_H
#define TTYMSX_APP_MEDIA_TAPE_FILES_H

#include <ttymsx/types.h>

#include "formats/buffer.h"

/* Appends the BASIC lines, each ending in CR, that load and start the tape's first file. Reports a failure.
 */
bool tape_commands(Buffer *lines, const char *host_name, TtymsxBytes tape);

#endif
