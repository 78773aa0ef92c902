/* The user's choices for the display and the keyboard. A zeroed struct holds the defaults. */
#ifndef TTYMSX_TERMINAL_SETTINGS_H
#define TTYMSX_TERMINAL_SETTINGS_H

#include <stdbool.h>

typedef enum {
    PIXELS_HALF,
    PIXELS_QUADRANT,
    PIXELS_SEXTANT,
    PIXELS_ASCII,
    PIXELS_SIXEL,
    PIXELS_KITTY,
    PIXELS_STYLES
} PixelStyle;

typedef enum { COLORS_256, COLORS_24BIT, COLORS_16, COLORS_NONE, COLORS_DEPTHS } ColorDepth;

typedef enum { TEXT_AUTO, TEXT_CELLS, TEXT_PIXELS, TEXT_STYLES } TextStyle;

enum { TERMINAL_MOST_FPS = 240, TERMINAL_LONGEST_KEY_HOLD_MS = 5000 };

typedef struct {
    PixelStyle pixels;    /* --pixels */
    ColorDepth colors;    /* --colors */
    TextStyle text;       /* --text */
    unsigned fps;         /* --fps; 0 is every frame that the link can carry */
    unsigned key_hold_ms; /* --key-hold; 0 is the default */
    bool joystick_keys;   /* --joystick-keys: the cursor keys and space are joystick 1 */
    bool plain_keyboard;  /* --no-kitty-keys: leave the kitty keyboard protocol off */
} TerminalSettings;

/* The options' values, in the order of the enumerations, each list ended by NULL. */
extern const char *const pixel_style_names[];
extern const char *const color_depth_names[];
extern const char *const text_style_names[];

#endif
