/* Typing needs every key exactly once; a game needs keys that stay down. A terminal does not say which is
 * meant, so each key goes one way or the other by how the guest has lately been reading the keyboard. */
#include "app/screen/controls.h"

#include <math.h>

enum {
    DEFAULT_HOLD_MS = 120, /* longer than the slowest auto-repeat's period, shorter than a deliberate tap */
    JUST_NOW = TTYMSX_CYCLES_PER_SECOND / 15,
    LATELY = 2 * TTYMSX_CYCLES_PER_SECOND,
    NO_KEY = TTYMSX_KEY_COUNT,
    MSX_F_KEYS = 5,
    FIRST_TAP_IDENTITY = NAMED_F12 + 1,
    FIRST_BUTTON_IDENTITY = FIRST_TAP_IDENTITY + TTYMSX_KEY_COUNT
};

void controls_init(Controls *controls, Session *session, const TerminalSettings *settings)
{
    *controls = (Controls){.session = session, .settings = settings, .held.session = session};
    controls->typed = (TypedKeys){.session = session, .held = &controls->held};
}

void controls_free(Controls *controls)
{
    typed_keys_free(&controls->typed);
}

void controls_reset(Controls *controls)
{
    held_keys_release_all(&controls->held);
    typed_keys_cancel(&controls->typed);
    controls->latched = 0;
}

void controls_apply(Controls *controls, double now)
{
    typed_keys_apply(&controls->typed);
    held_keys_apply(&controls->held, now);
}

/* ---- Which key ---- */

static uint8_t modifier_bit(unsigned key)
{
    bool is_modifier = key >= TTYMSX_KEY_SHIFT && key <= TTYMSX_KEY_CODE && key != TTYMSX_KEY_CAPS;
    return (uint8_t)(is_modifier ? 1 << (key - TTYMSX_KEY_SHIFT) : 0);
}

static TtymsxChord named_chord(uint32_t key)
{
    static const uint8_t keys[NAMED_F1 - NAMED_UP] = {
#define AT(name) [NAMED_##name - NAMED_UP]
        AT(UP) = TTYMSX_KEY_UP,          AT(DOWN) = TTYMSX_KEY_DOWN,      AT(RIGHT) = TTYMSX_KEY_RIGHT,
        AT(LEFT) = TTYMSX_KEY_LEFT,      AT(HOME) = TTYMSX_KEY_HOME,      AT(END) = TTYMSX_KEY_SELECT,
        AT(INSERT) = TTYMSX_KEY_INS,     AT(DELETE) = TTYMSX_KEY_DEL,     AT(PAGE_UP) = TTYMSX_KEY_GRAPH,
        AT(PAGE_DOWN) = TTYMSX_KEY_CODE, AT(PAUSE) = TTYMSX_KEY_STOP,     AT(SHIFT) = TTYMSX_KEY_SHIFT,
        AT(CONTROL) = TTYMSX_KEY_CTRL,   AT(LEFT_ALT) = TTYMSX_KEY_GRAPH, AT(RIGHT_ALT) = TTYMSX_KEY_CODE,
#undef AT
    };
    if (key < NAMED_F1)
        return (TtymsxChord){keys[key - NAMED_UP], 0};
    unsigned number = key - NAMED_F1;
    if (number >= 2 * MSX_F_KEYS)
        return (TtymsxChord){TTYMSX_KEY_STOP, 0};
    return (TtymsxChord){(uint8_t)(TTYMSX_KEY_F1 + number % MSX_F_KEYS),
                         number < MSX_F_KEYS ? 0 : TTYMSX_WITH_SHIFT};
}

static uint8_t modifiers_of(Stroke stroke)
{
    return (uint8_t)((stroke.held & HELD_SHIFT ? TTYMSX_WITH_SHIFT : 0) |
                     (stroke.held & HELD_CONTROL ? TTYMSX_WITH_CTRL : 0) |
                     (stroke.held & HELD_ALT ? TTYMSX_WITH_GRAPH : 0));
}

