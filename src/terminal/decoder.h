/* Turns the bytes that a terminal sends into keys, mouse reports and replies. It reads no clock. */
#ifndef TTYMSX_TERMINAL_DECODER_H
#define TTYMSX_TERMINAL_DECODER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Keys that give no character are numbered after Unicode. */
enum {
    NAMED_UP = 0x110000,
    NAMED_DOWN,
    NAMED_RIGHT,
    NAMED_LEFT,
    NAMED_HOME,
    NAMED_END,
    NAMED_INSERT,
    NAMED_DELETE,
    NAMED_PAGE_UP,
    NAMED_PAGE_DOWN,
    NAMED_PAUSE,
    NAMED_SHIFT,
    NAMED_CONTROL,
    NAMED_LEFT_ALT,
    NAMED_RIGHT_ALT,
    NAMED_F1,
    NAMED_F12 = NAMED_F1 + 11
};

enum { ASCII_ESCAPE = 0x1B, ASCII_DELETE = 0x7F };
#define CONTROL(letter) ((letter)&0x1F)

enum { HELD_SHIFT = 1, HELD_ALT = 2, HELD_CONTROL = 4 };

typedef enum {
    STROKE_TYPED, /* no release will be reported */
    STROKE_PASTED,
    STROKE_PRESSED,
    STROKE_REPEATED,
    STROKE_RELEASED
} StrokeKind;

typedef struct {
    StrokeKind kind;
    uint32_t key;      /* a character, a control code (Enter is CR, Backspace BS) or a NAMED_ key */
    uint32_t identity; /* the same from press to release, whatever the modifiers do */
    unsigned held;     /* HELD_ bits */
} Stroke;

enum { MOUSE_LEFT = 1, MOUSE_RIGHT = 2 };

typedef enum {
    EVENT_KEY,
    EVENT_MOUSE, /* at `column` and `row`, with the MOUSE_ buttons in `value` down */
    EVENT_FOCUS_LOST,
    EVENT_STATUS,      /* the reply to CSI 5 n */
    EVENT_ATTRIBUTES,  /* `value` is whether there are sixels */
    EVENT_KITTY_FLAGS, /* in `value` */
    EVENT_CAN_SYNCHRONIZE,
    EVENT_CELL_PIXELS, /* `column` wide and `row` high */
    EVENT_CURSOR_PLACE
} EventKind;

/* Places count from 0. */
typedef struct {
    EventKind kind;
    Stroke stroke;
    int column, row;
    unsigned value;
} Event;

typedef void EventSink(void *context, const Event *event);

enum { DECODER_LONGEST_SEQUENCE = 96 };

/* Zeroed but for the sink, it is ready. */
typedef struct {
    EventSink *sink;
    void *context;
    bool releases_reported; /* the kitty keyboard protocol is on */
    bool pasting, after_return;
    unsigned buttons;
    uint8_t pending[DECODER_LONGEST_SEQUENCE];
    size_t pending_count;
} Decoder;

void decoder_feed(Decoder *decoder, const uint8_t *bytes, size_t count);
/* After how many seconds of silence decoder_give_up is due; infinite if nothing is unfinished. */
double decoder_patience(const Decoder *decoder);
/* A lone Esc is then that key; a cut-off sequence is dropped; a paste is over. */
void decoder_give_up(Decoder *decoder);

#endif
