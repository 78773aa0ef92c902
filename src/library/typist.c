/* Typing. A key is held until the guest has seen it, and then left up until the guest has seen that too. */
#include <string.h>

#include "firmware/bios/entries.h"
#include "firmware/bios/key_layout.h"
#include "formats/charset.h"
#include "library/instance.h"

enum { MODIFIER_ROW = TTYMSX_KEY_SHIFT / 8, WHOLE_SCAN = 0x01FF };

/* In frames. A BIOS reads some rows at every interrupt, but may scan them all only at every third. */
enum { PARTIAL_SCAN_WAIT = 4, OTHER_ROWS_WAIT = 30, NO_SCAN_WAIT = 300, FULL_BUFFER_WAIT = 1800 };

static bool has_been_seen(const Typist *typist, uint16_t rows_read)
{
    bool own_row = rows_read >> typist->queue[typist->first].key / 8 & 1;
    if (own_row && (rows_read & WHOLE_SCAN) == WHOLE_SCAN)
        return true;
    return typist->frames >= (own_row ? PARTIAL_SCAN_WAIT : rows_read ? OTHER_ROWS_WAIT : NO_SCAN_WAIT);
}

/* A key that the BIOS's buffer has no room for would be lost. But a game may never empty that buffer. */
static bool must_wait_for_room(Ttymsx *msx)
{
    Typist *typist = &msx->typist;
    if (console_buffered_keys(msx) < KEY_BUFFER_SIZE - 2 * CHARSET_MAX_BYTES) {
        typist->frames_blocked = 0;
        return false;
    }
    if (typist->queue[typist->first].key == TTYMSX_KEY_STOP || typist->frames_blocked >= FULL_BUFFER_WAIT)
        return false;
    typist->frames_blocked++;
    return true;
}

static void enter_phase(Ttymsx *msx, TypistPhase phase)
{
    Typist *typist = &msx->typist;
    Ppi *ppi = &msx->machine->ppi;
    typist->phase = phase;
    typist->frames = ppi->rows_read = 0;
    memset(ppi->typed, 0, sizeof ppi->typed);
    if (phase == TYPIST_PRESSING) {
        TtymsxChord chord = typist->queue[typist->first];
        ppi->typed[MODIFIER_ROW] = chord.modifiers;
        ppi->typed[chord.key / 8] |= (uint8_t)(1U << chord.key % 8);
    }
}

void typist_end_frame(Ttymsx *msx)
{
    Typist *typist = &msx->typist;
    if (typist->phase != TYPIST_READY) {
        typist->frames++;
        if (!has_been_seen(typist, msx->machine->ppi.rows_read))
            return;
        if (typist->phase == TYPIST_PRESSING) {
            enter_phase(msx, TYPIST_RELEASING);
            return;
        }
        typist->first = (typist->first + 1) % TYPIST_QUEUE;
        typist->count--;
        typist->phase = TYPIST_READY;
    }
    if (typist->count && !must_wait_for_room(msx))
        enter_phase(msx, TYPIST_PRESSING);
}

static size_t find_strokes(Ttymsx *msx, uint32_t character, KeyStroke strokes[KEY_STROKES_MAX])
{
    uint8_t text[CHARSET_MAX_BYTES];
    size_t length = charset_from_unicode(charset_of_region(msx->config.region),
                                         character == '\n' ? '\r' : character, text);
    if (length == 0)
        return 0;
    TtymsxChord chord;
    if (!msx->firmware && length == 1 && learnt_keys_find(msx, text[0], &chord)) {
        strokes[0] = (KeyStroke){chord.key, chord.modifiers};
        return 1;
    }
    KeyLayout layout =
        msx->main_rom[ROM_ID_KEYBOARD] & ID_KEYBOARD_LAYOUT ? KEY_LAYOUT_INTERNATIONAL : KEY_LAYOUT_JAPANESE;
    return key_layout_strokes(layout, length == 1 ? text[0] : text[1] - CHARSET_GRAPHIC_OFFSET + KEY_GRAPHIC,
                              strokes);
}

/* Kana come between the strokes that lock and unlock their shift. */
bool ttymsx_find_chord(Ttymsx *msx, uint32_t character, TtymsxChord *chord)
{
    KeyStroke strokes[KEY_STROKES_MAX];
    size_t count = find_strokes(msx, character, strokes);
    if (count)
        *chord = (TtymsxChord){strokes[count / 2].key, strokes[count / 2].modifiers};
    return count != 0;
}

bool ttymsx_type_chord(Ttymsx *msx, TtymsxChord chord)
{
    Typist *typist = &msx->typist;
    if (chord.key >= TTYMSX_KEY_COUNT || typist->count == TYPIST_QUEUE)
        return false;
    typist->queue[(typist->first + typist->count++) % TYPIST_QUEUE] = chord;
    return true;
}

bool ttymsx_type(Ttymsx *msx, uint32_t character)
{
    KeyStroke strokes[KEY_STROKES_MAX];
    size_t count = find_strokes(msx, character, strokes);
    if (count == 0 || count > ttymsx_typing_room(msx))
        return false;
    for (size_t i = 0; i < count; i++)
        ttymsx_type_chord(msx, (TtymsxChord){strokes[i].key, strokes[i].modifiers});
    return true;
}

size_t ttymsx_typing_left(const Ttymsx *msx)
{
    return msx->typist.count;
}

size_t ttymsx_typing_room(const Ttymsx *msx)
{
    return TYPIST_QUEUE - msx->typist.count;
}

void ttymsx_cancel_typing(Ttymsx *msx)
{
    msx->typist.count = 0;
    enter_phase(msx, TYPIST_READY);
}

void typist_serialize(Typist *typist, StateIo *io)
{
    state_begin_block(io, "TYPE", 1);
    STATE_RANGED(io, typist->count, 0, TYPIST_QUEUE);
    STATE_RANGED(io, typist->phase, TYPIST_READY, typist->count ? TYPIST_RELEASING : TYPIST_READY);
    state_u16(io, &typist->frames);
    state_u16(io, &typist->frames_blocked);
    for (unsigned i = 0; i < typist->count; i++) {
        TtymsxChord *chord = &typist->queue[(typist->first + i) % TYPIST_QUEUE];
        STATE_RANGED(io, chord->key, 0, TTYMSX_KEY_COUNT - 1);
        state_u8(io, &chord->modifiers);
    }
    state_end_block(io);
}
