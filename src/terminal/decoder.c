/* ncurses would hand kitty's key events, paste brackets and replies over as loose bytes, so all input is
 * parsed here. The sequences are those of xterm, rxvt, the Linux console and kitty. */
#include "terminal/decoder.h"

#include <math.h>

#include "formats/charset.h"

enum { MOST_PARAMETERS = 16, MOST_PARTS = 4, LARGEST_NUMBER = 0x10FFFF };

/* CSI, a marker such as '?', numbers parted by ';' and in turn by ':', and a final byte. Absent numbers are
 * 0. */
typedef struct {
    uint8_t marker, final;
    uint32_t numbers[MOST_PARAMETERS][MOST_PARTS];
} Sequence;

typedef struct {
    uint32_t code, key;
} KeyCode;

static const KeyCode keys_by_letter[] = {{'A', NAMED_UP},
                                         {'B', NAMED_DOWN},
                                         {'C', NAMED_RIGHT},
                                         {'D', NAMED_LEFT},
                                         {'H', NAMED_HOME},
                                         {'F', NAMED_END},
                                         {'P', NAMED_F1},
                                         {'Q', NAMED_F1 + 1},
                                         {'R', NAMED_F1 + 2},
                                         {'S', NAMED_F1 + 3},
                                         {'M', '\r'},
                                         {'Z', '\t'},
                                         {0, 0}};

static const KeyCode keys_by_number[] = {{1, NAMED_HOME},     {2, NAMED_INSERT},  {3, NAMED_DELETE},
                                         {4, NAMED_END},      {5, NAMED_PAGE_UP}, {6, NAMED_PAGE_DOWN},
                                         {7, NAMED_HOME},     {8, NAMED_END},     {11, NAMED_F1},
                                         {12, NAMED_F1 + 1},  {13, NAMED_F1 + 2}, {14, NAMED_F1 + 3},
                                         {15, NAMED_F1 + 4},  {17, NAMED_F1 + 5}, {18, NAMED_F1 + 6},
                                         {19, NAMED_F1 + 7},  {20, NAMED_F1 + 8}, {21, NAMED_F1 + 9},
                                         {23, NAMED_F1 + 10}, {24, NAMED_F12},    {0, 0}};

/* Kitty numbers such keys in Unicode's private use area. */
enum { KITTY_FIRST_KEY = 57344, KITTY_KEYPAD_0 = 57399, KITTY_LAST_KEY = 63743 };
static const char kitty_keypad[] = "0123456789./*-+\r=,";
static const KeyCode kitty_keys[] = {
    {57362, NAMED_PAUSE},     {57417, NAMED_LEFT},      {57418, NAMED_RIGHT},
    {57419, NAMED_UP},        {57420, NAMED_DOWN},      {57421, NAMED_PAGE_UP},
    {57422, NAMED_PAGE_DOWN}, {57423, NAMED_HOME},      {57424, NAMED_END},
    {57425, NAMED_INSERT},    {57426, NAMED_DELETE},    {57441, NAMED_SHIFT},
    {57447, NAMED_SHIFT},     {57442, NAMED_CONTROL},   {57448, NAMED_CONTROL},
    {57443, NAMED_LEFT_ALT},  {57449, NAMED_RIGHT_ALT}, {0, 0}};

static uint32_t look_up(const KeyCode *table, uint32_t code)
{
    while (table->code != 0 && table->code != code)
        table++;
    return table->key;
}

static void emit(Decoder *decoder, Event event)
{
    decoder->sink(decoder->context, &event);
}

static void emit_stroke(Decoder *decoder, Stroke stroke)
{
    decoder->after_return = false;
    if (stroke.key != 0)
        emit(decoder, (Event){.kind = EVENT_KEY, .stroke = stroke});
}

/* LF, CR and CR LF are each one Enter. */
static void emit_plain(Decoder *decoder, uint32_t character)
{
    uint32_t key = character == '\n' ? '\r' : character == ASCII_DELETE ? '\b' : character;
    if (character != '\n' || !decoder->after_return)
        emit_stroke(decoder, (Stroke){decoder->pasting ? STROKE_PASTED : STROKE_TYPED, key, key, 0});
    decoder->after_return = character == '\r';
}

/* The second parameter is 1 + the modifiers, and for kitty then the kind of event. */
static Stroke stroke_of(const Decoder *decoder, const Sequence *sequence, uint32_t key)
{
    enum { REPEAT = 2, RELEASE = 3 };
    uint32_t modifiers = sequence->numbers[1][0], type = sequence->numbers[1][1];
    StrokeKind pressed = decoder->releases_reported ? STROKE_PRESSED : STROKE_TYPED;
    return (Stroke){type == RELEASE  ? STROKE_RELEASED
                    : type == REPEAT ? STROKE_REPEATED
                                     : pressed,
                    key, key, modifiers ? (modifiers - 1) & (HELD_SHIFT | HELD_ALT | HELD_CONTROL) : 0};
}

