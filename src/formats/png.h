/* Writes PNG pictures. */
#ifndef TTYMSX_FORMATS_PNG_H
#define TTYMSX_FORMATS_PNG_H

#include "formats/buffer.h"

/* Appends an 8-bit RGB file of 0xRRGGBB pixels, given row after row. False if memory runs out. */
bool png_encode(Buffer *file, const uint32_t *pixels, unsigned width, unsigned height);

#endif
