#include "app/screen/held_keys.h"

#include <math.h>
#include <string.h>

enum { FRAMES_TO_BE_SEEN = 3 }; /* some firmware scans the keys only at every third tick */

static const double released = -INFINITY;

static bool is_direction(Grip grip)
{
    return is_steering_key(grip.chord.key) && grip.chord.key != TTYMSX_KEY_SPACE;
}

static bool are_opposite(Grip one, Grip other)
{
    return is_direction(one) && is_direction(other) &&
           one.chord.key + other.chord.key == TTYMSX_KEY_LEFT + TTYMSX_KEY_RIGHT;
}

static bool is_letter(Grip grip)
{
    return grip.chord.key < TTYMSX_KEY_SHIFT;
}

/* A terminal repeats only the last key pressed, so pressing fire seems to release the direction, and the
 * other way about. Each is therefore kept down for as long as the other comes, and a key that was being held
 * is carried over the pause before the new one repeats. A key of the same kind is a change of mind instead.
 */
static void meet_timed_key(Hold *hold, Grip grip, double now, double duration, bool repeating)
{
    const double repeat_delay = 0.7;
    bool same_kind =
        (is_direction(hold->grip) && is_direction(grip)) || (is_letter(hold->grip) && is_letter(grip));
    if (isinf(hold->until))
        return;
    if (are_opposite(hold->grip, grip) || (same_kind && hold->carried) ||
        (is_letter(hold->grip) && hold->grip.chord.modifiers != grip.chord.modifiers)) {
        hold->until = released;
    } else if (!same_kind && (hold->repeating || repeating)) {
        hold->until = now + (repeating ? duration : fmax(duration, repeat_delay));
        hold->carried = true;
    }
}

static unsigned index_of(const HeldKeys *keys, uint32_t identity)
{
    unsigned i = 0;
    while (i < keys->count && keys->holds[i].grip.identity != identity)
        i++;
    return i;
}

bool held_keys_has(const HeldKeys *keys, uint32_t identity)
{
    return index_of(keys, identity) < keys->count;
}

void held_keys_press(HeldKeys *keys, Grip grip, double now, double duration)
{
    unsigned index = index_of(keys, grip.identity);
    bool repeating = index < keys->count;
    if (index == MOST_HELD_KEYS) { /* the oldest gives way */
        index = --keys->count;
        memmove(keys->holds, keys->holds + 1, keys->count * sizeof *keys->holds);
    }
    for (unsigned i = 0; i < keys->count && !isinf(duration); i++)
        if (i != index)
            meet_timed_key(&keys->holds[i], grip, now, duration, repeating);
    keys->holds[index] = (Hold){grip, now + duration, .frames = repeating ? keys->holds[index].frames : 0,
                                .repeating = repeating};
    keys->count += !repeating;
}

void held_keys_release(HeldKeys *keys, uint32_t identity)
{
    unsigned index = index_of(keys, identity);
    if (index < keys->count)
        keys->holds[index].until = released;
}

void held_keys_release_all(HeldKeys *keys)
{
    for (unsigned i = 0; i < keys->count; i++)
        keys->holds[i].until = released;
}

static bool could_spoil_typing(Grip grip)
{
    return !grip.buttons && (!is_steering_key(grip.chord.key) || grip.chord.modifiers);
}

bool held_keys_make_way(HeldKeys *keys, TtymsxChord typed)
{
    for (Hold *hold = keys->holds; hold < keys->holds + keys->count; hold++) {
        if (could_spoil_typing(hold->grip) || hold->grip.chord.key == typed.key) {
            hold->until = released;
            keys->settling = FRAMES_TO_BE_SEEN;
        }
    }
    return keys->settling == 0;
}

static void drop_expired(HeldKeys *keys, double now)
{
    unsigned kept = 0;
    keys->settling -= keys->settling > 0;
    for (Hold *hold = keys->holds; hold < keys->holds + keys->count; hold++) {
        if (hold->frames++ < FRAMES_TO_BE_SEEN || now < hold->until)
            keys->holds[kept++] = *hold;
        else
            keys->settling = FRAMES_TO_BE_SEEN;
    }
    keys->count = kept;
}

void held_keys_apply(HeldKeys *keys, double now)
{
    bool down[TTYMSX_KEY_COUNT] = {false};
    unsigned buttons[TTYMSX_PORTS] = {0};
    drop_expired(keys, now);
    for (const Hold *hold = keys->holds; hold < keys->holds + keys->count; hold++) {
        buttons[hold->grip.port] |= hold->grip.buttons;
        if (hold->grip.buttons)
            continue;
        down[hold->grip.chord.key] = true;
        for (unsigned bit = 0; bit <= TTYMSX_KEY_CODE - TTYMSX_KEY_SHIFT; bit++)
            down[TTYMSX_KEY_SHIFT + bit] |= hold->grip.chord.modifiers >> bit & 1;
    }
    for (unsigned port = 0; port < TTYMSX_PORTS; port++)
        if (buttons[port] != keys->buttons[port])
            session_input(keys->session,
                          (Input){INPUT_BUTTONS, port, .code = keys->buttons[port] = buttons[port]});
    if (memcmp(down, keys->down, sizeof down) == 0)
        return;
    for (unsigned key = 0; key < TTYMSX_KEY_COUNT; key++)
        if (down[key] != keys->down[key])
            session_input(keys->session, (Input){down[key] ? INPUT_HOLD : INPUT_RELEASE, .code = key});
    memcpy(keys->down, down, sizeof down);
}