/* Characters are mapped by what they are, not by where they lie on the user's keyboard. */
static TypedKey translate(Controls *controls, Stroke stroke)
{
    TypedKey key = {TYPED_CHORD, .chord.key = NO_KEY, .pasted = stroke.kind == STROKE_PASTED};
    if (stroke.key >= NAMED_UP) {
        key.chord = named_chord(stroke.key);
        if (!modifier_bit(key.chord.key))
            key.chord.modifiers |= modifiers_of(stroke);
    } else if (stroke.key == CONTROL('C')) {
        key = (TypedKey){TYPED_BREAK, .chord = {TTYMSX_KEY_STOP, TTYMSX_WITH_CTRL}};
    } else {
        if (!ttymsx_find_chord(session_machine(controls->session), stroke.key, &key.chord))
            key.chord = (TtymsxChord){NO_KEY, 0};
        key.kind =
            stroke.key == CONTROL('D') && key.chord.key != NO_KEY ? TYPED_END_OF_INPUT : TYPED_CHARACTER;
        key.character = stroke.key;
    }
    return key;
}

static unsigned joystick_button(TtymsxChord chord)
{
    switch (chord.key) {
    case TTYMSX_KEY_UP:
        return TTYMSX_JOY_UP;
    case TTYMSX_KEY_DOWN:
        return TTYMSX_JOY_DOWN;
    case TTYMSX_KEY_LEFT:
        return TTYMSX_JOY_LEFT;
    case TTYMSX_KEY_RIGHT:
        return TTYMSX_JOY_RIGHT;
    case TTYMSX_KEY_SPACE:
        return TTYMSX_JOY_A;
    case TTYMSX_KEY_TAB:
        return TTYMSX_JOY_B;
    default:
        return 0;
    }
}

/* ---- Which way ---- */

static TtymsxKeyInterest interest_of(const Controls *controls)
{
    return ttymsx_key_interest(session_machine(controls->session));
}

static bool guest_waits_for_key(TtymsxKeyInterest interest)
{
    return interest.editing || interest.since_wait < JUST_NOW;
}

static bool is_for_holding(const Controls *controls, TtymsxChord chord, bool will_be_released)
{
    TtymsxKeyInterest interest = interest_of(controls);
    bool watched = interest.since_row_read[chord.key / 8] < LATELY, polled = interest.since_poll < LATELY;
    if (guest_waits_for_key(interest))
        return false;
    if (modifier_bit(chord.key) || (watched && is_steering_key(chord.key)))
        return true;
    if (polled || watched)
        return !polled;
    /* A game may also be reading the firmware's copy of the matrix, which leaves no trace. */
    return (will_be_released || is_steering_key(chord.key)) && !typed_keys_busy(&controls->typed);
}

static double hold_seconds(const Controls *controls)
{
    return (controls->settings->key_hold_ms ? controls->settings->key_hold_ms : DEFAULT_HOLD_MS) / 1000.0;
}

static void type_key(Controls *controls, TypedKey key, Stroke stroke)
{
    uint8_t added = controls->latched | (stroke.held & HELD_ALT ? TTYMSX_WITH_GRAPH : 0);
    if (modifier_bit(key.chord.key)) {
        /* The terminal's own modifiers come with the keys that they modify. */
        if (stroke.kind != STROKE_REPEATED && (stroke.key < NAMED_SHIFT || stroke.key == NAMED_RIGHT_ALT))
            controls->latched |= modifier_bit(key.chord.key);
        return;
    }
    /* Auto-repeat must not run ahead of a slow program. */
    if (stroke.kind == STROKE_REPEATED && typed_keys_busy(&controls->typed) && !interest_of(controls).editing)
        return;
    if (added && key.chord.key != NO_KEY && key.kind != TYPED_BREAK)
        key = (TypedKey){TYPED_CHORD, .chord = {key.chord.key, key.chord.modifiers | added}};
    controls->latched = 0;
    typed_keys_add(&controls->typed, key);
}

