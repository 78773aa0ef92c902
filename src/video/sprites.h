/* Both sprite modes: the flags that sprites raise, and the dots that they show. */
#ifndef TTYMSX_VIDEO_SPRITES_H
#define TTYMSX_VIDEO_SPRITES_H

#include "video/registers.h"

enum { SPRITES = 32, SPRITE_PATTERNS_SIZE = 2048 };
enum { ATTRIBUTE_Y, ATTRIBUTE_X, ATTRIBUTE_PATTERN, ATTRIBUTE_COLOUR, ATTRIBUTE_SIZE };
/* A colour byte. IC exempts from collisions, CC combines with the sprite before, and EC shows it further
 * left. */
enum { COLOUR_CODE = 0x0F, COLOUR_IC = 0x20, COLOUR_CC = 0x40, COLOUR_EC = 0x80 };

/* In a row of sprite dots: added to the colour wherever a sprite shows. */
enum { SPRITE_DOT = 0x10 };

/* Updates S#0 and the collision coordinates for the rows from `first` up to, but not including, `end`. */
void sprites_check(Vdp *vdp, unsigned first, unsigned end);
/* False, with `dots` left as it was, if the row has no sprites. */
bool sprites_draw(const Vdp *vdp, unsigned row, uint8_t dots[VDP_WIDTH]);
/* Whether the working command may write to the sprites' tables. */
bool sprites_at_risk(const Vdp *vdp);

#endif