/* What a kitty key stands for when no text comes with it. The code is that of the unshifted key. */
static uint32_t kitty_key(const uint32_t code[MOST_PARTS], unsigned held)
{
    uint32_t key = code[0], shifted = code[1], latin = key > '~' ? code[2] : key;
    if (key >= KITTY_KEYPAD_0 && key < KITTY_KEYPAD_0 + sizeof kitty_keypad - 1)
        return (uint32_t)kitty_keypad[key - KITTY_KEYPAD_0];
    if (key >= KITTY_FIRST_KEY && key <= KITTY_LAST_KEY)
        return look_up(kitty_keys, key);
    if ((held & HELD_CONTROL) && latin > '@' && latin <= 'z')
        return CONTROL(latin);
    if ((held & HELD_SHIFT) && (shifted || (key >= 'a' && key <= 'z')))
        return shifted ? shifted : key - 'a' + 'A';
    return key == ASCII_DELETE ? '\b' : key;
}

static void decode_kitty_key(Decoder *decoder, const Sequence *sequence)
{
    enum { COMMAND_KEYS = 8 | 16 | 32 }; /* super, hyper and meta make the terminal's own shortcuts */
    const uint32_t *text = sequence->numbers[2];
    Stroke stroke = stroke_of(decoder, sequence, sequence->numbers[0][0]);
    if (stroke.kind != STROKE_RELEASED && sequence->numbers[1][0] &&
        (sequence->numbers[1][0] - 1) & COMMAND_KEYS)
        return;
    stroke.key = text[0] ? text[0] : kitty_key(sequence->numbers[0], stroke.held);
    if (text[0])
        stroke.held &= ~(unsigned)HELD_ALT; /* it served to compose the text */
    if (stroke.identity == 0 || text[1])    /* from an input method: no key will be released */
        stroke.kind = STROKE_TYPED;
    emit_stroke(decoder, stroke);
    for (int i = 1; i < MOST_PARTS && text[i]; i++)
        emit_plain(decoder, text[i]);
}

static void decode_mouse(Decoder *decoder, const Sequence *sequence)
{
    enum { WHICH = 3, LEFT = 0, RIGHT = 2, MOTION = 32, OTHER_BUTTONS = 64 | 128 };
    uint32_t code = sequence->numbers[0][0];
    unsigned button = (code & WHICH) == LEFT ? MOUSE_LEFT : (code & WHICH) == RIGHT ? MOUSE_RIGHT : 0;
    if (!(code & (MOTION | OTHER_BUTTONS)))
        decoder->buttons = sequence->final == 'M' ? decoder->buttons | button : decoder->buttons & ~button;
    emit(decoder, (Event){EVENT_MOUSE, .column = (int)sequence->numbers[1][0] - 1,
                          .row = (int)sequence->numbers[2][0] - 1, .value = decoder->buttons});
}

static void decode_private_reply(Decoder *decoder, const Sequence *sequence)
{
    enum { SIXELS = 4, SYNCHRONIZED_OUTPUT = 2026, MODE_SET = 1, MODE_RESET = 2 };
    uint32_t first = sequence->numbers[0][0], second = sequence->numbers[1][0];
    if (sequence->final == 'u') {
        emit(decoder, (Event){EVENT_KITTY_FLAGS, .value = first});
    } else if (sequence->final == 'c') {
        Event event = {.kind = EVENT_ATTRIBUTES};
        for (int i = 1; i < MOST_PARAMETERS; i++)
            event.value |= sequence->numbers[i][0] == SIXELS;
        emit(decoder, event);
    } else if (sequence->final == 'y' && first == SYNCHRONIZED_OUTPUT &&
               (second == MODE_SET || second == MODE_RESET)) {
        emit(decoder, (Event){.kind = EVENT_CAN_SYNCHRONIZE});
    }
}

static void decode_unmarked(Decoder *decoder, const Sequence *sequence)
{
    enum { PASTE_BEGINS = 200, CELL_PIXELS = 6 };
    uint32_t first = sequence->numbers[0][0];
    int second = (int)sequence->numbers[1][0];
    /* Any other sequence ends a paste too, since its own end may have been lost. */
    decoder->pasting = sequence->final == '~' && first == PASTE_BEGINS;
    if (sequence->final == '~')
        emit_stroke(decoder, stroke_of(decoder, sequence, look_up(keys_by_number, first)));
    else if (sequence->final == 'u')
        decode_kitty_key(decoder, sequence);
    else if (sequence->final == 'n')
        emit(decoder, (Event){.kind = EVENT_STATUS});
    else if (sequence->final == 'O')
        emit(decoder, (Event){.kind = EVENT_FOCUS_LOST});
    else if (sequence->final == 't' && first == CELL_PIXELS)
        emit(decoder, (Event){EVENT_CELL_PIXELS, .column = (int)sequence->numbers[2][0], .row = second});
    else if (sequence->final == 'R' && first > 1) /* in the top row it could not be told from F3 */
        emit(decoder, (Event){EVENT_CURSOR_PLACE, .column = second - 1, .row = (int)first - 1});
    else
        emit_stroke(decoder, stroke_of(decoder, sequence, look_up(keys_by_letter, sequence->final)));
}