static void deliver(Controls *controls, TypedKey key, Stroke stroke, bool is_text, double now)
{
    bool will_be_released = stroke.kind == STROKE_PRESSED || stroke.kind == STROKE_REPEATED;
    bool playable =
        !is_text && key.chord.key != NO_KEY && key.kind != TYPED_BREAK && key.kind != TYPED_END_OF_INPUT;
    Grip grip = {.identity = stroke.identity, .chord = key.chord};
    if (controls->settings->joystick_keys && !guest_waits_for_key(interest_of(controls)))
        grip.buttons = joystick_button(key.chord);
    if (will_be_released && is_steering_key(key.chord.key))
        grip.chord.modifiers = 0; /* they have holds of their own, which may end sooner */
    if (playable && (grip.buttons || is_for_holding(controls, key.chord, will_be_released)))
        held_keys_press(&controls->held, grip, now, will_be_released ? INFINITY : hold_seconds(controls));
    else
        type_key(controls, key, stroke);
}

void controls_stroke(Controls *controls, Stroke stroke, bool in_burst, double now)
{
    bool held = held_keys_has(&controls->held, stroke.identity);
    if (stroke.kind == STROKE_RELEASED) {
        held_keys_release(&controls->held, stroke.identity);
        if (stroke.key == NAMED_RIGHT_ALT)
            controls->latched &= (uint8_t)~TTYMSX_WITH_CODE;
    } else if (stroke.kind != STROKE_REPEATED || !held) {
        bool is_text = stroke.kind == STROKE_PASTED || (in_burst && stroke.key < NAMED_UP);
        deliver(controls, translate(controls, stroke), stroke, is_text, now);
    }
}

void controls_tap(Controls *controls, unsigned key, double now)
{
    Stroke stroke = {STROKE_TYPED, .identity = FIRST_TAP_IDENTITY + key};
    deliver(controls, (TypedKey){TYPED_CHORD, .chord.key = (uint8_t)key}, stroke, false, now);
}

/* ---- The mouse ---- */

unsigned controls_pointer_port(const Controls *controls)
{
    unsigned port = 0;
    while (port < TTYMSX_PORTS &&
           ttymsx_plugged(session_machine(controls->session), port) == TTYMSX_DEVICE_JOYSTICK)
        port++;
    return port;
}

static int dot_under(int cell, int first_cell, int cells, int dots)
{
    cell = cell < GRID_MOST_COLUMNS ? cell : GRID_MOST_COLUMNS;
    return (2 * (cell - first_cell) + 1) * dots / (2 * cells);
}

static int on_pad(int dot)
{
    return dot < 0 ? 0 : dot < UINT8_MAX ? dot : UINT8_MAX;
}

static void move_pointer(Controls *controls, unsigned port, int x, int y)
{
    TtymsxDevice device = ttymsx_plugged(session_machine(controls->session), port);
    if (device != TTYMSX_DEVICE_MOUSE && device != TTYMSX_DEVICE_TRACKBALL)
        session_input(controls->session, (Input){INPUT_PLACE, port, .x = on_pad(x), .y = on_pad(y)});
    else if (controls->pointer.seen && (x != controls->pointer.x || y != controls->pointer.y))
        session_input(controls->session,
                      (Input){INPUT_MOVE, port, .x = x - controls->pointer.x, .y = y - controls->pointer.y});
    controls->pointer.seen = true;
    controls->pointer.x = x;
    controls->pointer.y = y;
}

/* As a held key, even the briefest click lasts long enough to be seen. */
static void set_mouse_button(Controls *controls, unsigned port, unsigned button, bool down)
{
    if (down)
        held_keys_press(&controls->held, (Grip){FIRST_BUTTON_IDENTITY + button, {NO_KEY, 0}, button, port}, 0,
                        INFINITY);
    else
        held_keys_release(&controls->held, FIRST_BUTTON_IDENTITY + button);
}

void controls_mouse(Controls *controls, const Event *event, const Display *display)
{
    unsigned port = controls_pointer_port(controls);
    Area area = display->active_area;
    if (port == TTYMSX_PORTS || area.columns == 0 || area.rows == 0)
        return;
    move_pointer(controls, port, dot_under(event->column, area.column, area.columns, display->dots_wide),
                 dot_under(event->row, area.row, area.rows, display->dots_high));
    set_mouse_button(controls, port, TTYMSX_JOY_A, event->value & MOUSE_LEFT);
    set_mouse_button(controls, port, TTYMSX_JOY_B, event->value & MOUSE_RIGHT);
}
