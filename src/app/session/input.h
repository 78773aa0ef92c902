/* One thing that a user or a script does to the machine. All input takes this form, so that it can be
 * recorded and replayed. */
#ifndef TTYMSX_APP_SESSION_INPUT_H
#define TTYMSX_APP_SESSION_INPUT_H

#include <ttymsx/ttymsx.h>

typedef enum {
    INPUT_HOLD,    /* `code` is a key of the matrix */
    INPUT_RELEASE, /* likewise */
    INPUT_CHORD,   /* `chord` is queued, to be pressed and released */
    INPUT_TYPE,    /* `code` is a Unicode character or a control code, queued likewise */
    INPUT_PASTE,   /* the same, but put straight in the key buffer when the guest next wants a key */
    INPUT_CANCEL,  /* forgets what is queued, typed or pasted */
    INPUT_PLUG,    /* `code` is the TtymsxDevice for `port` */
    INPUT_BUTTONS, /* `code` is the TTYMSX_JOY_ bits held on `port` */
    INPUT_MOVE,    /* the pointer on `port`, by `x` and `y` */
    INPUT_PLACE,   /* the same, to `x` and `y` */
    INPUT_RESET
} InputKind;

typedef struct {
    InputKind kind;
    unsigned port;
    uint32_t code;
    TtymsxChord chord;
    int x, y;
} Input;

#endif