static Sequence parse_sequence(const uint8_t *bytes, size_t count)
{
    Sequence sequence = {.marker = bytes[0] >= '<' && bytes[0] <= '?' ? bytes[0] : 0,
                         .final = bytes[count - 1]};
    unsigned parameter = 0, part = 0;
    for (const uint8_t *byte = bytes; byte < bytes + count && parameter < MOST_PARAMETERS; byte++) {
        if (*byte == ';') {
            parameter++;
            part = 0;
        } else if (*byte == ':') {
            part++;
        } else if (*byte >= '0' && *byte <= '9' && part < MOST_PARTS) {
            uint32_t *number = &sequence.numbers[parameter][part];
            *number = *number * 10 + (*byte - '0');
            *number = *number < LARGEST_NUMBER ? *number : LARGEST_NUMBER;
        }
    }
    return sequence;
}

/* Each of these takes the pending bytes, the newest last, and says whether it is done with them. */

static bool finish_control_sequence(Decoder *decoder, const uint8_t *body, size_t count)
{
    enum { OLD_MOUSE_REPORT = 4 };
    uint8_t last = body[count - 1];
    if (body[0] == 'M') /* from a terminal that has no SGR mouse reports */
        return count == OLD_MOUSE_REPORT;
    if (body[0] == '[') { /* the Linux console's F1 to F5 */
        if (last >= 'A' && last <= 'E')
            emit_plain(decoder, NAMED_F1 + last - 'A');
        return count > 1;
    }
    if (last < '@')
        return false;
    Sequence sequence = parse_sequence(body, count);
    if (sequence.marker == '?')
        decode_private_reply(decoder, &sequence);
    else if (sequence.marker == '<' && (last == 'M' || last == 'm'))
        decode_mouse(decoder, &sequence);
    else if (sequence.marker == 0)
        decode_unmarked(decoder, &sequence);
    return true;
}

static bool finish_escape(Decoder *decoder, const uint8_t *bytes, size_t count)
{
    if (count <= 2)
        return false;
    if (bytes[1] == '[')
        return finish_control_sequence(decoder, bytes + 2, count - 2);
    emit_plain(decoder, look_up(keys_by_letter, bytes[2]));
    return true;
}

static bool finish_character(Decoder *decoder, const uint8_t *bytes, size_t count)
{
    uint32_t character = 0;
    int length = utf8_decode(bytes, count, &character);
    if (length > 0)
        emit_plain(decoder, character);
    return length != 0;
}

static bool continues(const Decoder *decoder, uint8_t byte)
{
    if (decoder->pending[0] != ASCII_ESCAPE)
        return (byte & 0xC0) == 0x80;
    if (decoder->pending_count == 1)
        return byte == '[' || byte == 'O';
    return byte >= ' ' && byte <= '~';
}

static void abandon_pending(Decoder *decoder)
{
    if (decoder->pending_count == 1 && decoder->pending[0] == ASCII_ESCAPE)
        emit_plain(decoder, ASCII_ESCAPE);
    decoder->pending_count = 0;
}

void decoder_feed(Decoder *decoder, const uint8_t *bytes, size_t count)
{
    for (const uint8_t *byte = bytes; byte < bytes + count; byte++) {
        if (decoder->pending_count > 0 && !continues(decoder, *byte))
            abandon_pending(decoder);
        if (decoder->pending_count ==
            sizeof decoder->pending) /* too long to mean anything: only its end matters */
            decoder->pending_count--;
        decoder->pending[decoder->pending_count++] = *byte;
        bool escaped = decoder->pending[0] == ASCII_ESCAPE;
        if ((escaped ? finish_escape : finish_character)(decoder, decoder->pending, decoder->pending_count))
            decoder->pending_count = 0;
    }
}

double decoder_patience(const Decoder *decoder)
{
    const double for_escape_key = 0.05, for_sequence = 0.2, for_paste = 1;
    if (decoder->pasting)
        return for_paste;
    if (decoder->pending_count == 0)
        return INFINITY;
    bool may_be_key =
        decoder->pending_count == 1 && decoder->pending[0] == ASCII_ESCAPE && !decoder->releases_reported;
    return may_be_key ? for_escape_key : for_sequence;
}

void decoder_give_up(Decoder *decoder)
{
    abandon_pending(decoder);
    decoder->pasting = false;
}
