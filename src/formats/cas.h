/* CAS files: the bytes of a tape's blocks, each behind an eight-byte mark. */
#ifndef TTYMSX_FORMATS_CAS_H
#define TTYMSX_FORMATS_CAS_H

#include "formats/tape.h"

/* Whether the bytes start with a block's mark. */
bool cas_recognize(const uint8_t *file, size_t size);
/* Adds the blocks to a blank tape, timed as at 1200 baud. Returns NULL, or what is wrong with the file. */
const char *cas_read(Tape *tape, const uint8_t *file, size_t size);
void cas_write(Buffer *file, const Tape *tape);

#endif
