/* The BASIC lines that an owner would type to show a picture or start a program made by BSAVE. */
#ifndef TTYMSX_APP_MEDIA_PICTURE_FILES_H
#define TTYMSX_APP_MEDIA_PICTURE_FILES_H

#include <ttymsx/types.h>

#include "formats/buffer.h"

/* Whether the extension names a screen mode: .sc2 to .sc8, and a few older ones. */
bool picture_is_named(const char *host_name);
/* Each appends lines that end in CR, or reports why the file is of no use. A picture stays until a key is
 * pressed. */
bool picture_commands(Buffer *lines, const char *host_name, const char *guest_name, TtymsxBytes file);
bool binary_commands(Buffer *lines, const char *guest_name, TtymsxBytes file);

#endif
