/* The names by which options and the menu know the display settings. */
#include "terminal/settings.h"

#include <stddef.h>

const char *const pixel_style_names[] = {"half", "quadrant", "sextant", "ascii", "sixel", "kitty", NULL};
const char *const color_depth_names[] = {"256", "24bit", "16", "none", NULL};
const char *const text_style_names[] = {"auto", "cells", "pixels", NULL};
