/* The little that the interpreter holds outside the guest's RAM: what the original keeps in registers.
 * None of it outlives a statement, so none of it is saved. */
#ifndef TTYMSX_FIRMWARE_BASIC_STATE_H
#define TTYMSX_FIRMWARE_BASIC_STATE_H

#include <stdint.h>

typedef struct {
    uint16_t text;       /* the next byte of tokenised text to be read */
    uint16_t depth;      /* expressions being evaluated, one inside another */
    uint16_t parameters; /* the block of the FN being evaluated, or 0 */
} BasicState;

#endif
