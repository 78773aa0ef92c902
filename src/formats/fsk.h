/* Between a tape's bytes and its sound. */
#ifndef TTYMSX_FORMATS_FSK_H
#define TTYMSX_FORMATS_FSK_H

#include "formats/tape.h"

/* Adds to a tape the blocks that can be heard in a sound, at any speed from about 900 to 3600 baud and either
 * way up. A block ends at the first byte whose shape is wrong; none is guessed or skipped. */
void fsk_demodulate(Tape *tape, const Pcm *sound, bool first_file_only);

#endif
