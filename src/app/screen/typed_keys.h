/* Text and editing keys on their way to the machine: each arrives once, in order, however fast they come. */
#ifndef TTYMSX_APP_SCREEN_TYPED_KEYS_H
#define TTYMSX_APP_SCREEN_TYPED_KEYS_H

#include "app/screen/held_keys.h"
#include "formats/buffer.h"

typedef enum {
    TYPED_CHARACTER,
    TYPED_CHORD,
    TYPED_BREAK,       /* CTRL+STOP, which overtakes keys that the machine is not reading */
    TYPED_END_OF_INPUT /* quits at an empty prompt, and is its chord elsewhere */
} TypedKind;

typedef struct {
    TypedKind kind;
    uint32_t character;
    TtymsxChord chord;
    bool pasted;
} TypedKey;

/* Zeroed but for the first two fields, it is empty. */
typedef struct {
    Session *session;
    HeldKeys *held;
    Buffer keys; /* of TypedKey */
    size_t next;
    size_t after_break;     /* the index after the last TYPED_BREAK */
    unsigned break_frames;  /* for which that has waited */
    unsigned prompt_frames; /* for which a TYPED_END_OF_INPUT has */
    unsigned breaking;      /* frames for which keys are still held back after a TYPED_BREAK */
    bool input_ended;       /* the user has asked to quit */
} TypedKeys;

void typed_keys_add(TypedKeys *typed, TypedKey key);
void typed_keys_cancel(TypedKeys *typed);
void typed_keys_free(TypedKeys *typed);
/* Whether any have yet to arrive. */
bool typed_keys_busy(const TypedKeys *typed);
/* Whether the machine is taking in a paste, and should run as fast as it can. */
bool typed_keys_hurry(const TypedKeys *typed);
/* Before each frame: hands over what the machine is ready for. */
void typed_keys_apply(TypedKeys *typed);

#endif
