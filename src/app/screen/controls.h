/* What the terminal's keys and mouse do to the machine. Times are in seconds. */
#ifndef TTYMSX_APP_SCREEN_CONTROLS_H
#define TTYMSX_APP_SCREEN_CONTROLS_H

#include "app/screen/typed_keys.h"
#include "terminal/decoder.h"
#include "terminal/display.h"

typedef struct {
    Session *session;
    const TerminalSettings *settings;
    HeldKeys held;
    TypedKeys typed;
    uint8_t latched; /* TTYMSX_WITH_ bits for the next key */
    struct {
        bool seen;
        int x, y;
    } pointer;
} Controls;

void controls_init(Controls *controls, Session *session, const TerminalSettings *settings);
void controls_free(Controls *controls);

/* `in_burst` says that it came at once with other text, which no player's fingers could do. */
void controls_stroke(Controls *controls, Stroke stroke, bool in_burst, double now);
/* Presses a key of the matrix. At a prompt, SHIFT, CTRL, GRAPH and CODE wait for the next key. */
void controls_tap(Controls *controls, unsigned key, double now);
void controls_mouse(Controls *controls, const Event *event, const Display *display);
/* The port that has a pointing device, or TTYMSX_PORTS. */
unsigned controls_pointer_port(const Controls *controls);
/* Releases every key and forgets those not yet typed. */
void controls_reset(Controls *controls);
/* Before each frame. */
void controls_apply(Controls *controls, double now);

#endif
