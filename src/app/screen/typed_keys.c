/* Keys normally go through the matrix, one at a time. When they come faster than that and a line is being
 * edited, the rest of the line goes straight into the key buffer. */
#include "app/screen/typed_keys.h"

#include <string.h>

#include "formats/charset.h"

enum {
    MOST_WAITING = 8 << 20,
    FEW_WAITING = 4,
    MANY_WAITING = 80,
    PATIENCE_FRAMES = 20,
    LONGEST_STATEMENT_FRAMES = 300,
    ONE_FRAME = TTYMSX_CYCLES_PER_SECOND / 50,
    BETWEEN_LINES = 2 * TTYMSX_CYCLES_PER_SECOND, /* the longest that storing a line may take */
    BETWEEN_READS = TTYMSX_CYCLES_PER_SECOND / 2
};

static size_t total(const TypedKeys *typed)
{
    return typed->keys.size / sizeof(TypedKey);
}

static size_t waiting(const TypedKeys *typed)
{
    return total(typed) - typed->next;
}

static TypedKey key_at(const TypedKeys *typed, size_t index)
{
    TypedKey key;
    memcpy(&key, typed->keys.bytes + index * sizeof key, sizeof key);
    return key;
}

/* macOS sends an accented letter as the letter and then the accent. */
static bool join_accent(TypedKeys *typed, TypedKey *accent)
{
    uint32_t letter = waiting(typed) > 0 ? key_at(typed, total(typed) - 1).character : 0;
    accent->character = unicode_compose(letter, accent->character);
    if (accent->character)
        typed->keys.size -= sizeof *accent;
    return accent->character != 0;
}

void typed_keys_add(TypedKeys *typed, TypedKey key)
{
    if (waiting(typed) == 0)
        typed->keys.size = typed->next = typed->after_break = 0;
    if (unicode_is_combining(key.character) && !join_accent(typed, &key))
        return;
    if (total(typed) < MOST_WAITING || key.kind == TYPED_BREAK)
        buffer_append(&typed->keys, &key, sizeof key);
    if (key.kind == TYPED_BREAK) {
        typed->break_frames = typed->after_break > typed->next ? typed->break_frames : 0;
        typed->after_break = total(typed);
    }
}

void typed_keys_cancel(TypedKeys *typed)
{
    if (typed_keys_busy(typed))
        session_input(typed->session, (Input){.kind = INPUT_CANCEL});
    typed->next = total(typed);
}

void typed_keys_free(TypedKeys *typed)
{
    buffer_free(&typed->keys);
}

static bool machine_has_more(const TypedKeys *typed, size_t count)
{
    return ttymsx_typing_left(session_machine(typed->session)) > count || session_is_pasting(typed->session);
}

bool typed_keys_busy(const TypedKeys *typed)
{
    return waiting(typed) > 0 || machine_has_more(typed, 0);
}

bool typed_keys_hurry(const TypedKeys *typed)
{
    if (waiting(typed) <= FEW_WAITING)
        return false;
    TtymsxKeyInterest interest = ttymsx_key_interest(session_machine(typed->session));
    return interest.since_wait < BETWEEN_LINES ||
           (key_at(typed, typed->next).pasted && interest.since_poll < BETWEEN_READS);
}

static void overtake_if_unread(TypedKeys *typed, TtymsxKeyInterest interest)
{
    bool reading = interest.since_wait < BETWEEN_LINES ||
                   (interest.since_poll < BETWEEN_READS && waiting(typed) < MANY_WAITING);
    if (typed->after_break <= typed->next || ++typed->break_frames < PATIENCE_FRAMES || reading)
        return;
    session_input(typed->session, (Input){.kind = INPUT_CANCEL});
    typed->next = typed->after_break - 1;
    typed->breaking = 0;
}

static void paste_line(TypedKeys *typed)
{
    for (uint32_t last = 0; last != '\r' && waiting(typed) > 0; typed->next++) {
        TypedKey key = key_at(typed, typed->next);
        if (key.kind != TYPED_CHARACTER)
            break;
        session_input(typed->session, (Input){INPUT_PASTE, .code = last = key.character});
    }
}

/* The prompt may still be on its way after the last line. */
static bool end_input(TypedKeys *typed)
{
    typed->input_ended = ttymsx_at_empty_prompt(session_machine(typed->session));
    return typed->input_ended || ++typed->prompt_frames < PATIENCE_FRAMES;
}

/* A break empties the key buffer, but only when the statement in hand is done. Later keys wait for that. */
static void follow_break(TypedKeys *typed, TtymsxKeyInterest interest)
{
    if (typed->breaking > 0 && !machine_has_more(typed, 0))
        typed->breaking =
            interest.since_wait < ONE_FRAME || interest.since_poll < ONE_FRAME ? 0 : typed->breaking - 1;
}

void typed_keys_apply(TypedKeys *typed)
{
    if (waiting(typed) == 0 && typed->breaking == 0)
        return;
    TtymsxKeyInterest interest = ttymsx_key_interest(session_machine(typed->session));
    follow_break(typed, interest);
    overtake_if_unread(typed, interest);
    if (waiting(typed) == 0 || typed->breaking > 0)
        return;
    TypedKey key = key_at(typed, typed->next);
    bool pasting =
        interest.editing && key.kind == TYPED_CHARACTER && (key.pasted || waiting(typed) > FEW_WAITING);
    /* The matrix is kept busy, but all else must wait its turn. */
    size_t most_ahead = pasting || key.kind == TYPED_BREAK || key.kind == TYPED_END_OF_INPUT ? 0 : 1;
    if (!held_keys_make_way(typed->held, key.chord) || machine_has_more(typed, most_ahead) ||
        (key.kind == TYPED_END_OF_INPUT && end_input(typed)))
        return;
    typed->prompt_frames = 0;
    if (pasting) {
        paste_line(typed);
        return;
    }
    typed->next++;
    typed->breaking = key.kind == TYPED_BREAK ? LONGEST_STATEMENT_FRAMES : 0;
    session_input(typed->session, key.kind == TYPED_CHARACTER ? (Input){INPUT_TYPE, .code = key.character}
                                                              : (Input){INPUT_CHORD, .chord = key.chord});
}
