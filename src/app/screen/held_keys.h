/* Keys and joystick buttons that a game should see held. Where the terminal reports no releases, a key is
 * held for a time that each auto-repeat renews. Times are in seconds. */
#ifndef TTYMSX_APP_SCREEN_HELD_KEYS_H
#define TTYMSX_APP_SCREEN_HELD_KEYS_H

#include "app/session/session.h"

enum { MOST_HELD_KEYS = 16 };

/* What one of the terminal's keys or buttons holds down. */
typedef struct {
    uint32_t identity;
    TtymsxChord chord;
    unsigned buttons, port; /* with TTYMSX_JOY_ bits, these are held and the chord is not */
} Grip;

typedef struct {
    Grip grip;
    double until;    /* INFINITY: until it is released */
    unsigned frames; /* that the machine has seen it */
    bool repeating, carried;
} Hold;

/* Zeroed but for the session, nothing is held. */
typedef struct {
    Session *session;
    Hold holds[MOST_HELD_KEYS];
    unsigned count;
    bool down[TTYMSX_KEY_COUNT]; /* as the machine has them */
    unsigned buttons[TTYMSX_PORTS];
    unsigned settling; /* frames until the machine has seen the last release */
} HeldKeys;

/* `duration` is INFINITY if a release will follow. */
void held_keys_press(HeldKeys *keys, Grip grip, double now, double duration);
void held_keys_release(HeldKeys *keys, uint32_t identity);
void held_keys_release_all(HeldKeys *keys);
bool held_keys_has(const HeldKeys *keys, uint32_t identity);
/* Lets go of keys that would spoil a typed one. True once the machine has seen them go. */
bool held_keys_make_way(HeldKeys *keys, TtymsxChord typed);
/* Before each frame: brings the machine's matrix and joystick up to date. */
void held_keys_apply(HeldKeys *keys, double now);

/* The cursor keys and the space bar, which STICK(0) and STRIG(0) read. */
static inline bool is_steering_key(unsigned key)
{
    return key == TTYMSX_KEY_SPACE || (key >= TTYMSX_KEY_LEFT && key <= TTYMSX_KEY_RIGHT);
}

#endif
